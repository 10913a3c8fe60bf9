package unravel.solver.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.curve.Sketch;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.SpotForm;
import unravel.settings.Model;
import unravel.settings.Weight;
import unravel.solver.Stage;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Source;
import unravel.solver.oracle.SeedOracle;

/** Each move alone, from a state that only it can mend. */
class MovesTest {
    private static final Sketch LINE = Stage.path(0, 40, t -> 6 + 0.8 * t, t -> 20 + 0.2 * t);

    private static Stage showing(boolean complex, Sketch... paths) {
        return Stage.of(Stage.draw(List.of(paths), 1, complex), Model.DEFAULTS);
    }

    private static Sketch scaled(Sketch path, double factor) {
        return new Sketch(
                path.first(),
                path.x(),
                path.y(),
                Arrays.stream(path.mass()).map(mass -> factor * mass).toArray());
    }

    private static void assertFollows(Source source, Sketch truth) {
        assertThat(source.first()).isEqualTo(truth.first());
        assertThat(source.last()).isEqualTo(truth.last());
        for (int frame = truth.first(); frame <= truth.last(); frame++) {
            assertThat(source.path().distanceTo(truth, frame))
                    .as("frame %d", frame)
                    .isLessThan(0.4);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOracleGrowsASeedToBothEnds(boolean complex) {
        Stage stage = showing(complex, LINE);
        SeedOracle oracle = new SeedOracle(new Scheduler(stage.state(), stage.problem(), Stage.ONE_THREAD, () -> {}));

        assertThat(oracle.addCurves()).isOne();
        assertThat(oracle.certificate()).isGreaterThan(1);
        assertFollows(stage.state().sources().all().get(0), LINE);
        assertThat(oracle.addCurves()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void slidingBringsACurveOntoItsSource(boolean complex) {
        Stage stage = showing(complex, LINE);
        stage.place(scaled(Stage.path(0, 40, t -> 6.7 + 0.8 * t, t -> 19.4 + 0.21 * t), 0.7));

        assertThat(stage.after(Slide.wherever(stage.state(), 0)))
                .singleElement()
                .satisfies(source -> {
                    assertFollows(source, LINE);
                    assertThat(source.path().meanMass()).isCloseTo(Stage.PEAK, withinPercentage(4));
                });
    }

    @Test
    void endsGrowAsFarAsTheSourceGoes() {
        Stage stage = showing(false, LINE.over(4, 36), Stage.path(40, 40, t -> -20, t -> -20));
        stage.place(LINE.over(12, 25));

        assertThat(stage.after(EndMove.wherever(stage.state(), 0)))
                .singleElement()
                .satisfies(source -> assertFollows(source, LINE.over(4, 36)));
    }

    @Test
    void trimmingCutsOffWhatFollowsNothing() {
        Stage stage = showing(false, LINE.over(0, 24), Stage.path(40, 40, t -> -20, t -> -20));
        stage.place(LINE);

        assertThat(stage.after(Slide.wherever(stage.state(), 0)))
                .singleElement()
                .satisfies(source -> assertFollows(source, LINE.over(0, 24)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pruningLeavesOneCurveOnOneSource(boolean complex) {
        Stage stage = showing(complex, LINE);
        stage.place(scaled(LINE, 0.7), scaled(LINE, 0.3));

        assertThat(stage.after(Prune.wherever(stage.state(), 0)))
                .singleElement()
                .satisfies(source -> assertFollows(source, LINE));
    }

    @Test
    void fragmentsOfOneSourceAreJoined() {
        Stage stage = showing(true, LINE);
        stage.place(LINE.over(0, 17), LINE.over(22, 40));

        assertThat(stage.after(Junctions.gaps(stage.state(), stage.problem(), 0)))
                .singleElement()
                .satisfies(source -> assertFollows(source, LINE));
    }

    @Test
    void aSourceThatStartsWhereAnotherEndsIsNotJoinedToIt() {
        Sketch second = Stage.path(21, 40, t -> 22.8 - 0.3 * (t - 21), t -> 24.2 + 0.9 * (t - 21));
        Stage stage = showing(true, LINE.over(0, 20), second);
        stage.place(LINE.over(0, 20), second);

        assertThat(stage.after(Junctions.gaps(stage.state(), stage.problem(), 0)))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBounceBecomesACrossing(boolean complex) {
        Stage stage = Stage.of(Stage.draw(Stage.crossing(), 1, complex), Model.DEFAULTS);
        stage.place(
                Stage.path(0, 32, t -> 8 + t, t -> 24 - Math.abs(t - 16)),
                Stage.path(0, 32, t -> 8 + t, t -> 24 + Math.abs(t - 16)));

        List<Source> sources = stage.after(Junctions.encounters(stage.state(), stage.problem(), 0));

        assertThat(sources).hasSize(2);
        assertThat(sources)
                .allSatisfy(source -> assertThat(
                                Math.abs(source.path().yAt(32) - source.path().yAt(0)))
                        .isGreaterThan(31));
    }

    @Test
    void aCurveMidwayBetweenTwoSourcesIsSplitAndNotWidened() {
        Stage stage =
                showing(false, Stage.path(0, 32, t -> 8 + t, t -> 22.8), Stage.path(0, 32, t -> 8 + t, t -> 25.2));
        stage.place(scaled(Stage.path(0, 32, t -> 8 + t, t -> 24), 1.7));
        stage.after(Reshape.wherever(stage.state(), 0));

        List<Source> sources = stage.after(Split.wherever(stage.state(), 0));

        assertThat(sources).hasSize(2).allSatisfy(source -> {
            assertThat(source.curve().formAt(16)).isEqualTo(SpotForm.USUAL);
            assertThat(Math.abs(source.path().yAt(16) - 24)).isCloseTo(1.2, within(0.2));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 2})
    void aSpotOfAnotherSizeGetsThatSize(double ratio) {
        Stage stage = Stage.of(
                Stage.draw(List.of(scaled(LINE, 3)), 1, false),
                Model.DEFAULTS,
                Psf.gaussian(Stage.SIGMA / ratio, Stage.SIGMA / ratio),
                Misfit.NONE);
        stage.place(scaled(LINE, 3));

        assertThat(stage.after(Reshape.wherever(stage.state(), 0)))
                .singleElement()
                .satisfies(source -> {
                    assertThat(source.curve().formAt(20).scaleX()).isCloseTo(ratio, withinPercentage(7));
                    assertThat(source.path().meanMass()).isCloseTo(3 * Stage.PEAK, withinPercentage(12));
                });
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0, 1", "0.001, 0, 2", "0.03, 0.25, 2"})
    void anEscortIsAbsorbedOnlyIfItKeepsItsPlaceAndTheMisfitCouldExplainIt(double misfit, double drift, int left) {
        Sketch host = scaled(LINE, 4);
        Sketch escort = Stage.path(0, 40, t -> 6 + 0.8 * t + drift * (t - 20), t -> 22.6 + 0.2 * t);
        Stage stage = Stage.of(
                Stage.draw(List.of(host, escort), 1, false),
                Model.DEFAULTS,
                Psf.gaussian(Stage.SIGMA, Stage.SIGMA),
                new Misfit(misfit, 0));
        stage.place(host, escort);

        Absorb.run(stage.state(), stage.problem(), Stage.ONE_THREAD);

        assertThat(stage.state().sources().all()).hasSize(left);
    }

    @ParameterizedTest
    @CsvSource({"0.15, 2", "1, 1"})
    void aCurveIsSeveredWhereOneSourceFadesOutAndAnotherFadesIn(double floor, int tracks) {
        Sketch path = scaled(LINE, 2);
        for (int t = 0; t <= 40; t++) {
            path.mass()[t] *= Math.min(1, floor + Math.abs(t - 20) / 3.0);
        }
        Stage stage = showing(false, path);
        stage.place(path);

        Sever.run(stage.state(), stage.problem(), Stage.ONE_THREAD);

        assertThat(stage.state().sources().all()).hasSize(tracks);
    }

    @Test
    void polishingRemovesTheShrinkageOfMasses() {
        Model heavy = Model.DEFAULTS.withWeights(Model.DEFAULTS.weights().with(Weight.ZETA, 40));
        Stage stage = Stage.of(Stage.draw(List.of(LINE), 1, false), heavy);
        stage.place(LINE);
        assertThat(stage.after(Slide.wherever(stage.state(), 0)).get(0).path().meanMass())
                .isLessThan(0.92 * Stage.PEAK);

        Polish.run(stage.state(), stage.problem(), Stage.ONE_THREAD);

        assertThat(stage.state().sources().all().get(0).path().meanMass()).isCloseTo(Stage.PEAK, withinPercentage(3));
    }
}
