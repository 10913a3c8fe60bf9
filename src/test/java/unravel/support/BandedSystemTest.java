package unravel.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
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
    void solvesAsADenseSolverDoes(@ForAll long seed, @ForAll @IntRange(min = 4, max = 30) int size) {
        Random random = new Random(seed);
        BandedSystem system = new BandedSystem();
        system.reset(size, 3);
        RealMatrix dense = MatrixUtils.createRealIdentityMatrix(size);
        RealVector gradient = new ArrayRealVector(size);
        int held = random.nextInt(size);
        for (int first = 0; first + 3 < size; first++) {
            int[] indices = {first, first + 1, first + 3};
            double[] slopes = random.doubles(3, -2, 2).toArray();
            double residual = random.nextGaussian();
            system.addSquare(indices, slopes, 3, 2, residual);
            RealVector row = new ArrayRealVector(size);
            for (int i = 0; i < 3; i++) {
                row.setEntry(indices[i], indices[i] == held ? 0 : slopes[i]);
            }
            dense = dense.add(row.outerProduct(row).scalarMultiply(2));
            gradient = gradient.add(row.mapMultiply(2 * residual));
        }
        double[] damping = new double[size];
        Arrays.fill(damping, 1);
        damping[held] = Double.POSITIVE_INFINITY;
        double[] step = new double[size];

        double promised = system.solve(damping, step);

        RealVector expected =
                new LUDecomposition(dense).getSolver().solve(gradient).mapMultiply(-1);
        assertThat(step).containsExactly(expected.toArray(), within(1e-9));
        assertThat(promised).isCloseTo(-expected.dotProduct(gradient) / 2, within(1e-9));
    }
}
