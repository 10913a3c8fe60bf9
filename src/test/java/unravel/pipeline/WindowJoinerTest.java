package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.WindowJoiner;
import unravel.preprocess.Estimates;
import unravel.settings.MassModel;
import unravel.solver.StopReason;

/** The windows are frames 0-99 and 60-159, so the seam is at frame 80. */
class WindowJoinerTest {
    private static final IntToDoubleFunction LEVEL = frame -> 5;

    static Track track(int first, int last, IntToDoubleFunction row, double theta, double amplitude) {
        int count = last - first + 1;
        float[] x = new float[count];
        float[] y = new float[count];
        float[] heading = new float[count];
        double[] amplitudes = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = (first + i) / 2f;
            y[i] = (float) row.applyAsDouble(first + i);
        }
        Arrays.fill(heading, (float) theta);
        Arrays.fill(amplitudes, amplitude);
        float[] ends = {x[0], y[0], heading[0], x[count - 1], y[count - 1], heading[0]};
        return new Track(
                7, 0, first, x, y, heading, new float[count], new float[count], amplitudes, Math.sqrt(count), ends);
    }

    static BlockResult result(Track... tracks) {
        Estimates estimates = new Estimates(1.25, 1, 0.5, 2, 3, 4, 1.5, new float[] {1});
        return new BlockResult(List.of(tracks), estimates, StopReason.CERTIFICATE, 3, -8.5);
    }

    private static Track track(int first, int last, IntToDoubleFunction row) {
        return track(first, last, row, 0, 1);
    }

    private static List<Track> join(MassModel mass, BlockResult early, BlockResult late) {
        WindowJoiner joiner = new WindowJoiner(mass);
        joiner.add(0, 99, early);
        joiner.add(60, 159, late);
        return joiner.tracks();
    }

    private static List<Track> join(BlockResult early, BlockResult late) {
        return join(MassModel.UNBALANCED, early, late);
    }

    @Test
    void sourcesThatCrossAtTheSeamKeepTheirIdentity() {
        IntToDoubleFunction down = frame -> 20 + 0.1 * (frame - 80);
        IntToDoubleFunction up = frame -> 20 - 0.1 * (frame - 80);

        List<Track> tracks =
                join(result(track(10, 99, down), track(20, 99, up)), result(track(60, 150, up), track(60, 140, down)));

        assertThat(tracks)
                .extracting(Track::id, Track::firstFrame, Track::lastFrame)
                .containsExactly(tuple(0, 10, 140), tuple(1, 20, 150));
        assertThat(tracks.get(0).y()).containsExactly(track(10, 140, down).y(), within(1e-4f));
        assertThat(tracks.get(1).y()).containsExactly(track(20, 150, up).y(), within(1e-4f));
    }

    @Test
    void aJoinLeavesNoStepAndCountsEachFramesEvidenceOnce() {
        Track joined = join(
                        result(track(0, 99, LEVEL, 3.1, 1)), result(track(60, 159, frame -> 5.5, 3.1 - 2 * Math.PI, 1)))
                .get(0);

        for (int i = 1; i < joined.frameCount(); i++) {
            assertThat(joined.y()[i] - joined.y()[i - 1]).isBetween(0f, 0.06f);
            assertThat(joined.theta()[i]).isCloseTo(3.1f, within(1e-5f));
        }
        assertThat(joined.confidence()).isCloseTo(Math.sqrt(160), within(1e-9));
        assertThat(joined.controlPoints()).containsExactly(new float[] {0, 5, 3.1f, 79.5f, 5.5f, 3.1f}, within(1e-5f));
    }

    @Test
    void aTrackThatBothWindowsSawIsKeptOnce() {
        IntToDoubleFunction other = frame -> 15;
        BlockResult seen = result(track(62, 75, LEVEL), track(85, 97, other));

        assertThat(join(seen, seen))
                .extracting(Track::firstFrame, Track::lastFrame)
                .containsExactly(tuple(62, 75), tuple(85, 97));
    }

    @Test
    void oneWindowBridgesWhereTheOtherLostTheSource() {
        assertThat(join(result(track(0, 70, LEVEL)), result(track(60, 120, LEVEL))))
                .extracting(Track::firstFrame, Track::lastFrame)
                .containsExactly(tuple(0, 120));
        assertThat(join(result(track(0, 99, LEVEL)), result(track(90, 120, LEVEL))))
                .extracting(Track::firstFrame, Track::lastFrame)
                .containsExactly(tuple(0, 120));
    }

    @Test
    void sourcesThatAreApartAreNotJoined() {
        assertThat(join(result(track(0, 99, LEVEL)), result(track(60, 159, frame -> 8))))
                .extracting(Track::firstFrame, Track::lastFrame)
                .containsExactly(tuple(0, 79), tuple(80, 159));
    }

    @Test
    void nothingIsJoinedOrCutAcrossAMissingWindow() {
        WindowJoiner joiner = new WindowJoiner(MassModel.UNBALANCED);
        joiner.add(0, 99, result(track(0, 99, LEVEL)));
        joiner.add(120, 219, result(track(120, 200, LEVEL)));

        assertThat(joiner.tracks()).extracting(Track::frameCount).containsExactly(100, 81);
    }

    @Test
    void aBalancedSourceKeepsOneAmplitude() {
        Track joined = join(
                        MassModel.BALANCED, result(track(0, 99, LEVEL, 0, 10)), result(track(60, 159, LEVEL, 0, 20)))
                .get(0);

        assertThat(joined.amplitude()).containsOnly(joined.amplitude()[0]);
        assertThat(joined.amplitude()[0]).isCloseTo(15, within(0.1));
    }
}
