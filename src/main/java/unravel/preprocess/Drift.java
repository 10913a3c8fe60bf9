package unravel.preprocess;

import java.util.Arrays;
import unravel.imaging.Stack;
import unravel.support.Quantiles;

/**
 * How the background changes with time, as with bleaching or a flickering lamp: a level for each frame, and a smooth
 * map for each short run of frames. Such maps would take in slow sources too, so they are made only for a stack whose
 * overall level is seen to change.
 */
final class Drift {
    private static final int PROBES = 1500;
    /** In units of the noise. Smaller drifts do no harm, and are mostly the sources' own coming and going. */
    private static final double NEGLIGIBLE = 0.25;

    private static final int FRAMES_PER_MAP = 8;
    /** In PSF widths. */
    private static final double DETAIL = 6;

    private final Stack stack;
    private final Field field;
    private final float[] background;
    private final SmoothMap grid;
    private final double[] levels;
    /** By run of frames and by cell; none when the background is steady. */
    private final float[][] maps;

    /** With no noise to compare with, the background is taken to be steady. */
    Drift(Stack stack, Field field, float[] background, double noise, double sigma) {
        this.stack = stack;
        this.field = field;
        this.background = background;
        grid = new SmoothMap(field, DETAIL * sigma);
        levels = new double[noise > 0 ? stack.frameCount() : 0];
        Arrays.setAll(levels, this::levelOf);
        double usual = Arrays.stream(levels).average().orElse(0);
        double variance = Arrays.stream(levels)
                .map(level -> (level - usual) * (level - usual))
                .average()
                .orElse(0);
        maps = new float[Math.sqrt(variance) > NEGLIGIBLE * noise ? Math.max(1, levels.length / FRAMES_PER_MAP) : 0][];
        Arrays.setAll(maps, this::mapOf);
    }

    /** The background of one frame; not to be written to. */
    float[] backgroundOf(int frame) {
        if (maps.length == 0) {
            return background;
        }
        double position = (frame + 0.5) * maps.length / levels.length - 0.5;
        int before = Math.max(0, Math.min(maps.length - 2, (int) position));
        float[] after = maps[Math.min(maps.length - 1, before + 1)];
        float[] cells = maps[before].clone();
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] += (float) ((position - before) * (after[cell] - cells[cell]) + levels[frame]);
        }
        float[] whole = grid.enlarged(cells);
        for (int pixel = 0; pixel < whole.length; pixel++) {
            whole[pixel] += background[pixel];
        }
        return whole;
    }

    private double levelOf(int frame) {
        int stride = (field.pixels() / PROBES) | 1;
        float[] values = new float[field.pixels() / stride + 1];
        int count = 0;
        for (int pixel = 0; pixel < field.pixels(); pixel += stride) {
            values[count] = excess(frame, pixel);
            count += Float.isNaN(values[count]) ? 0 : 1;
        }
        return Quantiles.of(values, count, 0.35);
    }

    private float[] mapOf(int run) {
        int first = (int) ((long) run * levels.length / maps.length);
        int end = (int) ((run + 1L) * levels.length / maps.length);
        float[] means = new float[field.pixels()];
        for (int frame = first; frame < end; frame++) {
            for (int pixel = 0; pixel < means.length; pixel++) {
                means[pixel] += (float) (excess(frame, pixel) - levels[frame]) / (end - first);
            }
        }
        return grid.medians(means);
    }

    /** NaN where nothing was measured. */
    private float excess(int frame, int pixel) {
        int at = (field.top() + pixel / field.width()) * stack.width() + field.left() + pixel % field.width();
        return field.contains(pixel) ? stack.real()[frame][at] - background[pixel] : Float.NaN;
    }
}
