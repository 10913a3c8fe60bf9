package unravel.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.imaging.TissueMotion;
import unravel.imaging.psf.Psf;
import unravel.preprocess.stage.Cleaned;
import unravel.preprocess.stage.Placement;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.support.Cancellation;
import unravel.support.Notice;
import unravel.support.Numbers;
import unravel.support.loops.Sums;

/** A cleaned stack as the solver sees it: cropped to its field, without background, and in units of its noise. */
public final class Observation {
    private static final double DEFAULT_SIGMA = 1.3;
    /** Below this, neighbouring pixels do not share an echo's phase, and only magnitudes can be fitted. */
    private static final double LEAST_COHERENCE = 0.3;
    /** Noise below this share of the faintest spots is only rounding, or the tails of the spots themselves. */
    private static final double NOISELESS = 1e-3;
    /** The noise that is assumed, as a share of a typical peak, where thresholding has left none to measure. */
    private static final double NOISE_IF_THRESHOLDED = 0.1;
    /** The same for frames that never had any, as a share of the faintest spots. */
    private static final double NOISE_IF_EXACT = 0.03;
    /** From here on, the size of the noise says too little about how high it reaches. */
    private static final double LONG_TAIL = 1.25;

    /** The mean of the magnitude of complex noise, in its own standard deviations. */
    private static final double RAYLEIGH_FLOOR = 1.913;

    private final Cleaned cleaned;
    private final List<Notice> notices = new ArrayList<>();
    private final Stack stack;
    private final Field field;
    private final TissueMotion motion;
    private final Psf roughPsf;
    private final float[] background;
    private final float[] noise;
    private final Drift drift;
    private final Carrier carrier;
    private final float[][] carrierInverse;
    private final boolean noiseIsMeasured;

    private final boolean isEnvelope;
    private final boolean backgroundIsMeasured;

    private Observation(
            Cleaned cleaned, Stack stack, Sample sample, Carrier carrier, Overrides given, Cancellation cancellation) {
        this.cleaned = cleaned;
        this.stack = stack;
        field = sample.field();
        motion = cleaned.motion().within(field.left(), field.top(), 0);
        cancellation.throwIfRequested();
        NoiseKind noiseKind = NoiseKind.of(sample, cleaned.envelope());
        Optional<Blobs.Shape> blob = new Blobs(sample, noiseKind, this::clipped).typical();
        PsfSigma sigma = given.psfSigma();
        double sigmaX =
                sigma != null ? sigma.x() : blob.map(Blobs.Shape::sigmaX).orElse(DEFAULT_SIGMA);
        double sigmaY =
                sigma != null ? sigma.y() : blob.map(Blobs.Shape::sigmaY).orElse(DEFAULT_SIGMA);
        roughPsf = Psf.gaussian(sigmaX, sigmaY);
        double tail = noiseKind.tail(Math.sqrt(sigmaX * sigmaY));
        boolean noiseless = noiseKind.size()
                <= NOISELESS * blob.map(Blobs.Shape::faintHeight).orElse(0.0);
        boolean steady = stack.isComplex() || given.background() != null || noiseless;
        drift = new Drift(
                stack,
                sample,
                steady ? 0 : noiseKind.size() * (noiseKind.coarse() ? 3 * tail : 1),
                Math.sqrt(sigmaX * sigmaY),
                cancellation);
        cancellation.throwIfRequested();
        Levels levels = Levels.of(drift.steadied(), noiseKind, sigmaX, sigmaY);
        cancellation.throwIfRequested();
        double floor = Levels.median(levels.background(), field) / Levels.median(levels.noise(), field);
        isEnvelope = cleaned.envelope()
                || (Math.abs(floor / RAYLEIGH_FLOOR - 1) < 0.15 && sample.isPositive() && !sample.isCounts());
        noiseIsMeasured = !noiseless && tail < LONG_TAIL;

        backgroundIsMeasured = !steady && noiseIsMeasured && !isEnvelope;
        if (noiseless) {
            double assumed = blob.map(shape -> noiseKind.size() > 0
                            ? NOISE_IF_EXACT * shape.faintHeight()
                            : NOISE_IF_THRESHOLDED * shape.height())
                    .orElse(NOISE_IF_THRESHOLDED);
            Arrays.fill(levels.noise(), (float) Math.max(assumed, noiseKind.speck() / 3));
        }
        background = inStackUnits(levels.background(), sample.unit(), stack.isComplex() ? null : given.background());
        noise = inStackUnits(levels.noise(), sample.unit() * tail, given.noise());
        if (!noiseIsMeasured && given.noise() == null) {
            notices.add(Notice.assumed((noiseless
                            ? "The frames are thresholded or free of noise, so the noise is set from the sources."
                            : "The noise is a few photons, and counts as " + Numbers.format(tail, 2)
                                    + " times its size, lest clumps of them make tracks.")
                    + " If faint sources are missed, give a lower noise."));
        }
        if (!drift.isSteady()) {
            notices.add(
                    Notice.assumed(
                            "The background changes with time, and is measured in each frame. To stop that, give a constant background."));
        }
        this.carrier = carrier;
        carrierInverse = stack.isComplex() ? carrier.inverse(field.width(), field.height()) : new float[0][];
    }

