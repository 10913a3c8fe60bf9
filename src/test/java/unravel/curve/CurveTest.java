package unravel.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import unravel.geometry.ReedsShepp;
import unravel.settings.CurveKind;

class CurveTest {
    private static Lift lift(CurveKind kind) {
        return new Lift(Discretisation.of(kind, 4, new ReedsShepp(0.05, 10)), 1);
    }

    private static Sketch line(int first, int last, double vx, double vy) {
        Sketch sketch = Sketch.blank(first, last);
        for (int frame = first; frame <= last; frame++) {
            sketch.set(frame, 3 + vx * frame, 5 + vy * frame, 2);
        }
        return sketch;
    }

    @ParameterizedTest
    @EnumSource
    void aStraightLineIsLiftedExactly(CurveKind kind) {
        double[][] samples = lift(kind).of(line(5, 22, 0.6, -0.8)).sample();
        for (int i = 0; i < samples[0].length; i++) {
            assertThat(samples[Piece.X][i]).isCloseTo(3 + 0.6 * (i + 5), within(1e-9));
            assertThat(samples[Piece.RATE + Piece.Y][i]).isCloseTo(-0.8, within(1e-9));
            assertThat(samples[Piece.THETA][i]).isCloseTo(Math.atan2(-0.8, 0.6), within(1e-9));
            assertThat(samples[Piece.MASS][i]).isCloseTo(2, within(1e-9));
        }
    }

    @Test
    void aBezierPieceIsDeCasteljausCubic() {
        Curve curve = Curve.blank(lift(CurveKind.BEZIER).discretisation(), 0, 3);
        double[] x = {1, 7, 4, -2};
        for (int node = 0; node < 4; node++) {
            curve.nodes()[curve.offset(node)] = x[node];
        }
        double[] points = {
            (x[0] + 4 * x[1] + x[2]) / 6, (2 * x[1] + x[2]) / 3, (x[1] + 2 * x[2]) / 3, (x[1] + 4 * x[2] + x[3]) / 6
        };
        for (int level = 3; level > 1; level--) {
            for (int i = 0; i < level; i++) {
                points[i] += 0.25 * (points[i + 1] - points[i]);
            }
        }
        assertThat(curve.sample()[Piece.X][1]).isCloseTo(points[0] + 0.25 * (points[1] - points[0]), within(1e-12));
        assertThat(curve.sample()[Piece.RATE + Piece.X][1]).isCloseTo(3 * (points[1] - points[0]) / 4, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void splicingKeepsTheHeadAndTheTail(CurveKind kind) {
        Curve head = lift(kind).of(line(1, 40, 1, 0));
        Curve tail = lift(kind).of(line(10, 63, -0.2, 0.9));
        Sketch bridge = Sketch.bridging(head.sketch(), 24, tail.sketch(), 36);

        Curve spliced = lift(kind).spliced(bridge, head, 6, tail, 10);

        assertThat(spliced.cut(1, 15).sketch().x())
                .containsExactly(head.cut(1, 15).sketch().x(), within(1e-9));
        assertThat(spliced.cut(40, 63).sketch().y())
                .containsExactly(tail.cut(40, 63).sketch().y(), within(1e-9));
    }
}
