package unravel.solver.pilot;

import java.util.Arrays;
import unravel.curve.Sketch;
import unravel.imaging.psf.Psf;
import unravel.preprocess.Field;
import unravel.solver.energy.Brightness;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.state.SolverState;
import unravel.support.BandedSystem;

/** Measures how the power of the residual grows with the brightness round each pixel. */
final class MisfitEstimate {
    /** No PSF is known better than this, for every source. */
    private static final Misfit LEAST = new Misfit(0.001, 0.0002);

    static final double MOST = 0.05;
    /** The share of the PSF's change between anchors that is taken to be missed. */
    private static final double UNLEARNT = 0.5;

    private static final double UNSEEN = 0.04;
    private static final int PIXELS = 150_000;
    private static final int STEPS = 6;
    /** Java compiles a loop sooner when it is called often. */
    private static final int PIXELS_PER_CALL = 4096;
    /** A power that is so many times the expected one is a missed source, and counts as no more. */
    private static final double OUTLIER = 5;
    /** Added to every power, so that frames without noise do not give their dark pixels all the say. */
    private static final double PEDESTAL = 0.5;

    private final float[] power;
    private final float[] near;
    private final float[] far;
    private int count;

    private MisfitEstimate(int capacity) {
        power = new float[capacity];
        near = new float[capacity];
        far = new float[capacity];
    }

    /** From the frames, and what the sources leave of them. Sources within {@code crowding} of each other may be wired wrongly. */
    static Misfit of(Residual data, SolverState state, double crowding) {
        Residual left = state.residual();
        int pixels = data.width() * data.height();
        int frames = Math.min(data.frameCount(), Math.max(3, PIXELS / pixels));
        MisfitEstimate estimate = new MisfitEstimate(frames * pixels);
        Brightness brightness = new Brightness(data.width(), data.height(), data.psf());
        float[][] parts = new float[2][pixels];
        for (int sample = 0; sample < frames; sample++) {
            int frame = (int) ((sample + 0.5) * data.frameCount() / frames);
            for (int part = 0; part < data.parts(); part++) {
                data.layout().gather(data.part(part, frame), parts[part]);
                for (int pixel = 0; pixel < pixels; pixel++) {
                    // The fitted light: the frame's own brightness holds the very noise that is to be foreseen.
                    parts[part][pixel] -= left.part(part, frame)[left.layout().index(pixel)];
                }
            }
            brightness.measure(parts[0], data.isComplex() ? parts[1] : null, 0);
            estimate.add(left, frame, brightness, encounters(state, frame, crowding));
        }
        return estimate.regress(data.parts());
    }

    /**
     * A few frames miss the places where the PSF is worst, and false tracks take up some of the misfit that they do
     * hold. The more the PSF changes from one anchor to the next, the more of both there is; and an echo's is
     * hardly known where few tracks were seen.
     *
     * @param coverage as in {@link Snapshots#coverage}; empty where the PSF is given, or not that of a probe
     */
    static Misfit cautious(Misfit measured, Psf psf, double[] coverage, Field field) {
        double[] roughness = psf.shape().roughness();
        double[] extra = new double[PsfEstimate.ANCHORS.count()];
        for (int anchor = 0; anchor < extra.length; anchor++) {
            double rough = roughness.length == extra.length ? UNLEARNT * roughness[anchor] : 0;
            double unseen = coverage.length == 0 ? 0 : UNSEEN / Math.pow(1 + coverage[anchor], 2);
            extra[anchor] = Math.max(0, Math.min(MOST, Math.max(rough, unseen)) - measured.far());
        }
        return measured.withUnlearnt(PsfEstimate.ANCHORS.spread(extra, field.width(), field.height()));
    }

    static boolean isNone(Misfit misfit) {
        return misfit.total() < 1.1 * LEAST.total();
    }

    /** The pixels round sources that meet, whose residual says more of the search than of the PSF. */
    private static boolean[] encounters(SolverState state, int frame, double crowding) {
        Residual residual = state.residual();
        boolean[] near = new boolean[residual.width() * residual.height()];
        double[] seen = new double[2];
        for (Source source : state.sources().all()) {
            Sketch path = source.path();
            if (path.covers(frame)
                    && state.sources().near(path, frame, frame, crowding).size() > 1) {
                residual.motion().seen(frame, path.xAt(frame), path.yAt(frame), seen);
                int left = Math.max(0, (int) (seen[0] - crowding));
                int right = Math.min(residual.width(), (int) (seen[0] + crowding) + 2);
                int bottom = Math.min(residual.height(), (int) (seen[1] + crowding) + 2);
                for (int row = Math.max(0, (int) (seen[1] - crowding)); row < bottom && left < right; row++) {
                    Arrays.fill(near, row * residual.width() + left, row * residual.width() + right, true);
                }
            }
        }
        return near;
    }

    private void add(Residual left, int frame, Brightness brightness, boolean[] leftOut) {
        for (int pixel = 0; pixel < brightness.near().length; pixel++) {
            int at = left.layout().index(pixel);
            if (left.weights(frame)[at] > 0 && !leftOut[pixel]) {
                power[count] = (float) PEDESTAL;
                for (int part = 0; part < left.parts(); part++) {
                    power[count] += left.part(part, frame)[at] * left.part(part, frame)[at];
                }
                near[count] = brightness.near()[pixel];
                far[count++] = brightness.far()[pixel];
            }
        }
    }

    /** A power scatters in proportion to its mean, so each is weighted by that: a gamma regression. */
    private Misfit regress(int parts) {
        double[] least = {PEDESTAL, 0, 0};
        double[] shares = {PEDESTAL + parts, 0.003, 0.003};
        double[] step = new double[3];
        double[] damping = new double[3];
        for (int round = 0; round < STEPS; round++) {
            BandedSystem system = linearised(shares, OUTLIER * (parts == 1 ? 1.7 : 1));
            for (int i = 0; i < 3; i++) {
                boolean held = shares[i] <= least[i] && system.gradient(i) > 0;
                damping[i] = held ? Double.POSITIVE_INFINITY : 1;
            }
            if (Double.isNaN(system.solve(damping, step))) {
                break;
            }
            Arrays.setAll(shares, i -> Math.max(least[i], shares[i] + step[i]));
        }
        return new Misfit(Math.min(MOST, LEAST.near() + shares[1]), Math.min(MOST, LEAST.far() + shares[2]));
    }

    private BandedSystem linearised(double[] shares, double outlier) {
        ThreeUnknowns sums = new ThreeUnknowns();
        for (int from = 0; from < count; from += PIXELS_PER_CALL) {
            add(from, Math.min(count, from + PIXELS_PER_CALL), shares, outlier, sums);
        }
        return sums.system();
    }

    private void add(int from, int to, double[] shares, double outlier, ThreeUnknowns sums) {
        for (int i = from; i < to; i++) {
            double expected = shares[0] + shares[1] * near[i] + shares[2] * far[i];
            double seen = power[i] < outlier * expected ? power[i] : outlier * expected;
            sums.add(1, near[i], far[i], 1 / (expected * expected), expected - seen);
        }
    }
}
