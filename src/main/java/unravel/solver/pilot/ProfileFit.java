package unravel.solver.pilot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.imaging.psf.Anchors;
import unravel.support.BandedSystem;

/**
 * Fits a cubic spline along one axis, at each anchor, to noisy samples. How freely it may bend, and differ from anchor
 * to anchor, is chosen by how well a fit to half of the tracks foresees the other half. So one odd source, or two that
 * travel together, cannot pass for a property of the PSF.
 */
final class ProfileFit {
    /** In PSF widths. */
    private static final double KNOT_SPACING = 0.75;
    /** The standard deviations that are tried, as shares of the peak: of the profile, and between anchors. */
    private static final double[] SIZES = {0.01, 0.1};

    private static final double[] VARIATIONS = {0.01, 0.04, 0.15};
    private static final double NO_VARIATION = 0;

    private final Anchors anchors;
    private final double sigma;
    private final int half;

    private final BandedSystem[] folds = {new BandedSystem(), new BandedSystem()};
    /** The same samples, for one profile that serves everywhere. */
    private final BandedSystem[] pooled = {new BandedSystem(), new BandedSystem()};

    /** By fold and by two anchors, the later first: the samples, times the product of their shares. */
    private final @Nullable BandedSystem[][] byPair;
    /** The samples that are yet to be placed. */
    private final BandedSystem gathered = new BandedSystem();

    private final BandedSystem system = new BandedSystem();
    private final int[] corners = new int[4];
    private final float[] shares = new float[4];
    private final int[] indices = new int[4];
    private final double[] basis = new double[4];

    ProfileFit(Anchors anchors, double sigma, double reach) {
        this.anchors = anchors;
        this.sigma = sigma;
        half = (int) Math.ceil(reach / (KNOT_SPACING * sigma)) + 2;
        byPair = new BandedSystem[2][anchors.count() * anchors.count()];
        clear();
    }

    /** Starts afresh, with the same storage. */
    void clear() {
        for (int fold = 0; fold < 2; fold++) {
            folds[fold].reset((2 * half + 1) * anchors.count(), 4 * anchors.count());
            pooled[fold].reset(2 * half + 1, 4);
            Arrays.fill(byPair[fold], null);
        }
        gathered.reset(2 * half + 1, 4);
    }

    /** Adds one sample, which counts once it has been {@link #place}d. */
    void add(double offset, double value, double weight) {
        int firstKnot = evaluateBasis(offset);
        for (int knot = 0; knot < 4; knot++) {
            indices[knot] = firstKnot + knot;
        }
        gathered.addSquare(indices, basis, 4, weight, -value);
    }

    /** Says which fold the samples since the last call belong to, and where in the field they are from. */
    void place(int fold, double u, double v) {
        pooled[fold].addAll(gathered, 1);
        anchors.around(u, v, corners, shares);
        for (int corner = 0; corner < 4; corner++) {
            for (int other = 0; other <= corner; other++) {
                if (shares[corner] * shares[other] > 0) {
                    pair(fold, corners[corner] * anchors.count() + corners[other])
                            .addAll(gathered, (double) shares[corner] * shares[other]);
                }
            }
        }
        gathered.reset(2 * half + 1, 4);
    }

    private BandedSystem pair(int fold, int index) {
        BandedSystem pair = byPair[fold][index];
        if (pair == null) {
            pair = new BandedSystem();
            pair.reset(2 * half + 1, 4);
            byPair[fold][index] = pair;
        }
        return pair;
    }

    /** Puts what each pair of anchors has gathered into the system of all anchors. */
    private void assemble(int fold) {
        for (int index = 0; index < byPair[fold].length; index++) {
            BandedSystem pair = byPair[fold][index];
            int anchor = index / anchors.count();
            int other = index % anchors.count();
            if (pair != null) {
                spread(pair, anchor, other, folds[fold]);
                if (other != anchor) {
                    spread(pair, other, anchor, folds[fold]);
                }
            }
        }
    }

    private void spread(BandedSystem pair, int anchor, int other, BandedSystem target) {
        int count = anchors.count();
        for (int knot = 0; knot <= 2 * half; knot++) {
            int row = knot * count + anchor;
            // The shares of an anchor's partners add up to 1.
            target.addGradient(row, pair.gradient(knot));
            for (int back = Math.min(3, knot); back >= (anchor >= other ? 0 : 1); back--) {
                target.addBelow(row, (knot - back) * count + other, pair.below(knot, knot - back));
            }
        }
    }

