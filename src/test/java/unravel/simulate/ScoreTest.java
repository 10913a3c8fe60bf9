package unravel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.simulate.Assignment.Offer;

class ScoreTest {
    private static final Simulation CROSS = Example.CROSS.simulate();
    private static final Track ONE = CROSS.truth().get(0);
    private static final Track OTHER = CROSS.truth().get(1);

    @Test
    void theTruthIsPerfect() {
        assertThat(Score.of(CROSS, List.of(OTHER, ONE))).isEqualTo(new Score(2, 1, 0, 1, 0, 0, 0, true));
    }

    @Test
    void aBounceLosesTheCrossingAndHalfTheIdentity() {
        Track upper = changed(ONE, spliced(ONE.y(), OTHER.y()), 1);
        Track lower = changed(OTHER, spliced(OTHER.y(), ONE.y()), 1);

        Score score = Score.of(CROSS, List.of(upper, lower));

        assertThat(score.crossings()).isZero();
        assertThat(score.idf1()).isCloseTo(11 / 21.0, within(1e-9));
        assertThat(score.rmse()).isZero();
        assertThat(score.solved()).isFalse();
    }

    @Test
    void errorsAreMeasuredOnMatchedPoints() {
        Score score = Score.of(CROSS, List.of(changed(ONE, ONE.y(), 1.2).shifted(1, 0, 0)));

        assertThat(score.rmse()).isCloseTo(1, within(1e-5));
        assertThat(score.velocityError()).isCloseTo(0.2, within(1e-5));
        assertThat(score.amplitudeError()).isCloseTo(0.2, within(1e-5));
        assertThat(score.idf1()).isCloseTo(2 / 3.0, within(1e-9));
    }

    @Test
    void aFalseTrackCountsAgainst() {
        Score score = Score.of(CROSS, List.of(ONE, OTHER, ONE.shifted(0, 200, 0)));

        assertThat(score.idf1()).isCloseTo(0.8, within(1e-9));
        assertThat(score.solved()).isFalse();
    }

    @Test
    void aSecondTrackOnOneSourceIsFalseButABounceIsNot() {
        Track upper = changed(ONE, spliced(ONE.y(), OTHER.y()), 1);
        Track lower = changed(OTHER, spliced(OTHER.y(), ONE.y()), 1);

        assertThat(Score.of(CROSS, List.of(ONE, OTHER, ONE.shifted(1, 0, 0))).falsePoints())
                .isCloseTo(1 / 3.0, within(1e-9));
        assertThat(Score.of(CROSS, List.of(upper, lower)).falsePoints()).isZero();
    }

    @Test
    void optionalPointsCountNeitherForNorAgainst() {
        Simulation optional = new Simulation(
                CROSS.stack(),
                CROSS.truth(),
                List.of(CROSS.required().get(0), new boolean[21]),
                CROSS.psfSigma(),
                CROSS.noise(),
                CROSS.matchRadius());

        assertThat(Score.of(optional, List.of(ONE)).idf1()).isEqualTo(1);
        assertThat(Score.of(optional, List.of(ONE, OTHER)).idf1()).isEqualTo(1);
    }

    @Test
    void findingNothingLeavesNoErrorToMeasure() {
        Score score = Score.of(CROSS, List.of());

        assertThat(score.idf1()).isZero();
        assertThat(score.rmse()).isNaN();
        assertThat(score.velocityError()).isNaN();
    }

    @Property(seed = "1")
    void theAssignmentIsAsGoodAsAnExhaustiveSearch(@ForAll long seed) {
        Random random = new Random(seed);
        List<Offer> offers = new ArrayList<>();
        for (int cell = 0; cell < 30; cell++) {
            if (random.nextInt(5) < 2) {
                offers.add(new Offer(cell / 5, cell % 5, 1 + random.nextInt(9)));
            }
        }

        List<Offer> chosen = Assignment.best(offers);

        assertThat(chosen).extracting(Offer::left).doesNotHaveDuplicates();
        assertThat(chosen).extracting(Offer::right).doesNotHaveDuplicates();
        assertThat(chosen.stream().mapToDouble(Offer::gain).sum()).isEqualTo(bestGain(offers));
    }

    private static double bestGain(List<Offer> offers) {
        if (offers.isEmpty()) {
            return 0;
        }
        Offer first = offers.get(0);
        List<Offer> compatible = offers.stream()
                .filter(offer -> offer.left() != first.left() && offer.right() != first.right())
                .toList();
        return Math.max(first.gain() + bestGain(compatible), bestGain(offers.subList(1, offers.size())));
    }

    private static float[] spliced(float[] head, float[] tail) {
        float[] joined = tail.clone();
        System.arraycopy(head, 0, joined, 0, head.length / 2);
        return joined;
    }

    /** With other rows, and its velocity and amplitude scaled. */
    private static Track changed(Track track, float[] y, double factor) {
        float[] vx = track.vx().clone();
        float[] vy = track.vy().clone();
        for (int i = 0; i < vx.length; i++) {
            vx[i] *= (float) factor;
            vy[i] *= (float) factor;
        }
        double[] amplitude =
                Arrays.stream(track.amplitude()).map(value -> value * factor).toArray();
        return new Track(track.id(), 0, 0, track.x(), y, track.theta(), vx, vy, amplitude, 0, new float[0]);
    }
}
