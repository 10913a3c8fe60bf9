package unravel.vessel.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Smooths a strand without straightening it. Its middle jumps whenever a track begins or ends, but its heading does
 * not. So the line takes its shape from the headings, and only its overall place from the middles.
 */
final class StrandSmoother {
    /** The square of the number of stations over which the middles are averaged. */
    private static final double STIFFNESS = 64;

    private static final int HEADING_REACH = 1;
    private static final int WIDTH_REACH = 12;

    private StrandSmoother() {}

    static List<Bundle> smoothed(List<Bundle> strand) {
        List<Station> raw = strand.stream().map(Bundle::station).toList();
        int count = raw.size();
        double[] stepX = new double[count];
        double[] stepY = new double[count];
        for (int i = 0; i + 1 < count; i++) {
            Station middle = raw.get(i).towards(raw.get(i + 1), 0.5);
            double length = 2 * middle.ahead(raw.get(i + 1).x(), raw.get(i + 1).y());
            stepX[i] = length * Math.cos(middle.heading());
            stepY[i] = length * Math.sin(middle.heading());
        }
        double[] x = fitted(raw, Station::x, stepX);
        double[] y = fitted(raw, Station::y, stepY);
        List<Bundle> smooth = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double heading = raw.get(i).heading();
            Station station = new Station(
                    x[i],
                    y[i],
                    heading + mean(raw, i, HEADING_REACH, other -> Angles.wrapped(other.heading() - heading)),
                    Math.sqrt(mean(raw, i, WIDTH_REACH, other -> other.spread() * other.spread())),
                    mean(raw, i, WIDTH_REACH, Station::fan),
                    raw.get(i).tracks());
            smooth.add(new Bundle(station, strand.get(i).chords(), strand.get(i).isClear()));
        }
        return smooth;
    }

    /** Least squares on the values and on the steps between them, which is a tridiagonal system. */
    private static double[] fitted(List<Station> raw, ToDoubleFunction<Station> value, double[] steps) {
        int count = raw.size();
        double[] diagonal = new double[count];
        double[] right = new double[count];
        for (int i = 0; i < count; i++) {
            diagonal[i] += 1;
            right[i] += value.applyAsDouble(raw.get(i));
            if (i + 1 < count) {
                diagonal[i] += STIFFNESS;
                right[i] -= STIFFNESS * steps[i];
                diagonal[i + 1] = STIFFNESS - STIFFNESS * STIFFNESS / diagonal[i];
                right[i + 1] = STIFFNESS * steps[i] + STIFFNESS * right[i] / diagonal[i];
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            right[i] = (right[i] + (i + 1 < count ? STIFFNESS * right[i + 1] : 0)) / diagonal[i];
        }
        return right;
    }

    private static double mean(List<Station> raw, int middle, int reach, ToDoubleFunction<Station> value) {
        double sum = 0;
        double weights = 0;
        for (Station station : raw.subList(Math.max(0, middle - reach), Math.min(raw.size(), middle + reach + 1))) {
            double weight = station.tracks() + 0.1;
            sum += weight * value.applyAsDouble(station);
            weights += weight;
        }
        return sum / weights;
    }
}
