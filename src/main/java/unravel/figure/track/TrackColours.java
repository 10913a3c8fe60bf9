package unravel.figure.track;

import java.util.Comparator;
import java.util.List;
import unravel.curve.Track;
import unravel.figure.ColourMap;

/** The colours of one drawing's tracks. */
public final class TrackColours {
    private static final int[] PALETTE = {0x2f8cff, 0xf5801e, 0x22b573, 0xe0529c, 0x9a70f0, 0x14b8cf, 0xd4a800, 0xef4b4b
    };
    /** Headings share a colour within steps this small, so that a vector file needs few paths. */
    private static final int HEADING_STEPS = 64;

    private static final int MOST_TRACKS_JUDGED = 200;

    private static final int[] HEADING_COLOURS = headingColours();

    private final boolean byHeading;
    private final List<Integer> idsByPlace;

    public TrackColours(TrackDrawing drawing) {
        boolean few = drawing.tracks().size() <= PALETTE.length;
        byHeading = drawing.colouring() == TrackColouring.HEADING
                || (drawing.colouring() == TrackColouring.AUTOMATIC && !few && !wander(drawing.tracks()));
        // Colours follow where tracks start, so the same track has the same colour in a pinned result.
        idsByPlace = few
                ? drawing.tracks().stream()
                        .sorted(Comparator.comparingDouble(track -> track.y()[0] + 0.37 * track.x()[0]))
                        .map(Track::id)
                        .toList()
                : List.of();
    }

    /** Detects random walks: half their steps reverse, against almost none in a flow. */
    private static boolean wander(List<Track> tracks) {
        int steps = 0;
        int turnedBack = 0;
        for (Track track : tracks.subList(0, Math.min(tracks.size(), MOST_TRACKS_JUDGED))) {
            float[] x = track.x();
            float[] y = track.y();
            for (int i = 2; i < track.frameCount(); i++) {
                steps++;
                if ((x[i] - x[i - 1]) * (x[i - 1] - x[i - 2]) + (y[i] - y[i - 1]) * (y[i - 1] - y[i - 2]) < 0) {
                    turnedBack++;
                }
            }
        }
        return 5 * turnedBack > steps;
    }

    boolean byHeading() {
        return byHeading;
    }

    TrackTracer.Ink ink(Track track) {
        if (byHeading) {
            return TrackColours::ofHeading;
        }
        int rgb = ofTrack(track);
        return heading -> rgb;
    }

    public int ofTrack(Track track) {
        int place = idsByPlace.indexOf(track.id());
        return ofIndex(place >= 0 ? place : track.id());
    }

    public static int ofIndex(int index) {
        return PALETTE[Math.floorMod(index, PALETTE.length)];
    }

    private static int ofHeading(double heading) {
        return HEADING_COLOURS[
                (int) (heading * (HEADING_STEPS / (2 * Math.PI)) + HEADING_STEPS + 0.5) & (HEADING_STEPS - 1)];
    }

    private static int[] headingColours() {
        int[] colours = new int[HEADING_STEPS];
        for (int i = 0; i < HEADING_STEPS; i++) {
            colours[i] = ColourMap.ofHeading(2 * Math.PI * i / HEADING_STEPS).getRGB();
        }
        return colours;
    }
}
