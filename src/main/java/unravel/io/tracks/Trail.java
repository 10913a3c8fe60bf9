package unravel.io.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import unravel.curve.Track;
import unravel.io.bytes.Refusal;
import unravel.support.Numbers;

/**
 * One track as a file has it: positions at times, in the file's units and in any order.
 *
 * @param name what the file calls it, for messages
 */
record Trail(String name, int block, List<Fix> fixes) {
    /** A longer gap, in frames, parts the track: a straight line across it would be invented data. */
    private static final int LONGEST_GAP = 10;
    /** Times in seconds are rounded, so that a frame may be missed by this much. */
    private static final double SLACK = 0.02;

    record Fix(double time, double x, double y) {}

    Trail(String name, int block) {
        this(name, block, new ArrayList<>());
    }

    void add(double time, double x, double y) {
        fixes.add(new Fix(time, x, y));
    }

    /** With every time and position multiplied, and in the order of time. */
    Trail scaled(double perTime, double perX, double perY) {
        return new Trail(
                name,
                block,
                fixes.stream()
                        .map(fix -> new Fix(fix.time * perTime, fix.x * perX, fix.y * perY))
                        .sorted(Comparator.comparingDouble(Fix::time))
                        .toList());
    }

    /** Sampled in each frame. The trail must be in frames and pixels, and in order. */
    List<Track> tracks() throws Refusal {
        List<Track> tracks = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= fixes.size(); i++) {
            if (i < fixes.size() && fixes.get(i).time == fixes.get(i - 1).time) {
                throw new Refusal(
                        "its track " + name + " is in two places in frame " + Numbers.format(fixes.get(i).time, 6));
            }
            if (i == fixes.size() || fixes.get(i).time - fixes.get(i - 1).time > LONGEST_GAP) {
                sampled(fixes.subList(start, i)).ifPresent(tracks::add);
                start = i;
            }
        }
        return tracks;
    }

    /** A single point has no velocity, and is no track. */
    private Optional<Track> sampled(List<Fix> part) {
        int first = (int) Math.ceil(part.get(0).time - SLACK);
        int frames = (int) Math.floor(part.get(part.size() - 1).time + SLACK) + 1 - first;
        if (frames < 2) {
            return Optional.empty();
        }
        float[] x = new float[frames];
        float[] y = new float[frames];
        int at = 0;
        for (int i = 0; i < frames; i++) {
            while (at + 2 < part.size() && part.get(at + 1).time < first + i) {
                at++;
            }
            Fix from = part.get(at);
            Fix to = part.get(at + 1);
            double share = (first + i - from.time) / (to.time - from.time);
            x[i] = (float) (from.x + share * (to.x - from.x));
            y[i] = (float) (from.y + share * (to.y - from.y));
        }
        float[] wideX = slopes(x, 3);
        float[] wideY = slopes(y, 3);
        float[] theta = new float[frames];
        for (int i = 0; i < frames; i++) {
            double before = i == 0 ? 0 : theta[i - 1];
            theta[i] = (float) (before + Math.IEEEremainder(Math.atan2(wideY[i], wideX[i]) - before, 2 * Math.PI));
        }
        return Optional.of(new Track(
                0, block, first, x, y, theta, slopes(x, 1), slopes(y, 1), new double[frames], 0, new float[0]));
    }

    /** Between the frames that lie so far before and after. */
    private static float[] slopes(float[] values, int reach) {
        float[] slopes = new float[values.length];
        for (int i = 0; i < slopes.length; i++) {
            int before = Math.max(0, i - reach);
            int after = Math.min(slopes.length - 1, i + reach);
            slopes[i] = (values[after] - values[before]) / (float) (after - before);
        }
        return slopes;
    }
}
