package unravel.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is the paper's Christoffel form, integrated by Dormand-Prince. */
class ReedsSheppTest {
    private static final double XI = 1.7;
    private static final Pose START = new Pose(0.3, -1, 0.8);

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 0.05, 0.01})
    void expFollowsTheGeodesicEquation(double epsilon) {
        ReedsShepp metric = new ReedsShepp(epsilon, XI);
        Tangent v = metric.fromFrame(START, 0.9, 0.3, -0.5);
        double[] reference =
                integrate(new double[] {START.x(), START.y(), START.theta(), v.x(), v.y(), v.theta()}, (y, rate) -> {
                    Tangent velocity = new Tangent(y[3], y[4], y[5]);
                    System.arraycopy(y, 3, rate, 0, 3);
                    System.arraycopy(minusChristoffel(epsilon, y[2], velocity, velocity), 0, rate, 3, 3);
                });

        State end = metric.exp(new State(START, v), 1);

        assertThat(new double[] {
                    end.pose().x(),
                    end.pose().y(),
                    end.pose().theta(),
                    end.velocity().x(),
                    end.velocity().y(),
                    end.velocity().theta()
                })
                .containsExactly(reference, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 0.05, 0.01})
    void transportFollowsTheTransportEquation(double epsilon) {
        ReedsShepp metric = new ReedsShepp(epsilon, XI);
        Tangent step = metric.fromFrame(START, 0.2, -0.3, 0.15);
        Tangent v = metric.fromFrame(START, 0.9, 0.3, -0.5);
        double[] reference = integrate(new double[] {START.theta(), v.x(), v.y(), v.theta()}, (y, rate) -> {
            rate[0] = step.theta();
            System.arraycopy(minusChristoffel(epsilon, y[0], step, new Tangent(y[1], y[2], y[3])), 0, rate, 1, 3);
        });

        Tangent carried = metric.transport(START, step, v);

        assertThat(new double[] {reference[0], carried.x(), carried.y(), carried.theta()})
                .containsExactly(reference, within(1e-3));
    }

    @Property(seed = "1")
    void geodesicsKeepTheirSpeed(
            @ForAll @DoubleRange(min = 0.01, max = 1) double epsilon,
            @ForAll @DoubleRange(min = -1, max = 1) double sideways,
            @ForAll @DoubleRange(min = -1, max = 1) double turning) {
        ReedsShepp metric = new ReedsShepp(epsilon, XI);
        Tangent v = metric.fromFrame(START, 1, sideways, turning);
        State end = metric.exp(new State(START, v), 2);
        assertThat(metric.inner(end.pose(), end.velocity(), end.velocity()))
                .isCloseTo(metric.inner(START, v, v), withinPercentage(0.01));
    }

    @Property(seed = "2")
    void transportKeepsInnerProducts(
            @ForAll @DoubleRange(min = 0.01, max = 1) double epsilon,
            @ForAll @DoubleRange(min = -1, max = 1) double forward,
            @ForAll @DoubleRange(min = -1, max = 1) double turning) {
        ReedsShepp metric = new ReedsShepp(epsilon, XI);
        Tangent step = metric.fromFrame(START, forward, 0.2, turning);
        Tangent a = metric.fromFrame(START, 1, 2, 3);
        Tangent b = metric.fromFrame(START, -2, 0.5, 1);
        assertThat(metric.inner(START.plus(step), metric.transport(START, step, a), metric.transport(START, step, b)))
                .isCloseTo(2, within(1e-9));
    }

    @Property(seed = "3")
    void withoutAPriceOnSlipGeodesicsAreStraight(
            @ForAll @DoubleRange(min = -3, max = 3) double vx, @ForAll @DoubleRange(min = -3, max = 3) double turning) {
        Pose end = new ReedsShepp(1, XI)
                .exp(new State(START, new Tangent(vx, 0.7, turning)), 2)
                .pose();
        assertThat(new double[] {end.x(), end.y(), end.theta()})
                .containsExactly(
                        new double[] {START.x() + 2 * vx, START.y() + 1.4, START.theta() + 2 * turning}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.01})
    void linearTransportAgreesToFirstOrder(double epsilon) {
        ReedsShepp metric = new ReedsShepp(epsilon, XI);
        Tangent step = metric.fromFrame(START, 2e-6, -3e-6, 1e-6);
        Tangent v = metric.fromFrame(START, 0.9, 0.3, -0.5);
        Tangent exact = metric.transport(START, step, v);
        Tangent error =
                metric.transportLinearly(START, step, v, new Tangent(0, 0, 0)).plus(exact.times(-1));
        Tangent change = v.plus(exact.times(-1));
        assertThat(metric.inner(START, error, error)).isLessThan(1e-6 * metric.inner(START, change, change));
    }

    private static double[] minusChristoffel(double epsilon, double theta, Tangent a, Tangent b) {
        double e2 = epsilon * epsilon;
        double cos2 = Math.pow(Math.cos(theta), 2);
        double cosSin = Math.cos(theta) * Math.sin(theta);
        double xxt = -(e2 * e2 - 1) * cosSin / (2 * e2);
        double xyt = -(e2 * e2 - (e2 * e2 - 1) * cos2 - e2) / (2 * e2);
        double yxt = ((e2 * e2 - 1) * cos2 - e2 + 1) / (2 * e2);
        double txx = (e2 - 1) * cosSin / (e2 * XI * XI);
        double txy = -(2 * (e2 - 1) * cos2 - e2 + 1) / (2 * e2 * XI * XI);
        double xt = a.x() * b.theta() + a.theta() * b.x();
        double yt = a.y() * b.theta() + a.theta() * b.y();
        return new double[] {
            -(xxt * xt + xyt * yt),
            -(yxt * xt - xxt * yt),
            -(txx * (a.x() * b.x() - a.y() * b.y()) + txy * (a.x() * b.y() + a.y() * b.x()))
        };
    }

    private interface Flow {
        void rate(double[] state, double[] out);
    }

    private static double[] integrate(double[] start, Flow flow) {
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return start.length;
            }

            @Override
            public void computeDerivatives(double time, double[] state, double[] out) {
                flow.rate(state, out);
            }
        };
        double[] end = new double[start.length];
        new DormandPrince853Integrator(1e-12, 0.1, 1e-12, 1e-12).integrate(equations, 0, start, 1, end);
        return end;
    }
}
