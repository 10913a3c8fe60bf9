package unravel.preprocess.grey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;

/**
 * Recognises log compression by the grey levels of the noise. The power of speckle is exponential, so that its decibels
 * have one lopsided shape and a deviation of 5.6 dB, whatever the gain. A camera's noise leans the other way, if at all.
 *
 * <p>Levels that go as the power to the λ have λ = 0 for decibels, about 0.3 for normal noise and 0.5 for plain
 * magnitudes. Three quantiles give λ, and need not lie in the part that black has cut off.
 */
final class Speckle {
    private static final int LEVELS = 256;
    private static final int TILE = 16;
    private static final int MOST_TILES = 150;
    private static final int MOST_FRAMES = 200;
    private static final int FEWEST_VALUES = 400;
    /** Higher quantiles belong to the bubbles. */
    private static final double HIGHEST = 0.9;

    private static final double MOST_BLACK = 0.72;
    /** Interpolation and video compression smear black over so many levels. */
    private static final int SMEARED = 10;

    private static final double DECIBELS_PER_LOG_POWER = 10 / Math.log(10);
    /** The λ up to which the levels are straight decibels; faint bubbles and side lobes raise it a little. */
    private static final double STRAIGHT = 0.1;

    private static final double UPPER_STRAIGHT = 0.2;
    private static final double LEAST_RANGE = 15;
    private static final double MOST_RANGE = 110;
    private static final double[] DARKER_MAPS = {1.15, 1.3, 1.45, 1.6, 1.8};
    private static final double[] LIGHTER_MAPS = {0.9, 0.8, 0.7, 0.6, 0.5};
    /** The correlation in sign of neighbouring pixels from which the noise is a beamformer's, and no camera's. */
    private static final double GRAINY = 0.1;
    /** The least share of the tiles in which the noise must show. */
    private static final double SHOWING = 0.25;

    private record Shape(double power, double upperPower, double range) {}

    private final GreyScale plain;
    private final double step;
    private final boolean grainy;
    private int measuredTiles;
    /** For each tile, the share of the values up to each level: at the pixels that bubbles seldom visit, and at all. */
    private final List<double[]> quiet = new ArrayList<>();

    private final List<double[]> all = new ArrayList<>();

    /** Only black and white of the scale are used. */
    Speckle(Stack stack, GreyScale plain) {
        this.plain = plain;
        step = plain.white() / (LEVELS - 1);
        float[][] frames = Arrays.stream(Spread.frames(stack, MOST_FRAMES))
                .mapToObj(frame -> stack.real()[frame])
                .toArray(float[][]::new);
        int across = (stack.width() + TILE - 1) / TILE;
        int tiles = across * ((stack.height() + TILE - 1) / TILE);
        for (int tile : Spread.some(IntStream.range(0, tiles).toArray(), MOST_TILES)) {
            int left = tile % across * TILE;
            int top = tile / across * TILE;
            addTile(
                    frames,
                    IntStream.range(0, TILE * TILE)
                            .filter(i -> left + i % TILE < stack.width() && top + i / TILE < stack.height())
                            .map(i -> (top + i / TILE) * stack.width() + left + i % TILE)
                            .toArray());
        }
        float[][] changes = IntStream.range(1, Math.min(frames.length, 5))
                .mapToObj(i -> signs(Statistics.difference(frames[i], frames[i - 1])))
                .toArray(float[][]::new);
        grainy = Math.max(Statistics.correlation(changes, 1), Statistics.correlation(changes, stack.width())) > GRAINY;
    }

    /** Empty when the noise is not that of log-compressed echoes, or cannot be seen. */
    Optional<GreyScale> scale() {
        // Tissue that keeps still shows its speckle across the field, and not in any one pixel.
        return scaleOf(quiet).or(() -> scaleOf(all));
    }

    /** From the width of the noise alone, for frames whose noise has been smoothed out of its shape. */
    Optional<GreyScale> roughScale() {
        double range = shapeOf(quiet, plain).range;
        return grainy && range > LEAST_RANGE && range < MOST_RANGE
                ? Optional.of(plain.with(range, 1))
                : Optional.empty();
    }

    /** Whether the noise is as coarse as on a scanner's screen, and not that of plain magnitudes. */
    boolean mayBeCompressed() {
        Shape shape = shapeOf(quiet, plain);
        return grainy && shape.range < 2 * MOST_RANGE && shape.power < 0.4;
    }

