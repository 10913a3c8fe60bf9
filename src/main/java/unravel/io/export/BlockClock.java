package unravel.io.export;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import unravel.curve.Track;

/** Other tools know no blocks: these are laid end to end, so that their tracks do not seem simultaneous. */
final class BlockClock {
    private final Map<Integer, Long> starts = new HashMap<>();

    BlockClock(Iterable<Track> tracks) {
        Map<Integer, Integer> lengths = new TreeMap<>();
        for (Track track : tracks) {
            lengths.merge(track.block(), track.lastFrame() + 1, Math::max);
        }
        long start = 0;
        for (Map.Entry<Integer, Integer> block : lengths.entrySet()) {
            starts.put(block.getKey(), start);
            start += block.getValue();
        }
    }

    long firstFrame(Track track) {
        return starts.getOrDefault(track.block(), 0L) + track.firstFrame();
    }
}