    /** Of frames that need no cleaning. */
    public static Observation of(Stack stack, Overrides given, Cancellation cancellation) {
        return of(Cleaned.asItIs(stack), given, cancellation);
    }

    public static Observation of(Cleaned cleaned, Overrides given, Cancellation cancellation) {
        Stack stack = cleaned.stack();
        Field field = Field.of(stack);
        Sample sample = Sample.of(stack, field);
        float[][] imaginary = sample.imaginary();
        Carrier carrier = imaginary == null
                ? Carrier.NONE
                : Carrier.of(Sample.filled(sample.real()), Sample.filled(imaginary), field.width());
        if (carrier.coherence() >= LEAST_COHERENCE) {
            return new Observation(cleaned, stack, sample, carrier, given, cancellation);
        }
        String reason = carrier.coherence() == 0
                ? "all values have the same phase, as when a real image is stored as complex."
                : "neighbouring pixels do not share an echo's phase. Beamform on a finer grid to use the phase too.";
        return ofMagnitudes(cleaned, given, reason, cancellation);
    }

    /** Of complex frames without their phase, with a notice that ends in the reason. */
    public static Observation ofMagnitudes(Cleaned cleaned, Overrides given, String reason, Cancellation cancellation) {
        Stack stack = cleaned.stack();
        float[][] magnitudes = new float[stack.frameCount()][];
        Arrays.setAll(magnitudes, stack::brightness);
        Stack envelope = stack.withFrames(magnitudes, null);
        Observation observation = new Observation(
                cleaned, envelope, Sample.of(envelope, Field.of(stack)), Carrier.NONE, given, cancellation);
        observation.notices.add(Notice.assumed("Only the magnitudes are fitted, because " + reason));
        return observation;
    }

    private float[] inStackUnits(float[] map, double unit, @Nullable Double givenInFileUnits) {
        for (int i = 0; i < map.length; i++) {
            map[i] = (float) (givenInFileUnits != null ? givenInFileUnits / stack.valueScale() : map[i] * unit);
        }
        return map;
    }

    public Field field() {
        return field;
    }

    /** Where each frame shows the tissue, in the field's coordinates. */
    public TissueMotion motion() {
        return motion;
    }

    /** Where the frames lie in the whole stack, for naming them in notices. */
    public Placement placement() {
        return cleaned.placement();
    }

    /** What had to be assumed in measuring the frames. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** The pixels of the field that this frame did not measure, in order; all of them when the frame is empty. */
    public int[] missing(int frame) {
        if (Sums.areTame(stack.real()[frame])) {
            return new int[0];
        }
        float[] values = new float[field.pixels()];
        field.crop(stack.real()[frame], stack.width(), values);
        return IntStream.range(0, values.length)
                .filter(pixel -> Float.isNaN(values[pixel]) && field.contains(pixel))
                .toArray();
    }

    /** The measured pixels of the field whose values in this frame are only lower bounds, in order. */
    public int[] clipped(int frame) {
        float[] values = stack.real()[frame];
        return Arrays.stream(cleaned.clipped()[frame])
                .filter(pixel -> !Float.isNaN(values[pixel]))
                .map(pixel ->
                        (pixel / stack.width() - field.top()) * field.width() + pixel % stack.width() - field.left())
                .toArray();
    }

