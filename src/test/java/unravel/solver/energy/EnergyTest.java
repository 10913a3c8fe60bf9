package unravel.solver.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.curve.Sketch;
import unravel.imaging.Stack;
import unravel.imaging.psf.Anchors;
import unravel.imaging.psf.Shapes;
import unravel.imaging.psf.SpotForm;
import unravel.settings.CurveKind;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Preset;
import unravel.settings.SpanModel;
import unravel.settings.Weight;
import unravel.solver.Stage;
import unravel.support.BandedSystem;

class EnergyTest {
    @ParameterizedTest
    @CsvSource({
        "BEZIER, REEDS_SHEPP, false",
        "BEZIER, REEDS_SHEPP, true",
        "BEZIER, EUCLIDEAN, false",
        "POLYGONAL, REEDS_SHEPP, false",
        "POLYGONAL, EUCLIDEAN, true",
        "GEODESIC, REEDS_SHEPP, false",
        "GEODESIC, EUCLIDEAN, true"
    })
    void theGradientMatchesFiniteDifferences(CurveKind kind, Metric metric, boolean complex) {
        Model model = Model.DEFAULTS.withCurve(kind).withMetric(metric).withNodeSpacing(4);
        Stack stack = Stage.draw(Stage.crossing(), 1, complex);
        for (float[] frame : stack.real()) {
            frame[13 * Stage.SIDE + 12] = Float.NaN;
        }
        Stage stage = Stage.of(
                stack,
                model.withWeights(model.weights().with(Weight.EPSILON, 0.1)),
                Shapes.leaning(Anchors.ONE, Stage.SIGMA),
                new Misfit(0.002, 0.002));
        Patch patch = new Patch(stage.problem(), stage.state().residual());
        patch.open(List.of(), NodeRange.around(stage.problem(), 0, 32, 33));
        Energy energy = new Energy(stage.problem(), stage.state().residual(), patch);
        List<Curve> curves = List.of(
                stage.problem().lift().of(wobbling(2, 30, 1)),
                stage.problem().lift().of(wobbling(7, 32, -1)));
        BandedSystem system = new BandedSystem();
        energy.evaluate(curves, system);

        Random random = new Random(1);
        int dimension = stage.problem().discretisation().dimension();
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            double[] direction = new double[system.size()];
            double slope = 0;
            double size = 0;
            for (int i = coordinate; i < direction.length; i += dimension) {
                direction[i] = random.nextGaussian();
                slope += direction[i] * system.gradient(i);
                size += Math.pow(direction[i] * system.gradient(i), 2);
            }
            double step = 2e-3;
            double ahead = energy.evaluate(moved(curves, energy, direction, step), new BandedSystem())
                    .change();
            double behind = energy.evaluate(moved(curves, energy, direction, -step), new BandedSystem())
                    .change();
            assertThat((ahead - behind) / (2 * step))
                    .as("coordinate %d", coordinate)
                    .isCloseTo(slope, within(0.01 * Math.sqrt(size) + 0.3));
        }
    }

    @ParameterizedTest
    @CsvSource({"BEZIER, REEDS_SHEPP", "BEZIER, EUCLIDEAN", "POLYGONAL, REEDS_SHEPP"})
    void theSquaresOfASplineAreThoseOfAnyCurve(CurveKind kind, Metric metric) {
        Model model = Model.DEFAULTS.withCurve(kind).withMetric(metric).withNodeSpacing(4);
        Problem problem =
                Stage.of(Stage.draw(Stage.crossing(), 1, false), model).problem();
        Discretisation curves = problem.discretisation();
        Curve curve = problem.lift().of(wobbling(0, 30, 1));
        List<BandedSystem> systems = new ArrayList<>();

        for (Squares squares : List.of(new Squares(curves), new SplineSquares(curves))) {
            BandedSystem system = new BandedSystem();
            system.reset(2 * curve.nodes().length, 8 * (curves.support() + 1));
            MotionTerm term = new MotionTerm(problem, squares);
            term.begin(system);
            Piece piece = curves.newPiece();
            for (int p = 0; p <= curve.lastPiece(); p++) {
                curves.evaluate(curve.nodes(), curve.offset(p), piece, true);
                term.add(piece, 1, 8 * p + 4, 8);
            }
            systems.add(system);
        }

        assertThat(systems.get(0).diagonal(12)).isPositive();
        for (int row = 0; row < systems.get(0).size(); row++) {
            double tolerance =
                    1e-9 * (1 + systems.get(0).diagonal(12) + systems.get(0).diagonal(row));
            assertThat(systems.get(1).gradient(row)).isCloseTo(systems.get(0).gradient(row), within(tolerance));
            for (int column = Math.max(0, row - 8 * (curves.support() + 1)); column <= row; column++) {
                assertThat(systems.get(1).below(row, column))
                        .isCloseTo(systems.get(0).below(row, column), within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theClosedFormForALoneSpotIsTheGeneralOne(boolean complex) {
        Stage stage = Stage.of(
                Stage.draw(Stage.crossing(), 1, complex),
                Model.DEFAULTS,
                Shapes.leaning(Anchors.ONE, Stage.SIGMA),
                new Misfit(0.002, 0.002));
        Residual residual = stage.state().residual();
        Patch patch = new Patch(stage.problem(), residual);
        Glimpse alone = new Glimpse(residual, stage.problem().costs());
        Glimpse general = new Glimpse(residual, stage.problem().costs());
        FrameTerm term = new FrameTerm(complex, stage.problem().costs());
        Sketch path = Stage.crossing().get(0);
        // The last place shows nothing, so the source is unseen there.
        for (double offset : new double[] {0.1, 0.7, 9}) {
            alone.look(patch, 3, path.xAt(3) + offset, path.yAt(3) - 0.3, 2 * Stage.PEAK, SpotForm.USUAL);
            general.look(patch, 3, path.xAt(3) + offset, path.yAt(3) - 0.3, 2 * Stage.PEAK, SpotForm.USUAL);
            term.begin();
            term.add(general);

            assertThat(alone.evaluateAlone()).isCloseTo(term.evaluate(), within(1e-6));
            assertThat(new double[] {alone.re, alone.im, alone.gain})
                    .containsExactly(new double[] {general.re, general.im, general.gain}, within(1e-6));
            assertThat(alone.gradient).containsExactly(general.gradient, within(1e-6));
            assertThat(alone.curvature).containsExactly(general.curvature, within(1e-6));
        }
    }

    private static Sketch wobbling(int first, int last, int side) {
        Sketch path = Sketch.blank(first, last);
        for (int t = first; t <= last; t++) {
            path.set(
                    t,
                    8.3 + t + 0.6 * side + 0.4 * Math.sin(t / 3.0),
                    24.2 + side * (t - 16 + 0.5 * Math.cos(t / 4.0)),
                    7 + Math.sin(t / 5.0));
        }
        return path;
    }

    private static List<Curve> moved(List<Curve> curves, Energy energy, double[] direction, double length) {
        double[] step = direction.clone();
        for (int i = 0; i < step.length; i++) {
            step[i] *= length;
        }
        List<Curve> moved = new ArrayList<>();
        for (Curve curve : curves) {
            double[] nodes = curve.nodes().clone();
            Discretisation discretisation = curve.discretisation();
            for (int node = curve.firstPiece(); node <= curve.lastNode(); node++) {
                discretisation.retract(nodes, curve.offset(node), step, energy.index(moved.size(), node));
            }
            moved.add(curve.withNodes(nodes));
        }
        return moved;
    }

    @ParameterizedTest
    @EnumSource
    void aStraightSourceCostsWhatTheFormulaSays(CurveKind kind) {
        Sketch path = Stage.path(0, 32, t -> 8 + 0.6 * t, t -> 9 + 0.8 * t);
        Stage stage = Stage.of(
                Stage.draw(List.of(path), 0, false),
                Model.DEFAULTS.withCurve(kind).withSpan(SpanModel.WHOLE));
        stage.attempts().open(List.of(), 0, 32);

        Fit fit = stage.attempts()
                .descent()
                .evaluate(List.of(stage.problem().lift().of(path)));

        Costs costs = stage.problem().costs();
        assertThat(fit.dataGain())
                .isCloseTo(33 * Math.PI * Math.pow(Stage.PEAK * Stage.SIGMA, 2) / 2, withinPercentage(0.05));
        assertThat(fit.change() + fit.dataGain())
                .isCloseTo(
                        costs.track()
                                + 33 * costs.ofFrame(Stage.PEAK * Stage.SIGMA * Math.sqrt(Math.PI), SpotForm.USUAL)
                                + 32 * costs.forward() / 2,
                        within(0.01));
    }

    @Test
    void theEuclideanEnergyPrefersTheBounceAndReedsSheppTheCrossing() {
        Stack stack = Stage.draw(Stage.crossing(), 0, false);
        List<Sketch> bounce = List.of(
                Stage.path(0, 32, t -> 8 + t, t -> 24 - Math.abs(t - 16)),
                Stage.path(0, 32, t -> 8 + t, t -> 24 + Math.abs(t - 16)));
        Model paper = Preset.PAPER.model().withCurve(CurveKind.POLYGONAL).withNodeSpacing(1);
        paper = paper.withWeights(paper.weights().with(Weight.BETA, 10));
        assertThat(paper.weights().kappa()).isZero();

        Stage euclidean = Stage.of(stack, paper.withMetric(Metric.EUCLIDEAN));
        Stage lifted = Stage.of(stack, paper);

        assertThat(euclidean.settledEnergy(bounce)).isLessThan(euclidean.settledEnergy(Stage.crossing()) - 1);
        assertThat(lifted.settledEnergy(Stage.crossing())).isLessThan(lifted.settledEnergy(bounce) - 1);
    }

    @Test
    void allDiscretisationsSettleOnOneEnergyAsControlPointsDouble() {
        Sketch path = Stage.path(0, 64, t -> 6 + 0.55 * t, t -> 24 + 7 * Math.sin(t / 9.0));
        Stack stack = Stage.draw(List.of(path), 0, false);
        double perfect = -65 * Math.PI * Math.pow(Stage.PEAK * Stage.SIGMA, 2) / 2;
        List<Double> limits = new ArrayList<>();
        for (CurveKind kind : CurveKind.values()) {
            double[] energies = new double[5];
            for (int level = 0; level < energies.length; level++) {
                Model model = Preset.PAPER.model().withCurve(kind).withNodeSpacing(16 >> level);
                model = model.withWeights(model.weights()
                        .with(Weight.EPSILON, 0.2)
                        .with(Weight.XI, 0.2)
                        .with(Weight.BETA, 4));
                energies[level] = Stage.of(stack, model).settledEnergy(List.of(path)) - perfect;
            }

            assertThat(Math.abs(energies[4] - energies[3]))
                    .as(kind.label())
                    .isLessThan(0.005 * energies[4])
                    .isLessThan(Math.abs(energies[1] - energies[0]) / 10);
            limits.add(energies[4]);
        }
        assertThat(limits).allSatisfy(limit -> assertThat(limit).isCloseTo(limits.get(0), withinPercentage(0.1)));
    }
}
