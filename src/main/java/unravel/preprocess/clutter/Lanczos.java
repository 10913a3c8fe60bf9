package unravel.preprocess.clutter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;
import unravel.support.Workers;

/**
 * The leading temporal singular vectors of a sample, by the Lanczos iteration on its frames-by-frames Gram matrix,
 * which is never formed. A complex vector q takes part as the two real vectors q and iq, its "turns".
 */
final class Lanczos {
    /** Fixed, so that sums are taken in the same order on any number of threads. */
    private static final int TASKS = 8;
    /** What is left of a vector below this share of its length is rounding error. */
    private static final double EXHAUSTED = 1e-12;

    private final PixelSample sample;
    private final Workers workers;
    private final SplittableRandom random = new SplittableRandom(0);
    /** As [step][turn][frame]. */
    private final List<double[][]> basis = new ArrayList<>();
    /** Each series' product with the basis, as [step][turn][series]. */
    private final List<double[][]> products = new ArrayList<>();

    private final double[] diagonal;
    private final double[] offDiagonal;
    private double[] next;

    Lanczos(PixelSample sample, Workers workers) {
        this.sample = sample;
        this.workers = workers;
        this.diagonal = new double[sample.frames()];
        this.offDiagonal = new double[sample.frames()];
        this.next = freshDirection();
    }

    /** Goes on to that many steps, or to one for each frame, where the result is exact. */
    Spectrum after(int steps) {
        while (basis.size() < Math.min(steps, sample.frames())) {
            step();
        }
        int size = basis.size();
        return new Spectrum(
                new EigenDecomposition(Arrays.copyOf(diagonal, size), Arrays.copyOf(offDiagonal, size - 1)));
    }

    /** Approximations to the singular vectors, strongest first; the early ones are the most exact. */
    final class Spectrum {
        private final EigenDecomposition tridiagonal;
        private final double[] energies;

        private Spectrum(EigenDecomposition tridiagonal) {
            this.tridiagonal = tridiagonal;
            this.energies = tridiagonal.getRealEigenvalues();
        }

        int size() {
            return energies.length;
        }

        /** The squared singular value. */
        double energy(int index) {
            return Math.max(0, energies[index]);
        }

        /** Of unit length, and laid out like a series. */
        double[] vector(int index) {
            return combine(index, basis, 0);
        }

        /** How the vector's energy is divided among the series. */
        double[] energyBySeries(int index) {
            double[] energy = new double[sample.size()];
            for (int turn = 0; turn < basis.get(0).length; turn++) {
                double[] part = combine(index, products, turn);
                for (int i = 0; i < energy.length; i++) {
                    energy[i] += part[i] * part[i];
                }
            }
            return energy;
        }

        private double[] combine(int index, List<double[][]> bySteps, int turn) {
            double[] weights = tridiagonal.getEigenvector(index).toArray();
            double[] sum = new double[bySteps.get(0)[turn].length];
            for (int step = 0; step < weights.length; step++) {
                Vectors.addScaled(sum, weights[step], bySteps.get(step)[turn]);
            }
            return sum;
        }
    }

    private void step() {
        int index = basis.size();
        double[][] turns = sample.complex() ? new double[][] {next, Vectors.timesI(next)} : new double[][] {next};
        basis.add(turns);
        double[] image = gramTimes(turns);
        diagonal[index] = Vectors.dot(image, next);
        if (basis.size() < sample.frames()) {
            double length = Math.sqrt(Vectors.dot(image, image));
            double remainder = orthonormalise(image);
            boolean exhausted = !(remainder > EXHAUSTED * length);
            offDiagonal[index] = exhausted ? 0 : remainder;
            next = exhausted ? freshDirection() : image;
        }
    }

    /** The sum of x (x* q) over the series x. */
    private double[] gramTimes(double[][] turns) {
        double[][] product = new double[turns.length][sample.size()];
        double[][][] partial = new double[TASKS][turns.length][next.length];
        workers.forEach(TASKS, task -> {
            workers.cancellation().throwIfRequested();
            for (int i = task * sample.size() / TASKS; i < (task + 1) * sample.size() / TASKS; i++) {
                for (int turn = 0; turn < turns.length; turn++) {
                    product[turn][i] = Vectors.dot(sample.series()[i], turns[turn]);
                    Vectors.addScaled(partial[task][turn], product[turn][i], sample.series()[i]);
                }
            }
        });
        products.add(product);
        double[] image = new double[next.length];
        for (double[][] sums : partial) {
            Vectors.addScaled(image, 1, sums[0]);
            if (sample.complex()) {
                Vectors.addScaled(image, -1, Vectors.timesI(sums[1]));
            }
        }
        return image;
    }

    private double[] freshDirection() {
        double[] vector = new double[sample.complex() ? 2 * sample.frames() : sample.frames()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextDouble() - 0.5;
        }
        orthonormalise(vector);
        return vector;
    }

    /** Returns the length that lay outside the basis. Tissue can be 100 dB above the rest, which takes two passes. */
    private double orthonormalise(double[] vector) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[][] turns : basis) {
                for (double[] known : turns) {
                    Vectors.addScaled(vector, -Vectors.dot(vector, known), known);
                }
            }
        }
        double length = Math.sqrt(Vectors.dot(vector, vector));
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= length;
        }
        return length;
    }
}
