package unravel.simulate;

import java.util.Arrays;
import java.util.List;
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

    TrueSource slice(int from, int to) {
        return new TrueSource(
                firstFrame + from,
                Arrays.copyOfRange(x, from, to),
                Arrays.copyOfRange(y, from, to),
                Arrays.copyOfRange(amplitude, from, to),
                Arrays.copyOfRange(required, from, to));
    }

    private Track toTrack(int id) {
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
