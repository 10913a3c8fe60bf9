package unravel.solver.pilot;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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

    private final BandedSystem system = new BandedSystem();
    private final int[] corners = new int[4];
    private final float[] shares = new float[4];
    private final int[] indices = new int[16];
    private final double[] slopes = new double[16];
    private final double[] basis = new double[4];
    private int cornerCount;

    ProfileFit(Anchors anchors, double sigma, double reach) {
        this.anchors = anchors;
        this.sigma = sigma;
        half = (int) Math.ceil(reach / (KNOT_SPACING * sigma)) + 2;

        for (int fold = 0; fold < 2; fold++) {
            folds[fold].reset((2 * half + 1) * anchors.count(), 4 * anchors.count());
            pooled[fold].reset(2 * half + 1, 4);
        }
    }

    /** Says where in the field the next samples are from. */
    void moveTo(double u, double v) {
        anchors.around(u, v, corners, shares);
        cornerCount = 0;
        for (int corner = 0; corner < 4; corner++) {
            if (shares[corner] > 0) {
                corners[cornerCount] = corners[corner];
                shares[cornerCount++] = shares[corner];
            }
        }
    }

    void add(int fold, double offset, double value, double weight) {
        int firstKnot = evaluateBasis(offset);
        int count = 0;
        for (int knot = 0; knot < 4; knot++) {
            for (int corner = 0; corner < cornerCount; corner++) {
                indices[count] = (firstKnot + knot) * anchors.count() + corners[corner];
                slopes[count++] = basis[knot] * shares[corner];
            }
        }
        folds[fold].addSquare(indices, slopes, count, weight, -value);
        for (int knot = 0; knot < 4; knot++) {
            indices[knot] = firstKnot + knot;
        }
        pooled[fold].addSquare(indices, basis, 4, weight, -value);
    }

    /**
     * One profile for each anchor; none if the samples hold nothing that repeats.
     *
     * @param worthwhile the least fall of the held-out energy that justifies more freedom
     */
    List<DoubleUnaryOperator> solve(double worthwhile) {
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
        samples.forEach(system::addAll);
        double[] damping = new double[size];
        double[] difference = {-1, 1};
        for (int index = 0; index < size; index++) {
            // Lobes are fainter further out.
            double distance = (index / count - half) * KNOT_SPACING;
            double stiffness = Math.pow(1 + distance * distance / 16, 2);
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
