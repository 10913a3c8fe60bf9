package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.psf.Footprint;

/**
 * The data term of one frame for a few sources that overlap, with its gradient and Gauss-Newton matrix in each source's
 * mass, x and y. Each source's {@link Amplitudes amplitude} is solved for and eliminated. A source may also be unseen in
 * the frame, at a price. Scratch space for one thread.
 */
public final class FrameTerm {
    public static final int MOST_SOURCES = 8;

    private static final int PRODUCTS = Footprint.PRODUCTS;

    /** By 3 source + (mass, x, y), in the lower triangle; twinkles and phases follow while they are being eliminated. */
    final double[][] hessian = new double[5 * MOST_SOURCES][5 * MOST_SOURCES];

    private final boolean complex;
    private final Costs costs;
    private final Glimpse[] sources = new Glimpse[MOST_SOURCES];
    private final double[][][] gram = new double[MOST_SOURCES][MOST_SOURCES][Spot.GRAM];
    private final Amplitudes amplitudes;
    private int count;

    FrameTerm(boolean complex, Costs costs) {
        this.complex = complex;
        this.costs = costs;
        amplitudes = new Amplitudes(complex, sources, gram);
    }

    void begin() {
        count = 0;
    }

    void add(Glimpse source) {
        int i = count++;
        sources[i] = source;
        gram[i][i] = source.gram;
        for (int j = 0; j < i; j++) {
            double[] products = gram[i][j];
            double[] mirrored = gram[j][i];
            if (!source.spot.gram(sources[j].spot, products)) {
                Arrays.fill(products, 0);
            }
            for (int k = 0; k < 3; k++) {
                mirrored[PRODUCTS * k] = products[k];
                mirrored[PRODUCTS * k + 1] = products[PRODUCTS + k];
                mirrored[PRODUCTS * k + 2] = products[2 * PRODUCTS + k];
                mirrored[PRODUCTS * k + 3] = -products[3 + k];
                mirrored[PRODUCTS * k + 4] = -products[PRODUCTS + 3 + k];
                mirrored[PRODUCTS * k + 5] = -products[2 * PRODUCTS + 3 + k];
            }
        }
    }

    /**
     * The term, less its value without these sources; the prices of twinkles and unseen sources are not in it. Fills in
     * each source's results.
     */
    double evaluate() {
        amplitudes.choose(count);
        double energy = measure();
        for (int worst = worstSource(); worst >= 0; worst = worstSource()) {
            sources[worst].twinkle = 0;
            amplitudes.settle(count);
            energy = measure();
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                setBlock(i, j);
            }
        }
        for (int pivot = (complex ? 5 : 4) * count - 1; pivot >= 3 * count; pivot--) {
            eliminate(pivot);
        }
        for (int i = 0; i < 3 * count; i++) {
            sources[i / 3].curvature[i % 3] = hessian[i][i];
        }
        return energy;
    }

    /** The one that would do best to be unseen, or -1. */
    private int worstSource() {
        int worst = -1;
        double least = -costs.ofUnseen(1);
        for (int i = 0; i < count; i++) {
            if (sources[i].gain < least) {
                least = sources[i].gain;
                worst = i;
            }
        }
        return worst;
    }

    private double measure() {
        double energy = 0;
        for (int i = 0; i < count; i++) {
            Glimpse own = sources[i];
            double[] overlap = own.overlap;
            double fit = own.re * overlap[0] + own.im * overlap[3];
            double left = fit;
            double leftX = own.re * overlap[1] + own.im * overlap[4];
            double leftY = own.re * overlap[2] + own.im * overlap[5];
            for (int j = 0; j < count; j++) {
                Glimpse other = sources[j];
                double along = other.mass * (own.re * other.re + own.im * other.im);
                double across = other.mass * (own.re * other.im - own.im * other.re);
                double[] products = gram[i][j];
                left -= along * products[0] - across * products[3];
                leftX -= along * products[1] - across * products[4];
                leftY -= along * products[2] - across * products[5];
            }
            energy -= own.mass * (fit + left) / 2;
            own.gain = own.mass * (left + own.mass * own.twinkle * own.twinkle * own.gram[0] / 2)
                    - costs.ofTwinkle(own.twinkle);
            own.gradient[0] = -left;
            own.gradient[1] = -own.mass * leftX;
            own.gradient[2] = -own.mass * leftY;
        }
        return energy;
    }

    /** The entries between two sources, with rows for the first one's relative twinkle and its phase. */
    private void setBlock(int i, int j) {
        Glimpse own = sources[i];
        Glimpse other = sources[j];
        double along = own.re * other.re + own.im * other.im;
        double across = own.re * other.im - own.im * other.re;
        double[] products = gram[i][j];
        double[] twinkleRow = hessian[3 * count + i];
        double[] phaseRow = hessian[4 * count + i];
        for (int l = 0; l < 3; l++) {
            int at = PRODUCTS * l;
            double scale = l == 0 ? 1 : other.mass;
            double value = scale * (along * products[at] - across * products[at + 3]);
            hessian[3 * i][3 * j + l] = value;
            hessian[3 * i + 1][3 * j + l] = own.mass * scale * (along * products[at + 1] - across * products[at + 4]);
            hessian[3 * i + 2][3 * j + l] = own.mass * scale * (along * products[at + 2] - across * products[at + 5]);
            twinkleRow[3 * j + l] = own.mass * value;
            phaseRow[3 * j + l] = scale * (across * products[at] + along * products[at + 3]);
        }
        double value = hessian[3 * i][3 * j];
        twinkleRow[3 * count + j] =
                own.mass * other.mass * value + (i == j ? costs.twinkle() * own.twinkle * own.twinkle + 1e-30 : 0);
        phaseRow[3 * count + j] = other.mass * phaseRow[3 * j];
        phaseRow[4 * count + j] = i == j ? (1 + Amplitudes.RIDGE) * value + 1e-30 : value;
    }

    /** One step of the Schur complement, in the lower triangle: a source moves more freely when these can follow. */
    private void eliminate(int pivot) {
        double[] pivotRow = hessian[pivot];
        double inverse = 1 / pivotRow[pivot];
        for (int i = 0; i < pivot; i++) {
            double factor = pivotRow[i] * inverse;
            double[] row = hessian[i];
            for (int j = 0; j <= i && factor != 0; j++) {
                row[j] -= factor * pivotRow[j];
            }
        }
    }
}
