package unravel.solver.energy;

import java.util.List;
import unravel.curve.Curve;

/**
 * Curves, evaluated within a range.
 *
 * @param change the change of energy if they replaced the patch's sources
 * @param dataGain how much they lower the data term within the range
 * @param shares for each curve
 */
public record Fit(List<Curve> curves, double change, double dataGain, Share[] shares) {
    /**
     * One curve in each frame of the range that it covers, from {@code first} on.
     *
     * @param re its complex amplitude over its mass
     * @param gain its share of the data gain, less the price of the frame
     * @param strain its share of the cost of motion
     */
    public record Share(int first, double[] re, double[] im, double[] gain, double[] strain) {
        static Share blank(int first, int last) {
            int count = Math.max(0, last - first + 1);
            return new Share(first, new double[count], new double[count], new double[count], new double[count]);
        }

        boolean covers(int frame) {
            return frame >= first && frame < first + gain.length;
        }
    }

    /** For new curves: the correlation with the residual over the regulariser's weight, above 1 when they pay. */
    public double certificate() {
        return Math.sqrt(Math.max(0, dataGain) / (change + dataGain));
    }
}
