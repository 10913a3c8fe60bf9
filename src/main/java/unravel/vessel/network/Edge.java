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

    /** From a node of its own, without the bridge that led to the old one. */
    Edge startingFreely(int node) {
        int first = 0;
        while (first + 2 < stations.size() && stations.get(first).tracks() == 0) {
            first++;
        }
        return new Edge(node, to, stations.subList(first, stations.size()));
    }

    Edge endingFreely(int node) {
        int end = stations.size();
        while (end > 2 && stations.get(end - 1).tracks() == 0) {
            end--;
        }
        return new Edge(from, node, stations.subList(0, end));
    }

    Edge then(Edge next) {
        List<Station> both = new ArrayList<>(stations);
        both.addAll(next.stations.subList(1, next.stations.size()));
        return new Edge(from, next.to, both);
    }
}
