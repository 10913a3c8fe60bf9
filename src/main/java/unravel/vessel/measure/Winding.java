package unravel.vessel.measure;

import java.util.List;
import unravel.vessel.Estimate;
import unravel.vessel.Jackknife;
import unravel.vessel.network.CentreLine;
import unravel.vessel.network.Station;
import unravel.vessel.network.Transit;
import unravel.vessel.network.Vessel;

/**
 * A vessel's length and how it winds, in grains and radians. The errors come from turning each station by as much as
 * the tracks' mean heading there changes when some of them are left out.
 */
final class Winding {
    private static final int POOLED_STATIONS = 2;
    /** A bend must exceed both of these, or noise would add up to a large sum along a straight vessel. */
    private static final double LEAST_BEND = Math.toRadians(3);

    private static final double LEAST_BEND_IN_ERRORS = 5;

    private final Vessel vessel;
    private final CentreLine line;
    private final double[] headings;
    private final List<double[]> otherHeadings;

    Winding(Vessel vessel) {
        this.vessel = vessel;
        line = vessel.line();
        List<Station> stations = line.stations();
        headings = new double[stations.size()];
        for (int at = 0; at < headings.length; at++) {
            double before = at == 0 ? 0 : headings[at - 1];
            headings[at] = before + Math.IEEEremainder(stations.get(at).heading() - before, 2 * Math.PI);
        }
        Jackknife velocities = new Jackknife(vessel.transits().size(), 2 * headings.length);
        for (int index = 0; index < vessel.transits().size(); index++) {
            Transit transit = vessel.transits().get(index);
            double[] batch = velocities.sumsFor(index);
            for (int i = 0; i < transit.frames(); i++) {
                batch[2 * transit.station()[i]] += transit.speed()[i];
                batch[2 * transit.station()[i] + 1] += transit.drift()[i];
            }
        }
        double[] all = slants(velocities.total(), new double[headings.length]);
        otherHeadings = velocities.replicates().stream()
                .map(rest -> {
                    double[] turned = slants(rest, all);
                    for (int at = 0; at < turned.length; at++) {
                        turned[at] += headings[at] - all[at];
                    }
                    return turned;
                })
                .toList();
    }

    /** Each end is uncertain by the vessel's radius there, and by at least half a grain. */
    Estimate length() {
        double ends = Math.hypot(
                Math.max(0.5, vessel.from().radius()), Math.max(0.5, vessel.to().radius()));
        double bends = Jackknife.error(otherHeadings, this::straightness) * line.length();
        return new Estimate(line.length(), Math.hypot(ends, bends));
    }

    Estimate tortuosity() {
        double error = Jackknife.error(otherHeadings, other -> 1 / straightness(other));
        return new Estimate(line.length() / line.chord(), error);
    }

    /** Per unit of length. */
    Estimate sumOfAngles() {
        double squares = 0;
        for (int at = 0; at < headings.length; at++) {
            int station = at;
            squares += Math.pow(Jackknife.error(otherHeadings, other -> other[station]), 2);
        }
        double noise = Math.sqrt(squares / headings.length);
        double leastBend = Math.max(LEAST_BEND, LEAST_BEND_IN_ERRORS * noise);
        List<Integer> ends = Bends.ends(headings, leastBend);
        double error = Jackknife.error(otherHeadings, other -> Bends.sum(other, ends));
        // A bend just too slight to count may have been missed.
        return new Estimate(Bends.sum(headings, ends), Math.hypot(error, leastBend)).times(1 / line.length());
    }

    /** The mean angle between the tracks and the line at each station. */
    private static double[] slants(double[] velocities, double[] whereEmpty) {
        double[] slants = whereEmpty.clone();
        for (int at = 0; at < slants.length; at++) {
            double forwards = 0;
            double sideways = 0;
            int last = Math.min(slants.length - 1, at + POOLED_STATIONS);
            for (int near = Math.max(0, at - POOLED_STATIONS); near <= last; near++) {
                forwards += velocities[2 * near];
                sideways += velocities[2 * near + 1];
            }
            slants[at] = forwards > 1e-9 ? Math.atan(sideways / forwards) : slants[at];
        }
        return slants;
    }

    /** Chord over length, of the line with these headings. */
    private double straightness(double[] turned) {
        double x = 0;
        double y = 0;
        for (int at = 1; at < turned.length; at++) {
            double step = line.along(at) - line.along(at - 1);
            x += step * Math.cos((turned[at] + turned[at - 1]) / 2);
            y += step * Math.sin((turned[at] + turned[at - 1]) / 2);
        }
        return Math.hypot(x, y) / line.length();
    }
}
