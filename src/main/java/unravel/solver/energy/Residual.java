package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.Convolution;
import unravel.imaging.TemporalBasis;
import unravel.imaging.TissueMotion;
import unravel.imaging.psf.FrameLayout;
import unravel.imaging.psf.Psf;
import unravel.preprocess.Field;
import unravel.preprocess.Observation;
import unravel.support.Workers;

/**
 * What the sources leave unexplained, in units of the noise, and how much each pixel of it counts. A pixel that was not
 * measured has no weight, and any value.
 */
public final class Residual {
    private static final int FRAMES_PER_TASK = 16;
    /** Smoothed noise seldom has more power than this, and must not pass for light. */
    private static final float NOISE_CEILING = 1.5f;

    private final Observation observation;
    private final int first;
    private final Scales scales;
    private final FrameLayout layout;
    private final TissueMotion motion;
    private final float[][] real;
    /** The same arrays as the real parts when the frames are real. */
    private final float[][] imaginary;

    private final float[][] weights;
    private final LowerBounds[] bounds;

    private Residual(
            Observation observation, int first, Scales scales, float[][] real, float[][] imaginary, float[][] weights) {
        this.observation = observation;
        this.first = first;
        this.scales = scales;
        this.real = real;
        this.imaginary = imaginary;
        this.weights = weights;
        layout =
                new FrameLayout(observation.field().width(), observation.field().height(), observation.isComplex());
        motion = observation.motion().within(0, 0, first);
        bounds = new LowerBounds[real.length];
        Arrays.fill(bounds, LowerBounds.NONE);
    }

    /** Some frames of an observation, before any source is taken out. */
    public static Residual of(Observation observation, Scales scales, int first, int count, Workers workers) {
        float[][] real = new float[count][];
        float[][] imaginary = observation.isComplex() ? new float[count][] : real;
        Residual residual = new Residual(observation, first, scales, real, imaginary, new float[count][]);
        workers.forEach(
                (count + FRAMES_PER_TASK - 1) / FRAMES_PER_TASK,
                task -> residual.read(task * FRAMES_PER_TASK, Math.min(count, (task + 1) * FRAMES_PER_TASK)));
        return residual;
    }

    private void read(int from, int to) {
        Field field = observation.field();
        Brightness brightness = new Brightness(width(), height(), psf());
        float[] re = new float[field.pixels()];
        float[] im = isComplex() ? new float[re.length] : null;
        float[] weight = new float[re.length];
        for (int frame = from; frame < to; frame++) {
            observation.read(first + frame, re, im);
            rescale(re, (float) scales.offset());
            real[frame] = layout.spread(re);
            if (im != null) {
                rescale(im, 0);
                imaginary[frame] = layout.spread(im);
            }
            brightness.measure(re, im, NOISE_CEILING);
            scales.misfit().weigh(brightness, psf(), weight);
            for (int pixel = 0; field.outside() != null && pixel < weight.length; pixel++) {
                weight[pixel] = field.contains(pixel) ? weight[pixel] : 0;
            }
            for (int pixel : observation.missing(first + frame)) {
                weight[pixel] = 0;
            }
            weights[frame] = layout.spread(weight);
            bounds[frame] = isComplex()
                    ? LowerBounds.NONE
                    : LowerBounds.of(observation.clipped(first + frame), layout, weights[frame]);
        }
    }

    private void rescale(float[] values, float offset) {
        float factor = (float) (1 / scales.noise());
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - offset) * factor;
        }
    }

    /** Whether there is tissue to fit again, which takes all of the observation's frames. */
    public boolean hasTissue() {
        return observation.clutterVectors().length > 0 && frameCount() == observation.frameCount();
    }

    public boolean hasClippedPixels() {
        return Arrays.stream(bounds).anyMatch(frame -> frame.indices().length > 0);
    }

    /** Lets go of the clipped pixels that the sources now outshine, and returns the change of the data term. */
    public double updateBounds() {
        double change = 0;
        for (int frame = 0; frame < bounds.length; frame++) {
            change += bounds[frame].update(real[frame], weights[frame]);
        }
        return change;
    }

    /**
     * Fits the tissue again to what the sources leave, since the clutter filter took some of their light for tissue.
     *
     * @return the change of the data term
     */
    public double refitTissue(Workers workers) {
        TemporalBasis basis = new TemporalBasis(observation.clutterVectors());
        // It is short, and half of it would spoil the energy, so it does not heed a stop.
        return basis.refit(real, isComplex() ? imaginary : null, weights, workers.unstoppable());
    }

    /** Takes out any {@link Swell}, and returns the change of the data term. */
    public double flatten(Workers workers) {
        float[] swell = observation.backgroundIsMeasured() ? Swell.of(this).orElse(null) : null;
        if (swell == null) {
            return 0;
        }
        double before = energy(workers);
        workers.forEach(frameCount(), frame -> {
            for (int i = 0; i < swell.length; i++) {
                real[frame][i] -= swell[i];
            }
        });
        return energy(workers) - before;
    }

    /** Half the weighted sum of squares. */
    public double energy(Workers workers) {
        double[] byTask = new double[(frameCount() + FRAMES_PER_TASK - 1) / FRAMES_PER_TASK];
        workers.forEach(byTask.length, task -> {
            // Pixel by pixel, since a single running sum is not vectorised.
            float[] sums = new float[layout.length()];
            for (int frame = task * FRAMES_PER_TASK;
                    frame < Math.min(frameCount(), (task + 1) * FRAMES_PER_TASK);
                    frame++) {
                for (int part = 0; part < parts(); part++) {
                    addWeightedSquares(part(part, frame), weights[frame], sums);
                }
            }
            for (float sum : sums) {
                byTask[task] += sum / 2;
            }
        });
        return Arrays.stream(byTask).sum();
    }

    private static void addWeightedSquares(float[] values, float[] weights, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weights[i] * values[i] * values[i];
        }
    }

    /** The copy shares the weights, and leaves them alone. */
    public Residual copy() {
        float[][] realCopy = copyOf(real);
        return new Residual(observation, first, scales, realCopy, isComplex() ? copyOf(imaginary) : realCopy, weights);
    }

    private static float[][] copyOf(float[][] frames) {
        float[][] copy = new float[frames.length][];
        Arrays.setAll(copy, frame -> frames[frame].clone());
        return copy;
    }

    public Scales scales() {
        return scales;
    }

    public Psf psf() {
        return scales.psf();
    }

    public FrameLayout layout() {
        return layout;
    }

    /** Curves run through the tissue as if it kept still; this says where each frame shows them. */
    public TissueMotion motion() {
        return motion;
    }

    public int width() {
        return layout.width();
    }

    public int height() {
        return layout.height();
    }

    public int frameCount() {
        return real.length;
    }

    public boolean isComplex() {
        return layout.complex();
    }

    /** Whether the sources are echoes, as IQ or as magnitudes. */
    public boolean holdsEchoes() {
        return isComplex() || scales.interfering();
    }

    /** The real (0) or imaginary (1) part of a frame, in the {@link #layout}. */
    public float[] part(int part, int frame) {
        return part == 0 ? real[frame] : imaginary[frame];
    }

    public int parts() {
        return isComplex() ? 2 : 1;
    }

    public float[] weights(int frame) {
        return weights[frame];
    }

    /** A Gaussian blur over so many widths of the PSF, for one thread. */
    public Convolution newBlur(double widths) {
        return Convolution.gaussian(width(), height(), widths * psf().sigmaX(), widths * psf().sigmaY());
    }

    /** A probe for one thread. */
    public Spot newSpot() {
        return new Spot(this);
    }
}
