package unravel.vessel.network;

import java.util.ArrayList;
import java.util.List;

/** The stations from one node of the network to the next, in the order of the flow. */
record Edge(int from, int to, List<Station> stations) {
    double length() {
        double length = 0;
        for (int i = 1; i < stations.size(); i++) {
            length += stations.get(i - 1).distance(stations.get(i));
        }
        return length;
    }

    Edge then(Edge next) {
        List<Station> both = new ArrayList<>(stations);
        both.addAll(next.stations.subList(1, next.stations.size()));
        return new Edge(from, next.to, both);
    }
}
