package unravel.vessel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A round tube in the plane of the image, from its inlet to its outlet. Lengths are in pixels.
 *
 * @param x of its axis, for a parameter from 0 to 1
 * @param meanSpeed over its cross-section and over time, in pixels a frame
 * @param bluntness the power of the radius by which speed falls: 2 in laminar flow
 */
public record Tube(
        DoubleUnaryOperator x,
        DoubleUnaryOperator y,
        double radius,
        double meanSpeed,
        double pulsatility,
        double bluntness) {
    private static final int STEPS = 2000;

    public static Tube along(DoubleUnaryOperator x, DoubleUnaryOperator y, double radius, double meanSpeed) {
        return new Tube(x, y, radius, meanSpeed, 0, 2);
    }

    public static Tube straight(double x0, double y0, double x1, double y1, double radius, double meanSpeed) {
        return along(s -> x0 + s * (x1 - x0), s -> y0 + s * (y1 - y0), radius, meanSpeed);
    }

    public Tube pulsing(double index) {
        return new Tube(x, y, radius, meanSpeed, index, bluntness);
    }

    public Tube blunt(double power) {
        return new Tube(x, y, radius, meanSpeed, pulsatility, power);
    }

    /** At a share of the radius from the axis. */
    double speedAt(double share) {
        return meanSpeed * (bluntness + 2) / bluntness * (1 - Math.pow(share, bluntness));
    }

    /** The length up to each of many even steps of the parameter. */
    double[] arcs() {
        double[] arcs = new double[STEPS + 1];
        for (int i = 1; i <= STEPS; i++) {
            double to = (double) i / STEPS;
            double from = to - 1.0 / STEPS;
            arcs[i] = arcs[i - 1]
                    + Math.hypot(
                            x.applyAsDouble(to) - x.applyAsDouble(from), y.applyAsDouble(to) - y.applyAsDouble(from));
        }
        return arcs;
    }

    /** The column and row of a point that far along and that far beside the axis. */
    double[] place(double[] arcs, double along, double aside) {
        int found = Arrays.binarySearch(arcs, along);
        int i = Math.max(0, Math.min(STEPS - 1, found >= 0 ? found : -found - 2));
        double s = (i + (along - arcs[i]) / (arcs[i + 1] - arcs[i])) / STEPS;
        double atX = x.applyAsDouble(s);
        double atY = y.applyAsDouble(s);
        double dx = x.applyAsDouble(s + 1e-6) - atX;
        double dy = y.applyAsDouble(s + 1e-6) - atY;
        double norm = Math.sqrt(dx * dx + dy * dy);
        return new double[] {atX - aside * dy / norm, atY + aside * dx / norm};
    }
}
