package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Drops doubled edges and the stubs that are left beyond a junction, and joins edges that then meet without a fork. */
final class EdgeTidier {
    private static final double SHORTEST_STUB = (StrandTracer.SHORTEST - 2) * Station.STEP;

    /** In grains. */
    private static final double TOUCHING = 0.5;

    private EdgeTidier() {}

    static List<Edge> tidied(List<Edge> edges, int nodeCount) {
        int[] degrees = degrees(edges, nodeCount);
        List<Edge> kept = withoutDoubles(edges).stream()
                .filter(edge -> edge.stations().size() > 1)
                .filter(edge -> Math.min(degrees[edge.from()], degrees[edge.to()]) > 1 || edge.length() > SHORTEST_STUB)
                .toList();
        return joined(kept, nodeCount);
    }

    /** Two edges between the same nodes that touch are one tube, whose tracks left a gap in its middle by chance. */
    private static List<Edge> withoutDoubles(List<Edge> edges) {
        Map<List<Integer>, Station> middles = new HashMap<>();
        List<Edge> single = new ArrayList<>();
        for (Edge edge : edges) {
            Station middle = edge.stations().get(edge.stations().size() / 2);
            Station other = middles.putIfAbsent(List.of(edge.from(), edge.to()), middle);
            if (other == null || other.distance(middle) > other.radius() + middle.radius() + TOUCHING) {
                single.add(edge);
            }
        }
        return single;
    }

    private static int[] degrees(List<Edge> edges, int nodeCount) {
        int[] degrees = new int[nodeCount];
        for (Edge edge : edges) {
            degrees[edge.from()]++;
            degrees[edge.to()]++;
        }
        return degrees;
    }

    private static List<Edge> joined(List<Edge> edges, int nodeCount) {
        int[] degrees = degrees(edges, nodeCount);
        int[] leaving = new int[nodeCount];
        boolean[] entered = new boolean[nodeCount];
        Arrays.fill(leaving, -1);
        for (int i = 0; i < edges.size(); i++) {
            leaving[edges.get(i).from()] = i;
            entered[edges.get(i).to()] = true;
        }
        boolean[] plain = new boolean[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            plain[node] = degrees[node] == 2 && entered[node] && leaving[node] >= 0;
        }
        List<Edge> joined = new ArrayList<>();
        boolean[] used = new boolean[edges.size()];
        // What the first pass leaves are rings, which may start anywhere.
        for (boolean rings : new boolean[] {false, true}) {
            for (int i = 0; i < edges.size(); i++) {
                Edge edge = edges.get(i);
                if (!used[i] && (rings || !plain[edge.from()])) {
                    used[i] = true;
                    while (plain[edge.to()] && !used[leaving[edge.to()]]) {
                        used[leaving[edge.to()]] = true;
                        edge = edge.then(edges.get(leaving[edge.to()]));
                    }
                    joined.add(edge);
                }
            }
        }
        return joined;
    }
}
