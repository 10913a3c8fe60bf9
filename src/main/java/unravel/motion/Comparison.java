package unravel.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import unravel.support.Quantiles;

/** How well a frame fits the still frame under one field of shifts, tile by tile, and how the field should change. */
final class Comparison {
    private static final int FEWEST_POINTS = 8;
    /** Every second pixel is compared, as on a chessboard: a softened picture holds no more. */
    private static final int STRIDE = 2;
    /** No tile is trusted as if its misfit were below this share of the typical one. */
    private static final double LEAST_MISFIT = 0.5;
    /** The misfit that interpolation leaves in a perfect fit. */
    private static final double RESIDUE = 1e-4;

    private static final double ALIKE = 0.5;

    /** Takes a pixel of the frame, with the still frame's value and slopes for the same tissue. */
    interface Pairs {
        void accept(int column, int row, float value, float[] still);
    }

    /** Sums over a tile: f is the frame, t the still frame, and x and y are the still frame's slopes. */
    private static final class Sums {
        private int count;
        private double column;
        private double row;
        private double ff;
        private double ft;
        private double tt;
        private double xf;
        private double yf;
        private double xt;
        private double yt;
        private double xx;
        private double xy;
        private double yy;

        void add(int atColumn, int atRow, float f, float[] still) {
            float t = still[0];
            float x = still[1];
            float y = still[2];
            count++;
            column += atColumn;
            row += atRow;
            ff += f * f;
            ft += f * t;
            tt += t * t;
            xf += x * f;
            yf += y * f;
            xt += x * t;
            yt += y * t;
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }

        double misfit() {
            return (ff - ft * ft / tt) / count;
        }
    }

    private final Texture frame;
    private final List<Sums> tiles;

    Comparison(Texture frame, Interpolant still, Tiling tiling, float[] field) {
        this.frame = frame;
        Sums[] sums = new Sums[tiling.count()];
        Arrays.setAll(sums, tile -> new Sums());
        forPairs(
                frame,
                still,
                tiling,
                field,
                (column, row, value, sample) -> sums[tiling.tileAt(column, row)].add(column, row, value, sample));
        tiles = Arrays.stream(sums)
                .filter(tile -> tile.count >= FEWEST_POINTS && tile.tt > 0)
                .toList();
    }

    static void forPairs(Texture frame, Interpolant still, Tiling tiling, float[] field, Pairs pairs) {
        float[] sample = new float[3];
        double scale = 1.0 / frame.bin();
        for (int row = 0; row < frame.height(); row++) {
            double[] line = tiling.along(field, row);
            for (int column = row % STRIDE; column < frame.width(); column += STRIDE) {
                float value = frame.values()[row * frame.width() + column];
                if (!Float.isNaN(value)
                        && still.at(
                                column + scale * tiling.shift(line, column, 0),
                                row + scale * tiling.shift(line, column, 1),
                                sample)) {
                    pairs.accept(column, row, value, sample);
                }
            }
        }
    }

    /** The correlation of the two where they overlap; 0 when they do not. */
    double match() {
        double powers = total(tile -> tile.ff) * total(tile -> tile.tt);
        return powers > 0 ? total(tile -> tile.ft) / Math.sqrt(powers) : 0;
    }

    /** The share of the tiles in which the two are alike. */
    double alikeShare() {
        long alike = tiles.stream()
                .filter(tile -> tile.ft > ALIKE * Math.sqrt(tile.ff * tile.tt))
                .count();
        return (double) alike / Math.max(1, tiles.size());
    }

    /** How many independent values were compared. */
    double grains() {
        return total(tile -> tile.count) / pointsInGrain();
    }

    /** A tile has a gain of its own, so one that shows other things than the still frame hardly pulls. */
    List<Pull> pulls() {
        double typical = Quantiles.of(tiles.stream().mapToDouble(Sums::misfit).toArray(), 0.5);
        double perGrain = pointsInGrain();
        List<Pull> pulls = new ArrayList<>();
        for (Sums tile : tiles) {
            double gain = tile.ft / tile.tt;
            if (gain > 0) {
                double first =
                        gain / (perGrain * frame.bin() * (Math.max(tile.misfit(), LEAST_MISFIT * typical) + RESIDUE));
                double second = first * gain / frame.bin();
                pulls.add(new Pull(
                        frame.inFrame(tile.column / tile.count),
                        frame.inFrame(tile.row / tile.count),
                        first * (tile.xf - gain * tile.xt),
                        first * (tile.yf - gain * tile.yt),
                        second * (tile.xx - tile.xt * tile.xt / tile.tt),
                        second * (tile.xy - tile.xt * tile.yt / tile.tt),
                        second * (tile.yy - tile.yt * tile.yt / tile.tt)));
            }
        }
        return pulls;
    }

    /** The area under the squared autocorrelation, were that Gaussian. */
    private double pointsInGrain() {
        double slopes = total(tile -> tile.xx) * total(tile -> tile.yy);
        return slopes > 0 ? Math.max(1, Math.PI * total(tile -> tile.tt) / Math.sqrt(slopes) / STRIDE) : 1;
    }

    private double total(ToDoubleFunction<Sums> part) {
        double sum = 0;
        for (Sums tile : tiles) {
            sum += part.applyAsDouble(tile);
        }
        return sum;
    }
}
