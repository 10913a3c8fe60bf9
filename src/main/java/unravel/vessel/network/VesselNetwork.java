package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.support.Cancellation;

/**
 * The directed network that tracks run in. It is found in position and heading, where vessels that cross, and an artery
 * and the vein beside it, are apart.
 */
public record VesselNetwork(FieldOfView field, Grain grain, List<Vessel> vessels, List<Vessel.Node> junctions) {

    /** Uses the tracks with the tissue held still. When stopped it throws a CancellationException. */
    public static VesselNetwork of(List<Track> tracks, FieldOfView field, Grain grain, Cancellation cancellation) {
        List<Track> still = tracks.stream().map(Track::heldStill).toList();
        Chords chords = new Chords(still, grain, cancellation);
        LiftedIndex index = new LiftedIndex(chords, field, grain);
        Strands strands = StrandMender.mend(StrandTracer.trace(index, cancellation), chords, cancellation);
        List<Edge> edges = Forks.edges(strands, chords, cancellation);
        List<CentreLine> lines = linesOf(edges);
        List<List<Transit>> transits = TransitFinder.find(still, index, grain, lines, cancellation);
        Optional<List<Edge>> mended = JunctionCheck.mended(edges, lines, transits, cancellation);
        if (mended.isPresent()) {
            edges = mended.get();
            lines = linesOf(edges);
            transits = TransitFinder.find(still, index, grain, lines, cancellation);
        }
        return numbered(field, grain, edges, lines, transits);
    }

    private static List<CentreLine> linesOf(List<Edge> edges) {
        return edges.stream().map(edge -> new CentreLine(edge.stations())).toList();
    }

    private static VesselNetwork numbered(
            FieldOfView field, Grain grain, List<Edge> edges, List<CentreLine> lines, List<List<Transit>> transits) {

        List<Integer> order = IntStream.range(0, edges.size())
                .boxed()
                .sorted(Comparator.comparingInt(edge -> -transits.get(edge).size()))
                .toList();
        Map<Integer, Vessel.Node> nodes = nodes(order.stream().map(edges::get).toList());
        List<Vessel> vessels = new ArrayList<>();
        for (int edge : order) {
            Vessel.Node from = Objects.requireNonNull(nodes.get(edges.get(edge).from()));
            Vessel.Node to = Objects.requireNonNull(nodes.get(edges.get(edge).to()));
            vessels.add(new Vessel(vessels.size() + 1, from, to, lines.get(edge), List.copyOf(transits.get(edge))));
        }
        return new VesselNetwork(
                field,
                grain,
                List.copyOf(vessels),
                nodes.values().stream().filter(Vessel.Node::isJunction).toList());
    }

    /** Numbered in the order of the edges. */
    private static Map<Integer, Vessel.Node> nodes(List<Edge> edges) {
        Map<Integer, List<Station>> meeting = new LinkedHashMap<>();
        for (Edge edge : edges) {
            List<Station> stations = edge.stations();
            meeting.computeIfAbsent(edge.from(), node -> new ArrayList<>()).add(stations.get(0));
            meeting.computeIfAbsent(edge.to(), node -> new ArrayList<>()).add(stations.get(stations.size() - 1));
        }
        Map<Integer, Vessel.Node> nodes = new LinkedHashMap<>();
        meeting.forEach((node, ends) -> {
            double radius = ends.stream().mapToDouble(Station::radius).max().orElseThrow();
            Station at = ends.get(0);
            nodes.put(node, new Vessel.Node(nodes.size() + 1, at.x(), at.y(), radius, ends.size() > 2));
        });
        return nodes;
    }
}