    /**
     * One profile for each anchor; none if the samples hold nothing that repeats.
     *
     * @param worthwhile the least fall of the held-out energy that justifies more freedom
     */
    List<DoubleUnaryOperator> solve(double worthwhile) {
        assemble(0);
        assemble(1);
        double best = worthwhile;
        double chosenSize = 0;
        for (double candidate : SIZES) {
            double gain = heldOutGain(candidate, NO_VARIATION);
            chosenSize = gain > best ? candidate : chosenSize;
            best = Math.max(best, gain);
        }
        double last = chosenSize > 0 ? best : 0;
        best += chosenSize > 0 ? worthwhile : 0;
        double chosenVariation = NO_VARIATION;
        for (int i = 0; i < VARIATIONS.length && anchors.count() > 1; i++) {
            double gain = heldOutGain(Math.max(chosenSize, VARIATIONS[i]), VARIATIONS[i]);
            chosenVariation = gain > best ? VARIATIONS[i] : chosenVariation;
            best = Math.max(best, gain);
            // Once more freedom foresees less, yet more will not do better.
            if (gain < last) {
                break;
            }
            last = gain;
        }
        if (chosenSize == 0 && chosenVariation == NO_VARIATION) {
            return List.of();
        }
        double[] heights = fitted(
                List.of(chosenVariation == NO_VARIATION ? pooled : folds),
                Math.max(chosenSize, chosenVariation),
                chosenVariation);
        return IntStream.range(0, anchors.count())
                .<DoubleUnaryOperator>mapToObj(anchor -> offset -> value(heights, anchor, offset))
                .toList();
    }

    private double heldOutGain(double deviation, double variation) {
        BandedSystem[] halves = variation == NO_VARIATION ? pooled : folds;
        return halves[1].decreaseBy(fitted(List.of(halves[0]), deviation, variation))
                + halves[0].decreaseBy(fitted(List.of(halves[1]), deviation, variation));
    }

    private double[] fitted(List<BandedSystem> samples, double deviation, double variation) {
        int count = variation == NO_VARIATION ? 1 : anchors.count();
        int size = (2 * half + 1) * count;
        system.reset(size, 4 * count);
        samples.forEach(sample -> system.addAll(sample, 1));
        double[] damping = new double[size];
        double[] difference = {-1, 1};
        for (int index = 0; index < size; index++) {
            // Lobes are fainter further out.
            double distance = (index / count - half) * KNOT_SPACING;
            double stiffness = (1 + distance * distance / 16) * (1 + distance * distance / 16);
            damping[index] = stiffness / (deviation * deviation * count);
            int anchor = index % count;
            if (anchor % anchors.across() > 0) {
                system.addSquare(new int[] {index - 1, index}, difference, 2, stiffness / (variation * variation), 0);
            }
            if (anchor >= anchors.across()) {
                system.addSquare(
                        new int[] {index - anchors.across(), index},
                        difference,
                        2,
                        stiffness / (variation * variation),
                        0);
            }
        }
        double[] heights = new double[size];
        return Double.isNaN(system.solve(damping, heights)) ? new double[size] : heights;
    }

    private double value(double[] heights, int anchor, double offset) {
        int firstKnot = evaluateBasis(offset);
        int count = heights.length / (2 * half + 1);
        double sum = 0;
        for (int knot = 0; knot < 4; knot++) {
            sum += basis[knot] * heights[(firstKnot + knot) * count + anchor % count];
        }
        return sum;
    }

    /** Returns the first of the four knots that reach an offset. */
    private int evaluateBasis(double offset) {
        double position = Math.max(1, Math.min(2 * half - 1.001, offset / (KNOT_SPACING * sigma) + half));
        double s = position - (int) position;
        double t = 1 - s;
        basis[0] = t * t * t / 6;
        basis[1] = (4 + s * s * (3 * s - 6)) / 6;
        basis[2] = (4 + t * t * (3 * t - 6)) / 6;
        basis[3] = s * s * s / 6;
        return (int) position - 1;
    }
}
