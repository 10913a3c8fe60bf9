package unravel.simulate.echo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeamformerTest {
    private static final Transducer LINEAR = Transducer.PLANE_WAVES;
    private static final double ARRAY = 96;

    @ParameterizedTest
    @CsvSource({"0.3, 60.2", "46, 80"})
    void anImageAgreesWithAPlainSumOverEveryElementAndPlaneWave(double x, double depth) {
        for (double aside = -6; aside <= 6; aside += 0.7) {
            for (double below = -2; below <= 2; below += 0.4) {
                Complex drawn = image(LINEAR, 1, x, depth, aside, below);

                assertThat(drawn.subtract(plainSum(x, depth, aside, below)).abs())
                        .isLessThan(0.025);
            }
        }
    }

    @Test
    void aLongPulseFromAShortArrayHasTheWidthsOfTheTextbook() {
        Transducer sector = Transducer.SECTOR.withPulsePeriods(8);
        MainLobe lobe = MainLobe.of(new Beamformer(sector, 0, new SplittableRandom(1)), EchoPulse.plain(sector), 200);
        double toWidth = Math.sqrt(8 * Math.log(2));

        // A sinc falls to half at 0.603, and an echo covers its depth twice.
        assertThat(toWidth * lobe.sigmaX()).isCloseTo(1.207 * 200 / 36, withinPercentage(2));
        assertThat(toWidth * lobe.sigmaDepth()).isCloseTo(4, withinPercentage(2));
        assertThat(image(sector, 1, 0, 200, 1.43 * 200 / 36, 0).abs()).isCloseTo(0.217, within(0.02));
    }

    @Test
    void whereTheArrayEndsTheImageWidensAndItsPhaseTilts() {
        Complex middle = image(LINEAR, 1, 0, 70, 0.8, 0);
        Complex edge = image(LINEAR, 1, 47, 70, 0.8, 0);

        assertThat(edge.abs()).isGreaterThan(1.25 * middle.abs());
        assertThat(middle.getArgument()).isCloseTo(0, within(0.05));
        assertThat(edge.getArgument()).isGreaterThan(0.5);
    }

    @Test
    void theCarrierIsTheSlopeOfThePhase() {
        double carrier = new Beamformer(LINEAR, ARRAY, new SplittableRandom(1)).carrier(0, 70);

        assertThat(image(LINEAR, 1, 0, 70, 0, 0.1).getArgument()).isCloseTo(0.2 * Math.PI * carrier, within(0.003));
    }

    @Test
    void aberrationRaisesTheSideLobesAndLeavesThePeakWhereTheTruthIs() {
        Transducer skull = LINEAR.withAberration(0.1);
        double clearLobes = 0;
        double aberratedLobes = 0;
        for (int seed = 0; seed < 10; seed++) {
            assertThat(image(skull, seed, 5, 70, 0, 0).abs()).isCloseTo(1, within(1e-4));
            for (double side : new double[] {-1, 1}) {
                assertThat(image(skull, seed, 5, 70, 0.2 * side, 0).abs()).isLessThan(1);
                for (double aside = 1.5; aside < 5; aside += 0.5) {
                    clearLobes += image(LINEAR, seed, 5, 70, side * aside, 0).abs();
                    aberratedLobes += image(skull, seed, 5, 70, side * aside, 0).abs();
                }
            }
        }

        assertThat(aberratedLobes).isGreaterThan(1.3 * clearLobes);
    }

    private static Complex image(Transducer transducer, int seed, double x, double depth, double aside, double below) {
        float[] real = new float[1];
        float[] imaginary = new float[1];
        new Beamformer(transducer, ARRAY, new SplittableRandom(seed))
                .add(
                        EchoPulse.plain(transducer),
                        x,
                        depth,
                        1,
                        new ImageGrid(1, 1, 1, x + aside, depth + below),
                        real,
                        imaginary);
        return new Complex(real[0], imaginary[0]);
    }

    /** Elements a quarter of a wavelength apart, exact delays for each tilt, and no table. */
    private static Complex plainSum(double x, double depth, double aside, double below) {
        Complex sum = Complex.ZERO;
        double weights = 0;
        for (double element = 0.125 - ARRAY / 2; element < ARRAY / 2; element += 0.25) {
            double back = Math.hypot(x - element, depth);
            double weight = Math.abs(element - x) < depth / 3 ? Math.pow(depth / back, 2) : 0;
            for (int degrees = -4; degrees <= 4; degrees += 2) {
                double tilt = Math.toRadians(degrees);
                double time = aside * Math.sin(tilt)
                        + below * Math.cos(tilt)
                        + Math.hypot(x + aside - element, depth + below)
                        - back;
                double envelope = Math.pow(0.5, Math.pow(2 * time / LINEAR.pulsePeriods(), 2));
                sum = sum.add(new Complex(0, 2 * Math.PI * time).exp().multiply(weight * envelope));
                weights += weight;
            }
        }
        return sum.divide(weights);
    }
}
