package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;

/**
 * The data term of one frame for a few sources, with its gradient and Gauss-Newton matrix in each source's mass, x and
 * y. Each source's {@link Amplitudes amplitude} is solved for and eliminated. A source may also be unseen in the frame,
 * at a price. Scratch space for one thread.
 */
public final class FrameTerm {
    public static final int MOST_SOURCES = 8;
    private static final int PRODUCTS = Footprint.PRODUCTS;

    /** By 3 source + (mass, x, y). */
    final double[] gradient = new double[3 * MOST_SOURCES];

    /** Likewise, in the lower triangle; twinkles and phases follow while they are being eliminated. */
    final double[][] hessian = new double[5 * MOST_SOURCES][5 * MOST_SOURCES];
    /** The complex amplitude of each source over its mass; 0 for one that is unseen. */
    final double[] re = new double[MOST_SOURCES];

    final double[] im = new double[MOST_SOURCES];
    /** How much the term would rise without each source, less the price of its twinkle. */
    final double[] gain = new double[MOST_SOURCES];

    private final boolean complex;
    private final Costs costs;
    private final Spot[] spots = new Spot[MOST_SOURCES];
    private final double[] mass = new double[MOST_SOURCES];
    private final double[][] overlap = new double[MOST_SOURCES][PRODUCTS];
    private final double[][][] gram = new double[MOST_SOURCES][MOST_SOURCES][Spot.GRAM];
    private final double[] scratch = new double[PRODUCTS];
    private final Amplitudes amplitudes;
    private final double[] cos;
    private final double[] sin;
    private final double[] twinkle;
    private int frame;
    private int count;
    private boolean coupled;

    FrameTerm(Residual residual, Costs costs) {
        complex = residual.isComplex();
        this.costs = costs;
        amplitudes = new Amplitudes(costs, complex, mass, overlap, gram);
        cos = amplitudes.cos;
        sin = amplitudes.sin;
        twinkle = amplitudes.twinkle;
        Arrays.setAll(spots, i -> residual.newSpot());
    }

    void begin(int newFrame) {
        frame = newFrame;
        count = 0;
        coupled = false;
    }

    /** Whether any two of the sources overlap. */
    boolean isCoupled() {
        return coupled;
    }

    /** The weighted products of a source's value and of its slopes with its value. */
    double[] ownProducts(int i) {
        return gram[i][i];
    }

    double twinkle(int i) {
        return twinkle[i];
    }

    void add(double x, double y, double newMass, SpotForm form) {
        int i = count++;
        mass[i] = newMass;
        Spot spot = spots[i].at(frame, x, y, form);
        spot.correlate(overlap[i]);
        spot.gram(gram[i][i]);
        for (int j = 0; j < i; j++) {
            coupled |= spot.gram(spots[j], gram[i][j]);
            for (int k = 0; k < 3; k++) {
                for (int l = 0; l < 3; l++) {
                    gram[j][i][PRODUCTS * k + l] = gram[i][j][PRODUCTS * l + k];
                    gram[j][i][PRODUCTS * k + 3 + l] = -gram[i][j][PRODUCTS * l + 3 + k];
                }
            }
        }
    }

    /** Acts as if a source that was taken out of the residual were still in it. Call after the last {@link #add}. */
    void restore(Spot old, double oldRe, double oldIm) {
        for (int i = 0; i < count; i++) {
            if (spots[i].overlap(old, scratch)) {
                for (int k = 0; k < 3; k++) {
                    overlap[i][k] += oldRe * scratch[k] - oldIm * scratch[3 + k];
                    overlap[i][3 + k] += oldRe * scratch[3 + k] + oldIm * scratch[k];
                }
            }
        }
    }

    /** The term, less its value without these sources. The prices of twinkles and unseen sources are not in it. */
    double evaluate() {
        amplitudes.choose(count, coupled);
        double energy = measure();
        for (int worst = worstSource(); worst >= 0; worst = worstSource()) {
            twinkle[worst] = 0;
            amplitudes.settle(count, coupled);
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
        return energy;
    }

    /** The one that would do best to be unseen, or -1. */
    private int worstSource() {
        int worst = -1;
        double least = -costs.ofUnseen(1);
        for (int i = 0; i < count; i++) {
            if (gain[i] < least) {
                least = gain[i];
                worst = i;
            }
        }
        return worst;
    }

    private double measure() {
        for (int i = 0; i < count; i++) {
            re[i] = twinkle[i] * cos[i];
            im[i] = twinkle[i] * sin[i];
        }
        double energy = 0;
        for (int i = 0; i < count; i++) {
            double fit = re[i] * overlap[i][0] + im[i] * overlap[i][3];
            double left = fit;
            double leftX = re[i] * overlap[i][1] + im[i] * overlap[i][4];
            double leftY = re[i] * overlap[i][2] + im[i] * overlap[i][5];
            for (int j = 0; j < count; j++) {
                double along = mass[j] * (re[i] * re[j] + im[i] * im[j]);
                double across = mass[j] * (re[i] * im[j] - im[i] * re[j]);
                double[] products = gram[i][j];
                left -= along * products[0] - across * products[3];
                leftX -= along * products[1] - across * products[4];
                leftY -= along * products[2] - across * products[5];
            }
            energy -= mass[i] * (fit + left) / 2;
            gain[i] = mass[i] * (left + mass[i] * twinkle[i] * twinkle[i] * gram[i][i][0] / 2)
                    - costs.ofTwinkle(twinkle[i]);
            gradient[3 * i] = -left;
            gradient[3 * i + 1] = -mass[i] * leftX;
            gradient[3 * i + 2] = -mass[i] * leftY;
        }
        return energy;
    }

    /** The entries between two sources, with rows for the first one's relative twinkle and its phase. */
    private void setBlock(int i, int j) {
        double along = re[i] * re[j] + im[i] * im[j];
        double across = re[i] * im[j] - im[i] * re[j];
        double[] products = gram[i][j];
        double[] twinkleRow = hessian[3 * count + i];
        double[] phaseRow = hessian[4 * count + i];
        for (int l = 0; l < 3; l++) {
            int at = PRODUCTS * l;
            double scale = l == 0 ? 1 : mass[j];
            double value = scale * (along * products[at] - across * products[at + 3]);
            hessian[3 * i][3 * j + l] = value;
            hessian[3 * i + 1][3 * j + l] = mass[i] * scale * (along * products[at + 1] - across * products[at + 4]);
            hessian[3 * i + 2][3 * j + l] = mass[i] * scale * (along * products[at + 2] - across * products[at + 5]);
            twinkleRow[3 * j + l] = mass[i] * value;
            phaseRow[3 * j + l] = scale * (across * products[at] + along * products[at + 3]);
        }
        double value = hessian[3 * i][3 * j];
        twinkleRow[3 * count + j] =
                mass[i] * mass[j] * value + (i == j ? costs.twinkle() * twinkle[i] * twinkle[i] + 1e-30 : 0);
        phaseRow[3 * count + j] = mass[j] * phaseRow[3 * j];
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
