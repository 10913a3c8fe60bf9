package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import unravel.curve.Track;
import unravel.support.Cancellation;

/**
 * Gives each stretch of track to the vessel that explains it best. It is more generous than the tracing was, because
 * the slow bubbles by the walls have unsteady headings, and the diameter and the mean speed depend on them.
 */
final class TransitFinder {
    private static final double GATE = Math.toRadians(60);
    private static final double LEAST_FAN = Math.toRadians(8);
    private static final double LEAST_SPREAD = 0.1;
    /** In chords, as is the next. */
    private static final int LONGEST_LAPSE = 3;

    private static final int SHORTEST_STAY = 3;
    /** A track that crosses the vessel more steeply than this, beyond what noise explains, is not in it. */
    private static final double STEEPEST = 0.3;

    private static final double NOISE = 0.6;

    private final Chords chords;
    private final Grain grain;
    private final List<CentreLine> lines;
    private final int[] vesselOf;
    private final int[] stationOf;

    private TransitFinder(Chords chords, Grain grain, List<CentreLine> lines) {
        this.chords = chords;
        this.grain = grain;
        this.lines = lines;
        vesselOf = new int[chords.count];
        stationOf = new int[chords.count];
        Arrays.fill(vesselOf, Strands.NONE);
    }

    /** The transits of each centre line. */
    static List<List<Transit>> find(
            List<Track> tracks, LiftedIndex index, Grain grain, List<CentreLine> lines, Cancellation cancellation) {
        TransitFinder finder = new TransitFinder(index.chords, grain, lines);
        finder.assignChords(index, cancellation);
        List<List<Transit>> transits = Stream.<List<Transit>>generate(ArrayList::new)
                .limit(lines.size())
                .toList();
        for (int track = 0; track < tracks.size(); track++) {
            cancellation.throwIfRequested();
            finder.divide(tracks.get(track), track, transits);
        }
        return transits;
    }

    private void assignChords(LiftedIndex index, Cancellation cancellation) {
        float[] best = new float[chords.count];
        Arrays.fill(best, Float.POSITIVE_INFINITY);
        Crossings crossings = new Crossings();
        for (int vessel = 0; vessel < lines.size(); vessel++) {
            List<Station> stations = lines.get(vessel).stations();
            for (int at = 0; at < stations.size(); at++) {
                cancellation.throwIfRequested();
                Station station = stations.get(at);
                double spread = Math.max(LEAST_SPREAD, station.spread());
                double fan = Math.max(LEAST_FAN, station.fan());
                double rarity = 2 * Math.log(spread * fan / (1 + station.tracks()));
                double reach = 1.25 * station.radius() + 0.3;
                index.cross(station.x(), station.y(), station.heading(), reach, GATE, crossings);
                crossings.keepAngles(0, GATE);
                for (int i = 0; i < crossings.count; i++) {
                    double aside = crossings.offset[i] / spread;
                    double askew = crossings.angle[i] / fan;
                    float misfit = (float) (aside * aside + askew * askew + rarity);
                    int chord = crossings.chord[i];
                    if (misfit < best[chord]) {
                        best[chord] = misfit;
                        vesselOf[chord] = vessel;
                        stationOf[chord] = at;
                    }
                }
            }
        }
    }

    private void divide(Track track, int index, List<List<Transit>> transits) {
        int first = chords.firstOf(index);
        int end = chords.endOf(index);
        int from = first;
        while (from < end) {
            int vessel = vesselOf[from];
            int last = from;
            for (int at = from; vessel != Strands.NONE && at < end && at <= last + 1 + LONGEST_LAPSE; at++) {
                last = vesselOf[at] == vessel ? at : last;
            }
            if (vessel != Strands.NONE && last + 1 - from >= Math.min(SHORTEST_STAY, end - first)) {
                int firstSample = (int) Math.ceil(chords.time[from]);
                int endSample = last + 1 == end ? track.frameCount() : (int) Math.ceil(chords.time[last + 1]);
                CentreLine line = lines.get(vessel);
                if (endSample > firstSample && runsAlong(line, from, last)) {
                    transits.get(vessel).add(transit(track, firstSample, endSample, line, stationOf[from]));
                }
            }
            from = last + 1;
        }
    }

    private boolean runsAlong(CentreLine line, int from, int last) {
        double before = line.aside(stationOf[from], chords.x[from], chords.y[from]);
        double after = line.aside(stationOf[last], chords.x[last + 1], chords.y[last + 1]);
        return Math.abs(after - before) <= NOISE + STEEPEST * (last + 1 - from);
    }

    private Transit transit(Track track, int first, int end, CentreLine line, int start) {
        int frames = end - first;
        Transit transit =
                new Transit(track, first, new int[frames], new float[frames], new float[frames], new float[frames]);
        int station = start;
        for (int i = 0; i < frames; i++) {
            double x = grain.x(track.x()[first + i]);
            double y = grain.y(track.y()[first + i]);
            double vx = grain.x(track.vx()[first + i]);
            double vy = grain.y(track.vy()[first + i]);
            station = line.nearest(x, y, station);
            transit.station()[i] = station;
            transit.offset()[i] = (float) line.aside(station, x, y);
            transit.speed()[i] = (float) line.forwards(station, vx, vy);
            transit.drift()[i] = (float) line.sideways(station, vx, vy);
        }
        return transit;
    }
}
