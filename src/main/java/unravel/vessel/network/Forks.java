package unravel.vessel.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import unravel.support.Cancellation;

/** Places a node where one strand flows into or out of another, and cuts the strands there into edges. */
final class Forks {
    /** A branch is extended backwards to its trunk as if it left at no less than this angle. */
    private static final double SHALLOWEST = Math.toRadians(20);

    private static final int STATIONS_SEARCHED = 16;
    private static final int CLOSEST_NODES = 4;

    private final Strands strands;
    /** For each strand, the node at each station that has one. */
    private final List<NavigableMap<Integer, Integer>> cuts;

    private final List<Station> nodes = new ArrayList<>();

    private Forks(Strands strands) {
        this.strands = strands;
        cuts = Stream.<NavigableMap<Integer, Integer>>generate(TreeMap::new)
                .limit(strands.all.size())
                .toList();
    }

    static List<Edge> edges(Strands strands, Chords chords, Cancellation cancellation) {
        Forks forks = new Forks(strands);
        int count = strands.all.size();
        int[] sources = new int[count];
        int[] sinks = new int[count];
        for (int strand = 0; strand < count; strand++) {
            cancellation.throwIfRequested();
            sources[strand] = forks.nodeBeyond(strand, -1, chords);
            sinks[strand] = forks.nodeBeyond(strand, 1, chords);
        }
        List<Edge> edges = new ArrayList<>();
        for (int strand = 0; strand < count; strand++) {
            forks.cut(strand, sources[strand], sinks[strand], edges);
        }
        return EdgeTidier.tidied(edges, forks.nodes.size());
    }

    private int nodeBeyond(int strand, int direction, Chords chords) {
        Station end = strands.end(strand, direction);
        return Link.from(strand, direction, strands, chords)
                .map(link -> nodeIn(link.strand(), meeting(end, direction, link)))
                .orElseGet(() -> newNode(end));
    }

    /** The station of the linked strand at which the two centre lines would meet. */
    private int meeting(Station end, int direction, Link link) {
        int last = strands.all.get(link.strand()).size() - 1;
        int nearest = link.station();
        for (int at = Math.max(0, nearest - STATIONS_SEARCHED);
                at <= Math.min(last, link.station() + STATIONS_SEARCHED);
                at++) {
            if (end.distance(strands.station(link.strand(), at))
                    < end.distance(strands.station(link.strand(), nearest))) {
                nearest = at;
            }
        }
        Station beside = strands.station(link.strand(), nearest);
        double angle = Math.abs(Angles.wrapped(end.heading() - beside.heading()));
        double run = end.distance(beside) / Math.tan(Math.max(SHALLOWEST, Math.min(Math.PI / 2, angle)));
        return Math.max(0, Math.min(last, nearest + direction * (int) Math.round(run / Station.STEP)));
    }

    /** Branches that meet a strand within its own width of each other share a node. */
    private int nodeIn(int strand, int at) {
        Station station = strands.station(strand, at);
        int reach = Math.max(CLOSEST_NODES, (int) (2 * station.radius() / Station.STEP));
        Map.Entry<Integer, Integer> near = cuts.get(strand).ceilingEntry(at - reach);
        if (near != null && near.getKey() <= at + reach) {
            return near.getValue();
        }
        int node = newNode(station);
        cuts.get(strand).put(at, node);
        return node;
    }

    private int newNode(Station station) {
        nodes.add(station);
        return nodes.size() - 1;
    }

    private void cut(int strand, int source, int sink, List<Edge> edges) {
        List<Station> stations = new ArrayList<>(connector(strands.end(strand, -1), source, -1));
        int from = source;
        for (int at = 0; at < strands.all.get(strand).size(); at++) {
            stations.add(strands.station(strand, at));
            Integer node = cuts.get(strand).get(at);
            if (node != null) {
                edges.add(new Edge(from, node, stations));
                stations = new ArrayList<>(List.of(strands.station(strand, at)));
                from = node;
            }
        }
        stations.addAll(connector(strands.end(strand, 1), sink, 1));
        edges.add(new Edge(from, sink, stations));
    }

    /** The straight way between an end and its node, in the order of the flow and without the end itself. */
    private List<Station> connector(Station end, int node, int direction) {
        Station target = end.movedTo(nodes.get(node).x(), nodes.get(node).y());
        int steps = (int) Math.ceil(end.distance(target) / Station.STEP);
        List<Station> way = new ArrayList<>();
        for (int step = 1; step <= steps; step++) {
            double share = (double) (direction > 0 ? step : steps + 1 - step) / steps;
            way.add(end.towards(target, share).withoutTracks());
        }
        return way;
    }
}
