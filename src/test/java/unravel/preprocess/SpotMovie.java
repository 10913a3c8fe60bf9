package unravel.preprocess;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Cleaning;
import unravel.settings.Overrides;
import unravel.support.Cancellation;
import unravel.support.Notice;
import unravel.support.Workers;

/** A camera's frames, drawn without any of the product's code. Each step changes the frames and returns the movie. */
public final class SpotMovie {
    public static final int SIDE = 64;
    public static final double SIGMA = 1.5;

    /** A pixel's new value. */
    public interface Change {
        double at(int frame, int x, int y, double value);
    }

    private final float[][] frames;
    private final Random random;

    public SpotMovie(int frameCount, long seed) {
        frames = new float[frameCount][SIDE * SIDE];
        random = new Random(seed);
    }

    /** Four spots that cross the middle of the frame, on rows 17, 27, 37 and 47. */
    public static SpotMovie walkers(int frameCount, double height, long seed) {
        SpotMovie movie = new SpotMovie(frameCount, seed);
        for (int spot = 0; spot < 4; spot++) {
            movie.spot(
                    spot % 2 == 0 ? 14 : 50,
                    17.3 + 10 * spot,
                    (spot % 2 == 0 ? 36.0 : -36.0) / frameCount,
                    SIGMA,
                    height);
        }
        return movie;
    }

    public SpotMovie spot(double startX, double row, double speed, double sigma, double height) {
        return change((frame, x, y, value) -> {
            double dx = x - startX - speed * frame;
            double squared = (dx * dx + (y - row) * (y - row)) / (sigma * sigma);
            return squared > 80 ? value : value + height * Math.exp(-squared / 2);
        });
    }

    public SpotMovie noise(double level, double deviation) {
        return change((frame, x, y, value) -> Math.rint(value + level + deviation * random.nextGaussian()));
    }

    public SpotMovie photons(double level) {
        return change((frame, x, y, value) -> {
            int count = 0;
            for (double waited = -Math.log(random.nextDouble());
                    waited < value + level;
                    waited -= Math.log(random.nextDouble())) {
                count++;
            }
            return count;
        });
    }

    /** Each photon gives an exponential number of counts, as in an electron-multiplying camera. */
    public SpotMovie amplified(double gain) {
        return change((frame, x, y, value) -> IntStream.range(0, (int) value)
                .mapToDouble(photon -> -gain * Math.log(random.nextDouble()))
                .sum());
    }

    /** Magnitudes of the spots in complex noise that neighbouring pixels share, with a mean power of 1. */
    public SpotMovie speckle() {
        for (float[] frame : frames) {
            double[] real = grains();
            double[] imaginary = grains();
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] = (float) Math.hypot(frame[pixel] + real[pixel], imaginary[pixel]);
            }
        }
        return this;
    }

    private double[] grains() {
        double[] white = IntStream.range(0, SIDE * SIDE + SIDE + 1)
                .mapToDouble(i -> random.nextGaussian())
                .toArray();
        return IntStream.range(0, SIDE * SIDE)
                .mapToDouble(i -> (white[i] + white[i + 1] + white[i + SIDE] + white[i + SIDE + 1]) / Math.sqrt(8))
                .toArray();
    }

    /** As a scanner shows them, with white at that amplitude. */
    public SpotMovie onScreen(double white, double range, double gamma, int black) {
        return change((frame, x, y, value) -> Math.rint(black
                + (255 - black)
                        * Math.pow(Math.max(0, Math.min(1, 1 + 20 * Math.log10(value / white) / range)), gamma)));
    }

    public SpotMovie eightBit() {
        return change((frame, x, y, value) -> Math.max(0, Math.min(255, Math.rint(value))));
    }

    public SpotMovie change(Change change) {
        for (int frame = 0; frame < frames.length; frame++) {
            for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
                frames[frame][pixel] = (float) change.at(frame, pixel % SIDE, pixel / SIDE, frames[frame][pixel]);
            }
        }
        return this;
    }

    /** Writes the number of each frame, divided by a period, in digits of seven strokes. */
    public SpotMovie clock(int left, int top, int period, double ink) {
        int[] strokes = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
        return change((frame, x, y, value) -> {
            int column = (x - left) % 7;
            int row = y - top;
            if (x < left || x >= left + 14 || column > 4 || row < 0 || row > 8) {
                return value;
            }
            int side = column == 4
                    ? (row <= 4 ? 2 : 0) | (row >= 4 ? 4 : 0)
                    : column == 0 ? (row <= 4 ? 32 : 0) | (row >= 4 ? 16 : 0) : 0;
            int bar = row == 0 ? 1 : row == 8 ? 8 : row == 4 ? 64 : 0;
            return (strokes[frame / period / (x < left + 7 ? 10 : 1) % 10] & (side | bar)) != 0 ? ink : value;
        });
    }

    public Stack stack() {
        return Stack.ofReal(SIDE, SIDE, frames);
    }

    public Cleaned cleaned(Cleaning cleaning) {
        return Cleaner.clean(stack(), cleaning, Workers.everyCore());
    }

    public Cleaned cleaned() {
        return cleaned(Cleaning.DEFAULTS);
    }

    public Observation observed() {
        return Observation.of(cleaned(), Overrides.NONE, new Cancellation());
    }

    public static int pixel(int x, int y) {
        return y * SIDE + x;
    }

    /** The pixels that a cleaned frame lacks. */
    public static List<Integer> leftOut(Cleaned cleaned, int frame) {
        return IntStream.range(0, SIDE * SIDE)
                .filter(pixel -> Float.isNaN(cleaned.stack().real()[frame][pixel]))
                .boxed()
                .toList();
    }

    public static String said(Cleaned cleaned) {
        return cleaned.notices().stream().map(Notice::line).collect(Collectors.joining("\n"));
    }
}
