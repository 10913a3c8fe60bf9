package unravel.analysis;

import java.util.Arrays;
import unravel.analysis.LineProfile.Peak;

/** Finds the half-maximum points of the strongest cluster of positions on a line. */
final class PeakFinder {
    private static final int FEWEST_POSITIONS = 8;
    private static final int SAMPLES = 2048;
    private static final int PASSES = 8;

    private PeakFinder() {}

    /**
     * The smoothing follows the peak's own width and the number of positions in it, so that neither the length of the
     * line nor a second vessel on it broadens the answer.
     */
    static Peak find(double[] positions, double length) {
        double step = length / SAMPLES;
        double[] counts = new double[SAMPLES];
        for (double position : positions) {
            counts[Math.min(SAMPLES - 1, (int) (position / step))]++;
        }
        Peak peak = Peak.NONE;
        double smoothing = SAMPLES / 25.0;
        for (int pass = 0; pass < PASSES; pass++) {
            Peak next = halfMaximum(smoothed(counts, smoothing), step);
            long inside = Arrays.stream(positions)
                    .filter(position -> position >= next.from() && position <= next.to())
                    .count();
            if (inside < FEWEST_POSITIONS) {
                break;
            }
            peak = next;
            smoothing = Math.max(1, 0.33 * (peak.to() - peak.from()) / step * Math.pow((double) inside, -0.2));
        }
        return peak;
    }

    /** A mean over the part of the kernel that lies on the line, so that its ends do not look like a vessel's wall. */
    private static double[] smoothed(double[] counts, double sigma) {
        double[] kernel = new double[(int) (4 * sigma) + 1];
        Arrays.setAll(kernel, offset -> Math.exp(-0.5 * offset * offset / (sigma * sigma)));
        double[] smoothed = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            double weights = 0;
            for (int j = Math.max(0, i - kernel.length + 1); j < Math.min(SAMPLES, i + kernel.length); j++) {
                smoothed[i] += kernel[Math.abs(j - i)] * counts[j];
                weights += kernel[Math.abs(j - i)];
            }
            smoothed[i] /= weights;
        }
        return smoothed;
    }

    private static Peak halfMaximum(double[] density, double step) {
        int top = 0;
        for (int i = 1; i < SAMPLES; i++) {
            top = density[i] > density[top] ? i : top;
        }
        return new Peak(step * fallsToHalf(density, top, -1), step * fallsToHalf(density, top, 1));
    }

    private static double fallsToHalf(double[] density, int top, int direction) {
        double half = density[top] / 2;
        for (int i = top; i + direction >= 0 && i + direction < SAMPLES; i += direction) {
            if (density[i + direction] < half) {
                return i + 0.5 + direction * (density[i] - half) / (density[i] - density[i + direction]);
            }
        }
        return Double.NaN;
    }
}
