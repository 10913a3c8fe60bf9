package unravel.solver.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import unravel.curve.Sketch;
import unravel.imaging.Stack;
import unravel.imaging.psf.Anchors;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.FrameLayout;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.SpotForm;
import unravel.preprocess.Observation;
import unravel.settings.MeasuredPsf;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.solver.Spots;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Scales;
import unravel.support.Cancellation;
import unravel.support.Workers;

class PilotTest {
    private static final Pilot.Given NOTHING = new Pilot.Given(false, null, false, false, Double.NaN);

    private static Scales learn(Stack stack, Pilot.Given given) {
        Observation observation = Observation.of(stack, Overrides.NONE, new Cancellation());
        return Pilot.run(observation, false, given, Workers.everyCore()).scales();
    }

    /** A sinc in x that widens from left to right, and a phase that bends; the rows lean. */
    private static double[] echo(int source, double x, double dx, double dy) {
        double u = dx / (1.9 + 0.9 * x / Spots.WIDTH);
        double v = (dy - 0.1 * dx) / 0.9;
        double size = (u == 0 ? 1 : Math.sin(Math.PI * u) / (Math.PI * u)) * Math.exp(-u * u / 14 - v * v / 2);
        return new double[] {size * Math.cos(0.25 * u * u), size * Math.sin(0.25 * u * u)};
    }

    private static List<Sketch> scattered(int count, int frames) {
        Random random = new Random(2);
        List<Sketch> paths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int first = i * (frames - 20) / (count - 1);
            double x = random.nextDouble(Spots.WIDTH);
            double y = random.nextDouble(Spots.HEIGHT);
            double heading = random.nextDouble(7);
            Sketch path = Sketch.blank(first, first + 19);
            for (int t = 0; t < 20; t++) {
                path.set(first + t, x + 0.5 * (t - 10) * Math.cos(heading), y + 0.5 * (t - 10) * Math.sin(heading), 30);
            }
            paths.add(path);
        }
        return paths;
    }

    private static double errorAt(Psf psf, double x, Spots.Shape truth) {
        Footprint footprint =
                new Footprint(psf, new FrameLayout(Spots.WIDTH, Spots.HEIGHT, true)).place(x, 28.3, SpotForm.USUAL);
        double error = 0;
        double power = 0;
        for (int row = 22; row < 35; row++) {
            for (int column = (int) x - 9; column < x + 9; column++) {
                double[] light = truth.at(0, x, column - x, row - 28.3);
                error += Math.pow(footprint.value(0, column, row) - light[0], 2)
                        + Math.pow(footprint.value(1, column, row) - light[1], 2);
                power += light[0] * light[0] + light[1] * light[1];
            }
        }
        return error / power;
    }

    @Test
    void aComplexLeaningPsfThatWidensAcrossTheFieldIsLearnt() {
        Psf psf = learn(Spots.draw(scattered(70, 150), PilotTest::echo, true), NOTHING)
                .psf();

        for (double x : new double[] {12.4, 36, 59.7}) {
            assertThat(errorAt(psf, x, PilotTest::echo)).as("at %s", x).isLessThan(0.01);
            assertThat(errorAt(Psf.gaussian(psf.sigmaX(), psf.sigmaY()), x, PilotTest::echo))
                    .isGreaterThan(0.05);
        }
    }

    @Test
    void gaussianSpotsGiveAPlainPsfAndTheirOwnScales() {
        Scales scales = learn(Spots.draw(Spots.lanes(6, 50, 0.8, i -> 12), Spots.ROUND, false), NOTHING);

        assertThat(scales.psf().shape().terms()).isOne();
        assertThat(errorAt(scales.psf(), 30.2, Spots.ROUND)).isLessThan(0.001);
        assertThat(scales.misfit().total()).isLessThan(0.005);
        assertThat(scales.peak()).isCloseTo(12, withinPercentage(10));
        assertThat(scales.motion().speed()).isCloseTo(0.8, withinPercentage(8));
        assertThat(scales.speeds().limit()).isBetween(1.2, 2.5);
    }

    @Test
    void aMeasuredPsfIsCentredScaledAndKept() {
        float[] real = new float[27 * 15];
        float[] imaginary = new float[real.length];
        Spots.Shape fixed = (source, x, dx, dy) -> echo(source, 60, dx, dy);
        for (int pixel = 0; pixel < real.length; pixel++) {
            int row = pixel / 27;
            double[] light = fixed.at(0, 0, pixel % 27 - 13.3, row - 6.8);
            real[pixel] = (float) (-40 * light[1]);
            imaginary[pixel] = (float) (40 * light[0]);
        }
        Pilot.Given given = new Pilot.Given(true, new MeasuredPsf(27, 15, real, imaginary), false, false, Double.NaN);

        Scales scales = learn(Spots.draw(Spots.lanes(4, 30, 0.6, i -> 30), fixed, true), given);

        assertThat(scales.psf().shape().anchors()).isEqualTo(Anchors.ONE);
        assertThat(errorAt(scales.psf(), 30.6, fixed)).isLessThan(0.01);
    }

    @Test
    void whatAGivenPsfMissesIsMeasuredAsMisfit() {
        Stack stack = Spots.draw(
                Spots.lanes(5, 40, 0.6, i -> 60),
                (source, x, dx, dy) -> new double[] {Math.exp(-dx * dx / 5.1 - dy * dy / 3.38), 0},
                true);
        Observation observation =
                Observation.of(stack, Overrides.NONE.withPsfSigma(new PsfSigma(1.3, 1.3)), new Cancellation());

        Misfit misfit = Pilot.run(
                        observation, false, new Pilot.Given(true, null, false, false, Double.NaN), Workers.everyCore())
                .scales()
                .misfit();

        // Gaussians of widths a and b share 2ab / (a² + b²) of their power.
        assertThat(misfit.total()).isCloseTo(1 - 2 * 1.3 * 1.6 / (1.3 * 1.3 + 1.6 * 1.6), withinPercentage(50));
    }
}
