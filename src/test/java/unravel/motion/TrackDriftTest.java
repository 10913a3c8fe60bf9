package unravel.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import unravel.curve.Carriage;
import unravel.curve.Track;

class TrackDriftTest {
    private static final int FRAMES = 300;
    private static final double STEP = 0.3;

    /** Four particles in each of two blocks diffuse, and drift by (0.2, -0.1) a frame. */
    private static List<Track> walks() {
        Random random = new Random(1);
        List<Track> tracks = new ArrayList<>();
        for (int id = 0; id < 8; id++) {
            float[] x = new float[FRAMES];
            float[] y = new float[FRAMES];
            for (int i = 1; i < FRAMES; i++) {
                x[i] = x[i - 1] + (float) (0.2 + STEP * random.nextGaussian());
                y[i] = y[i - 1] + (float) (-0.1 + STEP * random.nextGaussian());
            }
            float[] none = new float[FRAMES];
            tracks.add(new Track(id, id / 4, 0, x, y, none, none, none, new double[FRAMES], 9, new float[0]));
        }
        return tracks;
    }

    @Test
    void theDriftGoesOnFromBlockToBlockAndLeavesTheDiffusion() {
        List<MotionRecord> drift = TrackDrift.of(walks(), List.of(MotionRecord.NONE, MotionRecord.NONE));

        assertThat(drift.get(1).meanShift(FRAMES - 1)).containsExactly(new double[] {120, -60}, within(10.0));
        double squares = 0;
        for (Track track : walks()) {
            Track held =
                    Carriage.steadied(track, drift.get(track.block()).motion()).heldStill();
            for (int i = 1; i < FRAMES; i++) {
                squares += Math.pow(held.x()[i] - held.x()[i - 1], 2) + Math.pow(held.y()[i] - held.y()[i - 1], 2);
            }
        }
        // The mean of each frame's own four steps would leave three quarters.
        assertThat(squares / (8 * (FRAMES - 1)) / (2 * STEP * STEP)).isCloseTo(1, within(0.06));
    }
}
