package unravel.vessel.network;

import java.util.List;

/** The middle of a vessel, in the order of the flow. Lengths are in grains. */
public final class CentreLine {
    private final List<Station> stations;
    private final double[] along;
    private final double[] cos;
    private final double[] sin;

    CentreLine(List<Station> stations) {
        this.stations = List.copyOf(stations);
        along = new double[stations.size()];
        for (int i = 1; i < along.length; i++) {
            along[i] = along[i - 1] + stations.get(i - 1).distance(stations.get(i));
        }
        cos = stations.stream().mapToDouble(one -> Math.cos(one.heading())).toArray();
        sin = stations.stream().mapToDouble(one -> Math.sin(one.heading())).toArray();
    }

    /** At least two, about half a grain apart. */
    public List<Station> stations() {
        return stations;
    }

    public double along(int station) {
        return along[station];
    }

    public double length() {
        return along[along.length - 1];
    }

    /** The straight distance between its ends. */
    public double chord() {
        return stations.get(0).distance(stations.get(along.length - 1));
    }

    /** Evenly spaced stations from end to end, no further apart than that. */
    public List<Station> resampled(double spacing) {
        int steps = Math.max(1, (int) Math.ceil(length() / spacing));
        Station[] even = new Station[steps + 1];
        int at = 0;
        for (int step = 0; step <= steps; step++) {
            double wanted = length() * step / steps;
            while (at + 2 < along.length && along[at + 1] < wanted) {
                at++;
            }
            double gap = along[at + 1] - along[at];
            even[step] = stations.get(at).towards(stations.get(at + 1), gap > 0 ? (wanted - along[at]) / gap : 0);
        }
        return List.of(even);
    }

    /** The station nearest to a point, sought from one that is near. */
    int nearest(double x, double y, int start) {
        int at = start;
        while (at + 1 < along.length && ahead(at, x, y) > (along[at + 1] - along[at]) / 2) {
            at++;
        }
        while (at > 0 && ahead(at, x, y) < (along[at - 1] - along[at]) / 2) {
            at--;
        }
        return at;
    }

    double ahead(int station, double x, double y) {
        return forwards(
                station,
                x - stations.get(station).x(),
                y - stations.get(station).y());
    }

    double aside(int station, double x, double y) {
        return sideways(
                station,
                x - stations.get(station).x(),
                y - stations.get(station).y());
    }

    double forwards(int station, double dx, double dy) {
        return dx * cos[station] + dy * sin[station];
    }

    double sideways(int station, double dx, double dy) {
        return dy * cos[station] - dx * sin[station];
    }
}
