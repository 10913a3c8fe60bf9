package unravel.analysis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import unravel.support.Quantiles;

/**
 * The strongest vessel on a measuring line, as a round tube. Every part is NaN when the tracks do not decide it.
 *
 * @param from where along the line its first wall lies
 * @param diameter at right angles to its flow
 * @param speed the mean over its cross-section
 */
public record LineSection(
        double from, double to, double diameter, double diameterError, double speed, double speedError) {
    static final int FEWEST_CROSSINGS = 20;

    private static final LineSection NONE =
            new LineSection(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final int PASSES = 6;
    /** A crossing weighs as if it were at least this fast, as a share of the median, so that no one track decides. */
    private static final double SLOWEST = 0.07;
    /** The line must reach this many radii from the middle, or it may have cut the vessel short. */
    private static final double ROOM = 1.1;

    /** {@code along} is in pixel widths; {@code sine} is that of the angle from the track to the line. */
    record Crossing(double along, double speed, double sine) {}

    /** Of the vessel that most tracks cross the line in. Those that cross the other way are in another. */
    static LineSection strongest(List<Crossing> all, double length) {
        List<Crossing> forwards =
                busiest(all.stream().filter(one -> one.sine > 0).toList(), length);
        List<Crossing> backwards =
                busiest(all.stream().filter(one -> one.sine < 0).toList(), length);
        List<Crossing> vessel = forwards.size() >= backwards.size() ? forwards : backwards;
        return vessel.size() < FEWEST_CROSSINGS ? NONE : of(vessel, length);
    }

    LineSection scaled(double perLength, double perSpeed) {
        return new LineSection(
                from * perLength,
                to * perLength,
                diameter * perLength,
                diameterError * perLength,
                speed * perSpeed,
                speedError * perSpeed);
    }

    /** The smoothing follows the vessel's own width, so that the length of the line does not enter. */
    private static List<Crossing> busiest(List<Crossing> crossings, double length) {
        double[] places =
                crossings.stream().mapToDouble(Crossing::along).sorted().toArray();
        if (places.length < FEWEST_CROSSINGS) {
            return List.of();
        }
        int quarter = places.length / 4;
        int densest = 0;
        for (int i = 1; i + quarter < places.length; i++) {
            densest = places[i + quarter] - places[i] < places[densest + quarter] - places[densest] ? i : densest;
        }
        double middle = places[densest + quarter / 2];
        double spread = 2 * (places[densest + quarter] - places[densest]);
        List<Crossing> vessel = crossings;
        for (int pass = 0; pass < PASSES && vessel.size() > 1; pass++) {
            double smoothing = Math.max(length * 1e-4, spread * Math.pow(vessel.size(), -0.2));
            Hill hill = Hill.around(places, places.length, middle, 50 * smoothing, smoothing, 0);
            vessel = crossings.stream().filter(one -> hill.holds(one.along)).toList();
            double[] held = vessel.stream().mapToDouble(Crossing::along).toArray();
            spread = Math.sqrt(StatUtils.variance(held));
        }
        return vessel;
    }

    /**
     * Fast streamlines carry more bubbles past the line. Weighed by the time that each takes to cross, they fill the tube
     * evenly, and a filled circle seen from the side has a standard deviation of a quarter of its diameter.
     */
    private static LineSection of(List<Crossing> vessel, double length) {
        double[] speeds = vessel.stream().mapToDouble(Crossing::speed).toArray();
        double slowest = SLOWEST * Quantiles.of(speeds, 0.5);
        double[] weights =
                Arrays.stream(speeds).map(speed -> 1 / Math.max(slowest, speed)).toArray();
        double[] places = vessel.stream().mapToDouble(Crossing::along).toArray();
        double middle = StatUtils.mean(places);
        double[] squares =
                Arrays.stream(places).map(at -> (at - middle) * (at - middle)).toArray();
        double variance = new Mean().evaluate(squares, weights) * places.length / (places.length - 1);
        double radius = 2 * Math.sqrt(variance);
        if (middle - ROOM * radius < 0 || middle + ROOM * radius > length) {
            return NONE;
        }
        double squareness =
                Math.abs(vessel.stream().mapToDouble(Crossing::sine).average().orElseThrow());
        double diameter = 2 * radius * squareness;
        return new LineSection(
                middle - radius,
                middle + radius,
                diameter,
                diameter * errorOfMean(squares, weights) / (2 * variance),
                new Mean().evaluate(speeds, weights),
                errorOfMean(speeds, weights));
    }

    /** By leaving each value out in turn, which allows for the few slow tracks that weigh much. */
    private static double errorOfMean(double[] values, double[] weights) {
        double mean = new Mean().evaluate(values, weights);
        double total = StatUtils.sum(weights);
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += Math.pow(weights[i] * (values[i] - mean) / (total - weights[i]), 2);
        }
        return Math.sqrt(squares);
    }
}