    /**
     * The orthonormal time courses that the clutter filter took out of every pixel: each holds its real parts, and then
     * its imaginary ones if the frames are complex. None when magnitudes were taken after the filter.
     */
    public double[][] clutterVectors() {
        return isComplex() == cleaned.stack().isComplex() ? cleaned.clutterVectors() : new double[0][];
    }

    /** The turn of the phase that {@link #read} takes out of complex frames. */
    public Carrier carrier() {
        return carrier;
    }

    public int frameCount() {
        return stack.frameCount();
    }

    public boolean isComplex() {
        return stack.isComplex();
    }

    /** Whether the frames are magnitudes, whose background is the floor of their noise and adds in quadrature. */
    public boolean isEnvelope() {
        return isEnvelope;
    }

    /** A Gaussian from single frames, good enough to find the first tracks with. */
    public Psf roughPsf() {
        return roughPsf;
    }

    /** False when the frames are thresholded or all but free of noise, so that the noise is only assumed. */
    public boolean noiseIsMeasured() {
        return noiseIsMeasured;
    }

    /** False when the background is given, or is none, or is only the floor of the noise. */
    public boolean backgroundIsMeasured() {
        return backgroundIsMeasured;
    }

    /** In the file's units. */
    public double typicalNoise() {
        return Levels.median(noise, field) * stack.valueScale();
    }

    /** In the file's units. */
    public double typicalBackground() {
        return Levels.median(background, field) * stack.valueScale();
    }

    /** A source's amplitude, in the file's units, from its height in the units of {@link #read}. */
    public double amplitudeOf(double height, double x, double y) {
        int pixel = nearestPixel(x, y);
        double rise = height * noise[pixel];
        return (isEnvelope ? Math.sqrt(rise * (rise + 2 * Math.abs(background[pixel]))) : rise) * stack.valueScale();
    }

    /** The inverse of {@link #amplitudeOf}. */
    public double heightOf(double amplitude, double x, double y) {
        int pixel = nearestPixel(x, y);
        double size = amplitude / stack.valueScale();
        return (isEnvelope ? Math.hypot(size, background[pixel]) - Math.abs(background[pixel]) : size) / noise[pixel];
    }

    private int nearestPixel(double x, double y) {
        int column = Math.max(0, Math.min(field.width() - 1, (int) Math.round(x)));
        return Math.max(0, Math.min(field.height() - 1, (int) Math.round(y))) * field.width() + column;
    }

    /** Fills arrays of the field's size; what was not measured is 0. */
    public void read(int frame, float[] real, float @Nullable [] imaginary) {
        field.crop(stack.real()[frame], stack.width(), real);
        float[][] stackImaginary = stack.imaginary();
        if (stackImaginary != null && imaginary != null) {
            field.crop(stackImaginary[frame], stack.width(), imaginary);
            demodulate(real, imaginary, carrierInverse[0], carrierInverse[1], noise);
            clearUnmeasured(imaginary);
        } else {
            float[] ground = drift.backgroundOf(frame, background);
            for (int i = 0; i < real.length; i++) {
                real[i] = (real[i] - ground[i]) / noise[i];
            }
        }
        clearUnmeasured(real);
    }

    /** Turns values like those of {@link #read} into a whole frame on the stack's scale, NaN outside the field. */
    public float[] restore(int frame, float[] values, boolean withBackground) {
        float[] whole = new float[stack.width() * stack.height()];
        Arrays.fill(whole, Float.NaN);
        float[] ground = drift.backgroundOf(frame, background);
        for (int i = 0; i < values.length; i++) {
            if (field.contains(i)) {
                whole[(field.top() + i / field.width()) * stack.width() + field.left() + i % field.width()] =
                        values[i] * noise[i] + (withBackground ? ground[i] : 0);
            }
        }
        return whole;
    }

    private static void demodulate(float[] real, float[] imaginary, float[] cos, float[] sin, float[] noise) {
        for (int i = 0; i < real.length; i++) {
            float re = real[i] / noise[i];
            float im = imaginary[i] / noise[i];
            real[i] = re * cos[i] - im * sin[i];
            imaginary[i] = re * sin[i] + im * cos[i];
        }
    }

    private void clearUnmeasured(float[] values) {
        if (field.outside() == null && Sums.areTame(values)) {
            return;
        }
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(values[i]) || !field.contains(i)) {
                values[i] = 0;
            }
        }
    }
}
