package unravel.analysis;

import java.util.Arrays;
import unravel.imaging.Stack;
import unravel.support.Cancellation;

/** The conventional image of flow, at the stack's own resolution, to set beside a super-resolved map. */
public final class PowerDoppler {
    private static final double FLOOR_DB = -120;

    private PowerDoppler() {}

    /** The map of cleaned frames whose first pixel lies at ({@code left}, {@code top}) in the field. */
    public static VesselMap of(Stack cleaned, int left, int top, FieldOfView field, Cancellation cancellation) {
        double[] power = new double[cleaned.width() * cleaned.height()];
        addVariation(cleaned.real(), power, cancellation);
        float[][] imaginary = cleaned.imaginary();
        if (imaginary != null) {
            addVariation(imaginary, power, cancellation);
        }
        double strongest = Arrays.stream(power).filter(Double::isFinite).max().orElse(0);
        float[] values = new float[field.width() * field.height()];
        float[] counts = new float[values.length];
        Arrays.fill(values, Float.NaN);
        for (int row = 0; row < Math.min(cleaned.height(), field.height() - top); row++) {
            for (int column = 0; column < Math.min(cleaned.width(), field.width() - left); column++) {
                double share = power[row * cleaned.width() + column] / strongest;
                if (Double.isFinite(share)) {
                    int pixel = (top + row) * field.width() + left + column;
                    values[pixel] = (float) Math.max(FLOOR_DB, 10 * Math.log10(share));
                    counts[pixel] = 1;
                }
            }
        }
        return new VesselMap(MapKind.DOPPLER, field, 1, values, counts);
    }

    /** A pixel's mean is background, not flow. */
    private static void addVariation(float[][] frames, double[] power, Cancellation cancellation) {
        double[] mean = new double[power.length];
        for (float[] frame : frames) {
            cancellation.throwIfRequested();
            for (int pixel = 0; pixel < power.length; pixel++) {
                mean[pixel] += (double) frame[pixel] / frames.length;
            }
        }
        for (float[] frame : frames) {
            cancellation.throwIfRequested();
            for (int pixel = 0; pixel < power.length; pixel++) {
                double change = frame[pixel] - mean[pixel];
                power[pixel] += change * change;
            }
        }
    }
}