    private Optional<GreyScale> scaleOf(List<double[]> tiles) {
        GreyScale scale = plain;
        Shape shape = shapeOf(tiles, scale);
        double[] maps = !grainy
                ? new double[0]
                : shape.power > STRAIGHT ? DARKER_MAPS : shape.power < -STRAIGHT / 2 ? LIGHTER_MAPS : new double[0];
        for (double gamma : maps) {
            Shape bent = shapeOf(tiles, plain.with(0, gamma));
            if (Math.abs(bent.power - STRAIGHT / 4) < Math.abs(shape.power - STRAIGHT / 4)) {
                shape = bent;
                scale = plain.with(0, gamma);
            }
        }
        return Math.abs(shape.power) < STRAIGHT
                        && Math.abs(shape.upperPower) < UPPER_STRAIGHT
                        && shape.range > LEAST_RANGE
                        && shape.range < MOST_RANGE
                ? Optional.of(scale.with(shape.range, scale.gamma()))
                : Optional.empty();
    }

    /** The medians over the tiles; NaN when they are too few. */
    private Shape shapeOf(List<double[]> tiles, GreyScale scale) {
        if (tiles.size() < SHOWING * measuredTiles) {
            return new Shape(Double.NaN, Double.NaN, Double.NaN);
        }
        float[] power = new float[tiles.size()];
        float[] upperPower = new float[tiles.size()];
        float[] range = new float[tiles.size()];
        for (int i = 0; i < power.length; i++) {
            double[] tile = tiles.get(i);
            double lowest = logPower(cutOff(tile) + 0.03);
            double highest = logPower(HIGHEST);
            power[i] = (float) power(tile, scale, lowest, highest);
            upperPower[i] = (float) power(tile, scale, Math.max(lowest, logPower(0.3)), highest);
            range[i] = (float) (DECIBELS_PER_LOG_POWER
                    * (highest - lowest)
                    / (level(tile, scale, highest) - level(tile, scale, lowest)));
        }
        return new Shape(
                Statistics.quantile(power, 0.5), Statistics.quantile(upperPower, 0.5), Statistics.quantile(range, 0.5));
    }

    private double power(double[] tile, GreyScale scale, double from, double to) {
        double middle = level(tile, scale, (from + to) / 2);
        return Math.log((level(tile, scale, to) - middle) / (middle - level(tile, scale, from))) / ((to - from) / 2);
    }

    /** The logarithm of a quantile of exponential power with a mean of 1. */
    private static double logPower(double share) {
        return Math.log(-Math.log(1 - share));
    }

    private double level(double[] tile, GreyScale scale, double logPower) {
        double share = 1 - Math.exp(-Math.exp(logPower));
        int level = 0;
        while (tile[level] < share) {
            level++;
        }
        double below = level == 0 ? 0 : tile[level - 1];
        return scale.straightened(step * (level - 0.5 + (share - below) / (tile[level] - below)));
    }

    private static float[] signs(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.signum(values[i]);
        }
        return values;
    }

    /** The share of the values that are black, or may have been. */
    private double cutOff(double[] tile) {
        return tile[Math.min(LEVELS - 1, (int) Math.round(plain.black() / step) + SMEARED)];
    }

    /** The quiet pixels are chosen on half of the frames and counted on the others, lest the choice cut off their tail. */
    private void addTile(float[][] frames, int[] pixels) {
        float[] means = new float[pixels.length];
        for (int i = 0; i < pixels.length; i++) {
            double sum = 0;
            int count = 0;
            for (int frame = 0; frame < frames.length; frame += 2) {
                float value = frames[frame][pixels[i]];
                sum += Float.isNaN(value) ? 0 : value;
                count += Float.isNaN(value) ? 0 : 1;
            }
            means[i] = (float) (sum / count);
        }
        double limit = Statistics.quantile(means, 0.4);
        measuredTiles += Double.isNaN(limit) ? 0 : 1;
        count(
                frames,
                IntStream.range(0, pixels.length)
                        .filter(i -> means[i] <= limit)
                        .map(i -> pixels[i])
                        .toArray(),
                quiet);
        count(frames, pixels, all);
    }

    private void count(float[][] frames, int[] pixels, List<double[]> tiles) {
        double[] upTo = new double[LEVELS];
        for (int frame = 1; frame < frames.length; frame += 2) {
            for (int pixel : pixels) {
                float value = frames[frame][pixel];
                if (!Float.isNaN(value)) {
                    upTo[(int) Math.round(value / step)]++;
                }
            }
        }
        for (int level = 1; level < LEVELS; level++) {
            upTo[level] += upTo[level - 1];
        }
        double total = upTo[LEVELS - 1];
        Arrays.setAll(upTo, level -> upTo[level] / total);
        if (total >= FEWEST_VALUES && cutOff(upTo) < MOST_BLACK && upTo[LEVELS - 2] > HIGHEST) {
            tiles.add(upTo);
        }
    }
}
