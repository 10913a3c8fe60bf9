package unravel.motion;

import java.util.List;
import unravel.imaging.ShiftGrid;
import unravel.support.Quantiles;

/** Lays frames on one still texture. Immutable, and safe on any thread. */
final class Registration {
    private static final int MOST_STEPS = 12;
    /** A change of the field below this, in pixels of the texture, ends the steps. */
    private static final double SETTLED = 0.004;
    /** How far a frame is looked for, as a share of the field's shorter side. */
    private static final double FARTHEST = 0.25;

    private static final int SEARCH_POINTS = 2500;

    private record Level(Texture texture, Interpolant interpolant, Tiling tiling) {
        Level(Texture texture, ShiftGrid grid) {
            this(
                    texture,
                    new Interpolant(texture.values(), texture.width()),
                    new Tiling(grid, texture.width(), texture.height(), texture.bin()));
        }
    }

    private final ShiftGrid grid;
    private final ShiftModel model;
    private final Level fine;
    private final Level coarse;

    Registration(Texture still, ShiftGrid grid, ShiftModel model) {
        this.grid = grid;
        this.model = model;
        fine = new Level(still, grid);
        coarse = new Level(still.coarser(), grid);
    }

    /** The frame as it lies, without any shift. */
    Alignment unmoved(Texture frame) {
        float[] field = new float[grid.size()];
        return new Alignment(field, new Comparison(frame, fine.interpolant, fine.tiling, field));
    }

    /** From a field that is right to within the size of a grain of the texture. */
    Alignment from(float[] start, Texture frame) {
        return descend(fine, start, frame);
    }

    /** With no idea of where the frame lies. */
    Alignment search(Texture frame) {
        Texture small = frame.coarser();
        return from(descend(coarse, bestTranslation(small), small).field(), frame);
    }

    /** The root mean square distance between two fields, over the tiles that pull. */
    double distance(float[] one, float[] other, List<Pull> tiles) {
        float[] difference = one.clone();
        for (int i = 0; i < difference.length; i++) {
            difference[i] -= other[i];
        }
        double[] shift = new double[2];
        double squares = 0;
        for (Pull tile : tiles) {
            grid.shift(difference, tile.x(), tile.y(), shift);
            squares += (shift[0] * shift[0] + shift[1] * shift[1]) / tiles.size();
        }
        return Math.sqrt(squares);
    }

    /** The size of the difference from the still frame at the median pixel. */
    double medianMisfit(Texture frame, float[] field) {
        float[] misfits = new float[frame.values().length];
        int[] count = new int[1];
        Comparison.forPairs(
                frame,
                fine.interpolant,
                fine.tiling,
                field,
                (column, row, value, still) -> misfits[count[0]++] = Math.abs(value - still[0]));
        return Quantiles.of(misfits, count[0], 0.5);
    }

    private Alignment descend(Level level, float[] start, Texture frame) {
        float[] field = start;
        for (int step = 1; ; step++) {
            Comparison fit = new Comparison(frame, level.interpolant, level.tiling, field);
            List<Pull> pulls = fit.pulls();
            float[] next = model.improved(field, pulls);
            // A poor match cannot place a frame finely, however many steps are taken.
            double settled = frame.bin() * (SETTLED + 0.05 * (1 - fit.match()));
            if (step == MOST_STEPS || distance(field, next, pulls) < settled) {
                return new Alignment(next, fit);
            }
            field = next;
        }
    }

    private float[] bestTranslation(Texture frame) {
        int reach = (int) (FARTHEST * Math.min(frame.width(), frame.height()));
        int stride = (int) Math.ceil(Math.sqrt((double) frame.values().length / SEARCH_POINTS));
        float[] field = new float[grid.size()];
        double best = 0;
        for (int down = -reach; down <= reach; down++) {
            for (int across = -reach; across <= reach; across++) {
                double product = product(frame, across, down, stride);
                if (product > best) {
                    best = product;
                    for (int i = 0; i < field.length; i++) {
                        field[i] = frame.bin() * (float) (i % 2 == 0 ? across : down);
                    }
                }
            }
        }
        return field;
    }

    /** Not divided by the overlap, which favours the nearer of two shifts that fit alike. */
    private double product(Texture frame, int across, int down, int stride) {
        int width = frame.width();
        float[] own = frame.values();
        float[] still = coarse.texture.values();
        float sum = 0;
        for (int row = Math.max(0, -down); row < frame.height() - Math.max(0, down); row += stride) {
            int end = (row + 1) * width - Math.max(0, across);
            for (int i = row * width + Math.max(0, -across); i < end; i += stride) {
                float product = own[i] * still[i + down * width + across];
                sum += Float.isNaN(product) ? 0 : product;
            }
        }
        return sum;
    }
}
