package unravel.settings;

import java.util.List;
import java.util.stream.IntStream;
import unravel.support.InputException;

/** A closed outline in the whole stack's pixels. A pixel is inside when its centre is, by the even-odd rule. */
public record MaskPolygon(List<Corner> corners) {
    /** A column and a row; the first pixel's centre is at (0, 0). */
    public record Corner(double x, double y) {
        public Corner {
            if (!(Math.abs(x) < 1e9 && Math.abs(y) < 1e9)) {
                throw new InputException("A polygon's corner cannot lie at " + x + ", " + y + ".");
            }
        }
    }

    public MaskPolygon {
        corners = List.copyOf(corners);
        if (corners.size() < 3) {
            throw new InputException("A polygon needs at least three corners, not " + corners.size() + ".");
        }
    }

    /** From x and y of each corner in turn. */
    public static MaskPolygon of(double... coordinates) {
        if (coordinates.length % 2 != 0) {
            throw new InputException(
                    "A polygon needs an x and a y for each corner, and has " + coordinates.length + " numbers.");
        }
        return new MaskPolygon(IntStream.range(0, coordinates.length / 2)
                .mapToObj(i -> new Corner(coordinates[2 * i], coordinates[2 * i + 1]))
                .toList());
    }

    /** A point on a left or an upper edge is inside, and one on a right or a lower edge is not. */
    public boolean contains(double x, double y) {
        boolean inside = false;
        Corner from = corners.get(corners.size() - 1);
        for (Corner to : corners) {
            if ((from.y > y) != (to.y > y) && x < from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y)) {
                inside = !inside;
            }
            from = to;
        }
        return inside;
    }
}
