package unravel.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import unravel.curve.Sketch;
import unravel.curve.Track;
import unravel.settings.CurveKind;
import unravel.settings.MassModel;
import unravel.settings.Model;
import unravel.settings.SpanModel;
import unravel.settings.Weight;
import unravel.solver.energy.NodeRange;
import unravel.solver.energy.Patch;
import unravel.solver.energy.Source;

class UfwTest {
    private static List<Sketch> tangle() {
        List<Sketch> paths = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            double heading = 1.1 * i;
            int middle = 25 + 5 * i;
            double offset = 1.5 * (i % 3 - 1);
            paths.add(Stage.path(
                    middle - 24 + i,
                    middle + 22,
                    t -> 24 + offset + 0.7 * (t - middle) * Math.cos(heading + 0.004 * t),
                    t -> 24 + 0.7 * (t - middle) * Math.sin(heading + 0.004 * t)));
        }
        return paths;
    }

    @ParameterizedTest
    @CsvSource({
        "BEZIER, UNBALANCED, false",
        "BEZIER, UNBALANCED, true",
        "POLYGONAL, BALANCED, false",
        "GEODESIC, UNBALANCED, false"
    })
    void theEnergyNeverRisesAndIsThatOfTheResidual(CurveKind kind, MassModel mass, boolean complex) {
        Stage stage = Stage.of(
                Stage.draw(tangle(), 1, complex), Model.DEFAULTS.withCurve(kind).withMass(mass));
        double empty = stage.halfSumOfSquares();
        List<Double> energies = new ArrayList<>();

        Ufw ufw = new Ufw(
                stage.state(),
                stage.problem(),
                Stage.ONE_THREAD,
                state -> energies.add(stage.state().energy()));

        assertThat(ufw.run(20)).isEqualTo(StopReason.CERTIFICATE);
        assertThat(ufw.certificate()).isLessThanOrEqualTo(1);
        assertThat(energies).hasSizeGreaterThan(5).isSortedAccordingTo(Comparator.reverseOrder());
        double regulariser = 0;
        Patch patch = new Patch(stage.problem(), stage.state().residual());
        int frames = stage.state().residual().frameCount();
        for (Source source : stage.state().sources().all()) {
            patch.open(List.of(source), NodeRange.around(stage.problem(), 0, frames - 1, frames));
            regulariser += patch.energy() - patch.dataEnergy();
            assertThat(source.path().meanMass()).isPositive();
        }
        assertThat(stage.halfSumOfSquares() - empty + regulariser)
                .isCloseTo(stage.state().energy(), within(0.5));
        // Five sources pile up in the middle, which calls on every move, and may leave fragments.
        assertThat(stage.state().sources().size()).isBetween(6, 12);
    }

    @ParameterizedTest
    @EnumSource
    void everyDiscretisationKeepsACrossingUnderEveryModel(CurveKind kind) {
        for (MassModel mass : MassModel.values()) {
            for (SpanModel span : SpanModel.values()) {
                Model model = Model.DEFAULTS.withCurve(kind).withMass(mass).withSpan(span);
                assertCrossing(solve(model, List.of()));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBounceIsUntangled(SpanModel span) {
        Stage stage = Stage.of(Stage.draw(Stage.crossing(), 1, false), Model.DEFAULTS.withSpan(span));
        Solver.place(Stage.path(0, 32, t -> 8 + t, t -> 24 - Math.abs(t - 16)), stage.attempts());
        Solver.place(Stage.path(0, 32, t -> 8 + t, t -> 24 + Math.abs(t - 16)), stage.attempts());
        List<Track> bounce = new Tracks(stage.observation(), stage.scales()).of(stage.state(), true);

        assertCrossing(solve(Model.DEFAULTS.withSpan(span), bounce));
    }

    @Test
    void twoSourcesSideBySideAreParted() {
        List<Sketch> pair = List.of(Stage.path(0, 32, t -> 8 + t, t -> 23.1), Stage.path(0, 32, t -> 8 + t, t -> 24.9));
        Stage stage = Stage.of(Stage.draw(pair, 1, false), Model.DEFAULTS);

        List<Track> tracks = Solver.solve(
                        stage.observation(),
                        stage.scales(),
                        Model.DEFAULTS,
                        List.of(),
                        progress -> {},
                        Stage.ONE_THREAD)
                .tracks();

        assertThat(tracks).hasSize(2);
        assertThat(Math.abs(tracks.get(0).y()[16] - tracks.get(1).y()[16])).isCloseTo(1.8f, within(0.3f));
    }

    @Test
    void heavyWeightsDoNotShrinkTheReportedMassesAndSpeeds() {
        Model heavy = Model.DEFAULTS.withWeights(Model.DEFAULTS
                .weights()
                .with(Weight.ALPHA, 6)
                .with(Weight.BETA, 30)
                .with(Weight.ZETA, 30));
        List<Track> tracks = solve(heavy, List.of());
        assertCrossing(tracks);
        for (Track track : tracks) {
            assertThat(track.amplitude()[8]).isCloseTo(Stage.PEAK, withinPercentage(4));
            assertThat((double) track.vx()[0]).isCloseTo(1, withinPercentage(3));
        }
    }

    private static List<Track> solve(Model model, List<Track> start) {
        Stage stage = Stage.of(Stage.draw(Stage.crossing(), 1, false), model);
        return Solver.solve(stage.observation(), stage.scales(), model, start, progress -> {}, Stage.ONE_THREAD)
                .tracks();
    }

    private static void assertCrossing(List<Track> tracks) {
        assertThat(tracks).hasSize(2).allSatisfy(track -> {
            assertThat(track.frameCount()).isEqualTo(33);
            assertThat(Math.abs(track.y()[32] - track.y()[0])).isCloseTo(32, within(0.8f));
            assertThat((double) track.theta()[16]).isCloseTo(Math.copySign(Math.PI / 4, track.vy()[0]), within(0.1));
            assertThat(track.confidence())
                    .isCloseTo(Stage.PEAK * Stage.SIGMA * Math.sqrt(33 * Math.PI), withinPercentage(10));
        });
    }
}
