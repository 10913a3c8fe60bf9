package unravel.io.tracks;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;

/**
 * Which columns of a table hold what, told from their headings. A column that is not there is -1.
 *
 * @param third a third coordinate, which must not vary
 * @param unit null when the headings do not say
 */
record TrackColumns(
        int count,
        int track,
        int block,
        int time,
        boolean inSeconds,
        int x,
        int y,
        int third,
        @Nullable PositionUnit unit) {
    static final String NEEDED = "track, frame, x and y";

    private static final String[] TRACK = {"track", "trackid", "particle", "trajectory", "tracknumber", "trackno"};

    /** Empty when the row is no header of a table of tracks. */
    static Optional<TrackColumns> of(List<String> headings) throws Refusal {
        List<String> names = headings.stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\ufffd]", ""))
                .map(name -> name.replaceFirst("^(position|pos)(?=[xyzt])", ""))
                .toList();
        // A bare t counts frames in napari's tables, and seconds or anything else in others'.
        boolean napari = names.indexOf("trackid") == 0 && names.indexOf("t") == 1;
        int frame = find(names, "frame", "frames", "framenumber", "frameindex", napari ? "t" : "frame");
        int time = frame >= 0 ? frame : find(names, "ts", "times", "tsec", "timesec");
        int x = coordinate(names, "x");
        int y = coordinate(names, "y");
        int z = coordinate(names, "z");
        int track = find(names, TRACK);
        if (track < 0 || time < 0 || x < 0 || Math.max(y, z) < 0) {
            return Optional.empty();
        }
        int down = y >= 0 ? y : z;
        String suffix = names.get(x).substring(1);
        if (!suffix.equals(names.get(down).substring(1))) {
            throw new Refusal("its columns " + headings.get(x) + " and " + headings.get(down) + " differ in unit");
        }
        // Unravel, trackpy and napari always write pixels.
        boolean inPixels = suffix.equals("still")
                || (suffix.isEmpty() && (napari || names.contains("particle") || names.contains("theta")));
        return Optional.of(new TrackColumns(
                headings.size(),
                track,
                find(names, "block"),
                time,
                frame < 0,
                x,
                down,
                y >= 0 ? z : -1,
                inPixels ? PositionUnit.PX : PositionUnit.named(suffix)));
    }

    /** With the tissue held still if there is such a column, and otherwise plain or with a unit. */
    private static int coordinate(List<String> names, String axis) throws Refusal {
        int plain = find(names, axis + "still", axis, axis + "\ufffdm");
        return plain >= 0
                ? plain
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).startsWith(axis)
                                && PositionUnit.named(names.get(i).substring(1)) != null)
                        .findFirst()
                        .orElse(-1);
    }

    private static int find(List<String> names, String... wanted) throws Refusal {
        for (String name : wanted) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new Refusal("it has two columns named " + name);
            }
            if (names.contains(name)) {
                return names.indexOf(name);
            }
        }
        return -1;
    }
}
