package unravel.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.settings.PsfSigma;

/** Where a simulated source is in each frame of its span, and how bright. */
record TrueSource(int firstFrame, double[] x, double[] y, double[] amplitude, boolean[] required) {

    static TrueSource blank(int firstFrame, int frames) {
        return new TrueSource(
                firstFrame, new double[frames], new double[frames], new double[frames], new boolean[frames]);
    }

    static Simulation withTruth(Stack stack, List<TrueSource> sources, PsfSigma psf, double noise, double matchRadius) {
        List<Track> truth = IntStream.range(0, sources.size())
                .mapToObj(id -> sources.get(id).toTrack(id))
                .toList();
        return new Simulation(
                stack, truth, sources.stream().map(TrueSource::required).toList(), psf, noise, matchRadius);
    }

    /** How far it is inside a frame at an age, in pixels. */
    double inset(int age, int width, int height) {
        return Math.min(Math.min(x[age], width - 1 - x[age]), Math.min(y[age], height - 1 - y[age]));
    }

    /**
     * Its first stretch within a recording, which may be empty.
     *
     * @param inField by age
     * @param fewestRequired with fewer required frames than this, none is required
     */
    TrueSource seenPart(int frames, IntPredicate inField, int fewestRequired) {
        IntPredicate isSeen = age -> firstFrame + age >= 0 && firstFrame + age < frames && inField.test(age);
        int from = 0;
        while (from < x.length && !isSeen.test(from)) {
            from++;
        }
        int to = from;
        int requiredCount = 0;
        for (; to < x.length && isSeen.test(to); to++) {
            requiredCount += required[to] ? 1 : 0;
        }
        TrueSource seen = slice(from, to);
        if (requiredCount < fewestRequired) {
            Arrays.fill(seen.required, false);
        }
        return seen;
    }

    TrueSource slice(int from, int to) {
        return new TrueSource(
                firstFrame + from,
                Arrays.copyOfRange(x, from, to),
                Arrays.copyOfRange(y, from, to),
                Arrays.copyOfRange(amplitude, from, to),
                Arrays.copyOfRange(required, from, to));
    }

    Track toTrack(int id) {
        float[] vx = derivative(x);
        float[] vy = derivative(y);
        float[] theta = new float[x.length];
        double heading = 0;
        for (int i = 0; i < theta.length; i++) {
            heading += Math.IEEEremainder(Math.atan2(vy[i], vx[i]) - heading, 2 * Math.PI);
            theta[i] = (float) heading;
        }
        return new Track(id, 0, firstFrame, floats(x), floats(y), theta, vx, vy, amplitude, 0, new float[0]);
    }

    private static float[] derivative(double[] values) {
        float[] slopes = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(values.length - 1, i + 1);
            slopes[i] = (float) ((values[after] - values[before]) / Math.max(1, after - before));
        }
        return slopes;
    }

    private static float[] floats(double[] values) {
        float[] narrowed = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrowed[i] = (float) values[i];
        }
        return narrowed;
    }
}
