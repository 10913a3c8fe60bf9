package unravel.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import unravel.curve.Track;
import unravel.imaging.Calibration;

/** Tracks whose maps and measurements are known in closed form. */
public final class SimulatedTracks {
    /** 100 µm pixels at 1000 Hz: a pixel per frame is 100 mm/s. */
    public static final Calibration SQUARE = new Calibration(new Calibration.PixelSize(0.1, 0.1), 1000.0, null);
    /** Pixels twice as high as wide. */
    public static final Calibration OBLONG = new Calibration(new Calibration.PixelSize(0.1, 0.2), 1000.0, null);

    private SimulatedTracks() {}

    /** Samples a path and its derivative, both as functions of the frames since the first. */
    public static Track along(int id, int firstFrame, int frames, DoubleUnaryOperator x, DoubleUnaryOperator y) {
        float[][] samples = new float[5][frames];
        for (int i = 0; i < frames; i++) {
            samples[0][i] = (float) x.applyAsDouble(i);
            samples[1][i] = (float) y.applyAsDouble(i);
            samples[3][i] = (float) ((x.applyAsDouble(i + 1e-4) - x.applyAsDouble(i - 1e-4)) / 2e-4);
            samples[4][i] = (float) ((y.applyAsDouble(i + 1e-4) - y.applyAsDouble(i - 1e-4)) / 2e-4);
            double heading = Math.atan2(samples[4][i], samples[3][i]);
            double before = i == 0 ? heading : samples[2][i - 1];
            samples[2][i] = (float) (before + Math.IEEEremainder(heading - before, 2 * Math.PI));
        }
        double[] amplitude = new double[frames];
        Arrays.fill(amplitude, 1 + id % 7);
        return new Track(
                id,
                0,
                firstFrame,
                samples[0],
                samples[1],
                samples[2],
                samples[3],
                samples[4],
                amplitude,
                5 + id % 23,
                new float[0]);
    }

    public static Track straight(int id, double x, double y, double vx, double vy, int frames) {
        return along(id, 0, frames, t -> x + vx * t, t -> y + vy * t);
    }

    /** A level vessel from column 0 to 60, evenly filled, with a parabolic flow of 1 pixel per frame on its axis. */
    public static List<Track> poiseuille(int count, double row, double diameter) {
        return IntStream.range(0, count)
                .mapToObj(id -> {
                    double share = 2 * (id + 0.5) / count - 1;
                    double speed = 1.02 - share * share;
                    return straight(id, 0, row + share * diameter / 2, speed, 0, (int) Math.min(400, 60 / speed + 2));
                })
                .toList();
    }

    /** Tracks of 20 to 80 frames in winding vessels that cross, over 800 frames of a field of that size. */
    public static List<Track> network(int count, int width, int height, long seed) {
        Random random = new Random(seed);
        double[][] vessels = new double[40][];
        Arrays.setAll(vessels, vessel -> random.doubles(6).toArray());
        List<Track> tracks = new ArrayList<>();
        while (tracks.size() < count) {
            double[] vessel = vessels[(int) (vessels.length * Math.pow(random.nextDouble(), 1.6))];
            double cos = Math.cos(2 * Math.PI * vessel[2]);
            double sin = Math.sin(2 * Math.PI * vessel[2]);
            double share = Math.sin(random.nextDouble() * 2.6 - 1.3) * Math.sqrt(random.nextDouble());
            double offset = share * (0.25 + 1.2 * vessel[3] * vessel[3]);
            double speed = (0.15 + vessel[3]) * (1.05 - share * share);
            double start = (random.nextDouble() - 0.6) * width;
            DoubleUnaryOperator aside =
                    t -> offset + 7 * vessel[4] * Math.sin((start + speed * t) / (7 + 9 * vessel[5]));
            int frames = 20 + random.nextInt(61);
            Track track = along(
                    tracks.size(),
                    random.nextInt(800 - frames),
                    frames,
                    t -> vessel[0] * width + cos * (start + speed * t) - sin * aside.applyAsDouble(t),
                    t -> vessel[1] * height + sin * (start + speed * t) + cos * aside.applyAsDouble(t));
            if (IntStream.range(0, frames).allMatch(i -> within(track.x()[i], width) && within(track.y()[i], height))) {
                tracks.add(track);
            }
        }
        return List.copyOf(tracks);
    }

    private static boolean within(float position, int size) {
        return position >= -0.5 && position <= size - 0.5;
    }
}
