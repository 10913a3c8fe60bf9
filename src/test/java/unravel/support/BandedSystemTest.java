package unravel.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class BandedSystemTest {
    @Property(seed = "1")
    void solvesAsADenseSolverDoes(@ForAll long seed, @ForAll @IntRange(min = 4, max = 40) int size) {
        Random random = new Random(seed);
        BandedSystem system = new BandedSystem();
        // What one system leaves in the storage must not reach the next.
        check(system, 41, random);
        check(system, size, random);
    }

    private static void check(BandedSystem system, int size, Random random) {
        int band = random.nextInt(2, size);
        system.reset(size, band);
        RealMatrix dense = MatrixUtils.createRealIdentityMatrix(size);
        RealVector gradient = new ArrayRealVector(size);
        double[] damping = random.doubles(size)
                .map(chance -> chance < 0.3 ? Double.POSITIVE_INFINITY : 1)
                .toArray();
        for (int first = 0; first + 2 < size; first++) {
            int[] indices = {first, first + 1, Math.min(size - 1, first + random.nextInt(2, band + 1))};
            double[] slopes = random.doubles(3, -2, 2).toArray();
            double residual = random.nextGaussian();
            system.addSquare(indices, slopes, 3, 2, residual);
            RealVector row = new ArrayRealVector(size);
            for (int i = 0; i < 3; i++) {
                row.setEntry(indices[i], damping[indices[i]] > 1 ? 0 : slopes[i]);
            }
            dense = dense.add(row.outerProduct(row).scalarMultiply(2));
            gradient = gradient.add(row.mapMultiply(2 * residual));
        }

        double[] step = new double[size];

        double promised = system.solve(damping, step);

        RealVector expected =
                new LUDecomposition(dense).getSolver().solve(gradient).mapMultiply(-1);
        assertThat(step).containsExactly(expected.toArray(), within(1e-9));
        assertThat(promised).isCloseTo(-expected.dotProduct(gradient) / 2, within(1e-9));
    }

    @Example
    void aMatrixThatIsNotPositiveDefiniteGivesNoStep() {
        BandedSystem system = new BandedSystem();
        system.reset(6, 1);
        system.add(5, 4, 2);

        assertThat(system.solve(new double[] {1, 1, 1, 1, 1, 1}, new double[6])).isNaN();
    }
}
