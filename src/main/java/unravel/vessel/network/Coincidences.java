package unravel.vessel.network;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;

/** Drops the strands that stray tracks could have made by running together by chance. */
final class Coincidences {
    /** In grains. Strays are counted in a tile and its eight neighbours. */
    private static final int TILE = 12;
    /** A field offers thousands of places for a coincidence. */
    private static final double FALSE_ALARM = 1e-6;
    /** The share of all headings, and the grains beside its own width, from which a strand takes tracks. */
    private static final double HEADINGS = 1 / 8.0;

    private static final double LEEWAY = 1.5;

    private final Chords chords;
    private final Map<Long, Integer> strays = new HashMap<>();
    private final double strayLength;

    private Coincidences(Strands strands, Chords chords) {
        this.chords = chords;
        BitSet tracks = new BitSet();
        int count = 0;
        for (int chord = 0; chord < chords.count; chord++) {
            if (strands.ownerOf(chord) == Strands.NONE && chords.isChord(chord)) {
                strays.merge(tile(chords.x[chord], chords.y[chord]), 1, Integer::sum);
                tracks.set(chords.track[chord]);
                count++;
            }
        }
        strayLength = Math.max(StrandTracer.SHORTEST, (double) count / Math.max(1, tracks.cardinality()));
    }

    static Strands without(Strands strands, Chords chords) {
        Coincidences test = new Coincidences(strands, chords);
        Strands kept = new Strands(chords);
        strands.all.stream().filter(test::isBeyondChance).forEach(kept::add);
        return kept;
    }

    private boolean isBeyondChance(List<Bundle> strand) {
        int tracks = Bundle.tracksIn(strand, chords);
        double stay = Station.STEP
                * strand.stream().mapToInt(bundle -> bundle.chords().length).sum()
                / tracks;
        double expected = 0;
        for (Bundle bundle : strand) {
            double width = 2 * bundle.station().radius() + LEEWAY;
            // To stay in the strand for long, a stray must have very nearly its heading.
            double headings = Math.min(HEADINGS, 2 * width / stay / Angles.TURN);
            // Strays cross the first station, and more of them begin along the way.
            expected +=
                    density(bundle.station()) * width * headings * (1.0 / strand.size() + Station.STEP / strayLength);
        }
        // Any track starts a strand, so it is the others that are the coincidence.
        return Gamma.regularizedGammaP(tracks - 1, expected) < FALSE_ALARM;
    }

    /** The length of stray track in a unit of area, where there is any. */
    private double density(Station station) {
        int count = 0;
        int tiles = 0;
        for (int across = -TILE; across <= TILE; across += TILE) {
            for (int down = -TILE; down <= TILE; down += TILE) {
                int inTile = strays.getOrDefault(tile(station.x() + across, station.y() + down), 0);
                count += inTile;
                tiles += inTile > 0 ? 1 : 0;
            }
        }
        return (double) count / (Math.max(4, tiles) * TILE * TILE);
    }

    private static long tile(double x, double y) {
        return (long) Math.floor(x / TILE) * 1_000_003 + (long) Math.floor(y / TILE);
    }
}
