package unravel.solver.energy;

import org.jspecify.annotations.Nullable;
import unravel.imaging.Footprint;
import unravel.imaging.Psf;
import unravel.preprocess.Field;
import unravel.preprocess.Observation;
import unravel.support.Workers;

/** What the sources leave unexplained, in units of the noise. Pixels outside the field stay 0. */
public final class Residual {
    private final Field field;
    private final Psf psf;
    private final float[][] real;
    private final float @Nullable [][] imaginary;
    private final Gram gram;

    private Residual(Field field, Psf psf, float[][] real, float @Nullable [][] imaginary) {
        this.field = field;
        this.psf = psf;
        this.real = real;
        this.imaginary = imaginary;
        gram = new Gram(field);
    }

    /** Some frames of an observation, before any source is taken out. */
    public static Residual of(Observation observation, Scales scales, int first, int count, Workers workers) {
        float[][] real = new float[count][];
        float[][] imaginary = observation.isComplex() ? new float[count][] : null;
        workers.forEach(count, frame -> {
            real[frame] = new float[observation.field().pixels()];
            if (imaginary != null) {
                imaginary[frame] = new float[real[frame].length];
            }
            observation.read(first + frame, real[frame], imaginary == null ? null : imaginary[frame]);
            rescale(real[frame], (float) scales.offset(), (float) (1 / scales.noise()));
            if (imaginary != null) {
                rescale(imaginary[frame], 0, (float) (1 / scales.noise()));
            }
        });
        Residual residual = new Residual(observation.field(), scales.psf(), real, imaginary);
        for (int frame = 0; frame < count && observation.field().outside() != null; frame++) {
            residual.clearOutside(real[frame], 0, 0, residual.width(), residual.height());
        }
        return residual;
    }

    private static void rescale(float[] values, float offset, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - offset) * factor;
        }
    }

    public Residual copy() {
        return new Residual(field, psf, copyOf(real), imaginary == null ? null : copyOf(imaginary));
    }

    private static float[][] copyOf(float[][] frames) {
        float[][] copy = new float[frames.length][];
        for (int frame = 0; frame < frames.length; frame++) {
            copy[frame] = frames[frame].clone();
        }
        return copy;
    }

    public Field field() {
        return field;
    }

    public Psf psf() {
        return psf;
    }

    public Gram gram() {
        return gram;
    }

    public int width() {
        return field.width();
    }

    public int height() {
        return field.height();
    }

    public int frameCount() {
        return real.length;
    }

    public boolean isComplex() {
        return imaginary != null;
    }

    public float[] real(int frame) {
        return real[frame];
    }

    public float @Nullable [] imaginary(int frame) {
        return imaginary == null ? null : imaginary[frame];
    }

    public Footprint newFootprint() {
        return new Footprint(psf, field.width(), field.height());
    }

    /** The inner products with a footprint and its two slopes: three real parts, then three imaginary ones. */
    public void correlate(int frame, Footprint footprint, double[] out) {
        if (imaginary == null) {
            footprint.correlate(real[frame], out);
        } else {
            footprint.correlate(real[frame], imaginary[frame], out);
        }
    }

    /** Adds a source with a complex amplitude, and returns the change of half the sum of squares. */
    public double add(int frame, Footprint footprint, double re, double im) {
        double change = add(real[frame], footprint, re);
        return imaginary == null ? change : change + add(imaginary[frame], footprint, im);
    }

    private double add(float[] frame, Footprint footprint, double amplitude) {
        double overlap = footprint.addTo(frame, amplitude);
        if (field.outside() != null) {
            clearOutside(frame, footprint.left, footprint.top, footprint.columns, footprint.rows);
        }
        return amplitude * (overlap + amplitude * gram.power(footprint) / 2);
    }

    private void clearOutside(float[] frame, int left, int top, int columns, int rows) {
        for (int row = top; row < top + rows; row++) {
            for (int pixel = row * width() + left; pixel < row * width() + left + columns; pixel++) {
                frame[pixel] = field.contains(pixel) ? frame[pixel] : 0;
            }
        }
    }
}
