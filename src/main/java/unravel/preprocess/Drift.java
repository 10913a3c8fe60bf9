package unravel.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.Cancellation;
import unravel.support.Quantiles;

/**
 * How the background changes with time, as with bleaching, a flash or a flickering lamp: a smooth map for each frame.
 * Such maps cost time and could take in some of a crowd, so they are made only when the level is seen to change.
 */
final class Drift {
    private static final int PROBES = 1800;
    /** The field is also watched in so many parts along each side. */
    private static final int PARTS = 3;
    /** In units of the noise. Smaller changes do no harm, and are mostly the sources' own coming and going. */
    private static final double NEGLIGIBLE = 0.25;

    private static final double FLASH = 0.75;
    private static final double LOCAL_FLASH = 2;
    /** In PSF widths. */
    private static final double DETAIL = 4;

    private final Stack stack;
    private final Sample sample;
    private final SmoothMap map;
    /** By frame and by cell, in the sample's unit; none when the background is steady. */
    private final float[][] cells;

    /** The noise is in the sample's unit. With none to compare with, the background is taken to be steady. */
    Drift(Stack stack, Sample sample, double noise, double sigma, Cancellation cancellation) {
        this.stack = stack;
        this.sample = sample;
        map = new SmoothMap(sample.field(), DETAIL * sigma, false);
        float[] usual = noise > 0 ? Statistics.overTime(sample.real(), 0.5) : new float[0];
        cells = new float[noise > 0 && changes(usual, noise) ? stack.frameCount() : 0][];
        GroundFit ground = new GroundFit(sample.field(), map, sigma);
        for (int frame = 0; frame < cells.length; frame++) {
            cancellation.throwIfRequested();
            float[] values = Sample.cropped(stack.real()[frame], stack.width(), sample.field(), sample.unit());
            cells[frame] = ground.cells(Statistics.difference(values, usual), false, noise, 0.06 * noise);
        }
    }

    boolean isSteady() {
        return cells.length == 0;
    }

    /** The sample, as if the background had kept steady. */
    Sample steadied() {
        if (isSteady()) {
            return sample;
        }
        float[][] real = new float[sample.real().length][];
        Arrays.setAll(real, i -> Statistics.difference(sample.real()[i], map.enlarged(cells[sample.frames()[i]])));
        return new Sample(sample.field(), sample.unit(), sample.frames(), real, null, sample.next());
    }

    /** The background of one frame from the steady one, both in the stack's unit; not to be written to. */
    float[] backgroundOf(int frame, float[] steady) {
        if (isSteady()) {
            return steady;
        }
        float[] whole = map.enlarged(cells[frame]);
        for (int pixel = 0; pixel < whole.length; pixel++) {
            whole[pixel] = (float) (whole[pixel] * sample.unit() + steady[pixel]);
        }
        return whole;
    }

    private boolean changes(float[] usual, double noise) {
        Field field = sample.field();
        int[] probes = Spread.some(
                IntStream.range(0, field.pixels()).filter(field::contains).toArray(), PROBES);
        double[] levels = levels(probes, usual);
        double variance =
                Arrays.stream(levels).map(level -> level * level).average().orElse(0);
        boolean changes = Math.sqrt(variance) > NEGLIGIBLE * noise
                || Arrays.stream(levels).anyMatch(level -> level > FLASH * noise);
        for (int part = 0; part < PARTS * PARTS && !changes; part++) {
            int wanted = part;
            int[] some = Arrays.stream(probes)
                    .filter(pixel -> pixel / field.width() * PARTS / field.height() * PARTS
                                    + pixel % field.width() * PARTS / field.width()
                            == wanted)
                    .toArray();
            changes = some.length > PROBES / 30
                    && Arrays.stream(levels(some, usual)).anyMatch(level -> level > LOCAL_FLASH * noise);
        }
        return changes;
    }

    /** How far the level of those pixels is from its median, in each frame that measures them. */
    private double[] levels(int[] probes, float[] usual) {
        Field field = sample.field();
        int[] places = Arrays.stream(probes)
                .map(pixel ->
                        (field.top() + pixel / field.width()) * stack.width() + field.left() + pixel % field.width())
                .toArray();
        float[] values = new float[probes.length];
        double[] levels = Arrays.stream(stack.real())
                .mapToDouble(frame -> {
                    for (int i = 0; i < values.length; i++) {
                        values[i] = (float) (frame[places[i]] / sample.unit()) - usual[probes[i]];
                    }
                    return Statistics.quantile(values, 0.4);
                })
                .filter(Double::isFinite)
                .toArray();
        double middle = Quantiles.of(levels, 0.5);
        return Arrays.stream(levels).map(level -> Math.abs(level - middle)).toArray();
    }
}
