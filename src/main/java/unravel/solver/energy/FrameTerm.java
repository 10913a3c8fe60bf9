package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.Footprint;

/**
 * The data term of one frame for a few sources, with its gradient and Gauss-Newton matrix in each source's mass, x and
 * y. In a complex frame each source has a free phase, which is solved for and eliminated. Scratch space for one thread.
 */
public final class FrameTerm {
    public static final int MOST_SOURCES = 8;

    private static final int PHASE_SWEEPS = 12;
    private static final double RIDGE = 0.03;

    /** By 3 source + (mass, x, y); the phases follow while they are being eliminated. */
    final double[] gradient = new double[4 * MOST_SOURCES];

    final double[][] hessian = new double[4 * MOST_SOURCES][4 * MOST_SOURCES];
    /** The unit phasor of each source. */
    final double[] cos = new double[MOST_SOURCES];

    final double[] sin = new double[MOST_SOURCES];
    /** How much the term would rise without each source. */
    final double[] gain = new double[MOST_SOURCES];

    private final Residual residual;
    private final Footprint[] footprints = new Footprint[MOST_SOURCES];
    private final double[] mass = new double[MOST_SOURCES];
    private final double[][] overlap = new double[MOST_SOURCES][6];
    private final double[][][] gram = new double[MOST_SOURCES][MOST_SOURCES][9];
    private final double[] scratch = new double[9];
    private int frame;
    private int count;
    private boolean coupled;

    FrameTerm(Residual residual) {
        this.residual = residual;
        Arrays.setAll(footprints, i -> residual.newFootprint());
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

    void add(double x, double y, double newMass) {
        int i = count++;
        mass[i] = newMass;
        residual.correlate(frame, footprints[i].place(x, y), overlap[i]);
        residual.gram().of(footprints[i], footprints[i], gram[i][i]);
        for (int j = 0; j < i; j++) {
            coupled |= residual.gram().of(footprints[i], footprints[j], gram[i][j]);
            for (int k = 0; k < 3; k++) {
                for (int l = 0; l < 3; l++) {
                    gram[j][i][3 * l + k] = gram[i][j][3 * k + l];
                }
            }
        }
    }

    /** Acts as if a source that was taken out of the residual were still in it. Call after the last {@link #add}. */
    void restore(Footprint old, double re, double im) {
        for (int i = 0; i < count; i++) {
            if (residual.gram().of(footprints[i], old, scratch)) {
                for (int k = 0; k < 3; k++) {
                    overlap[i][k] += re * scratch[3 * k];
                    overlap[i][3 + k] += im * scratch[3 * k];
                }
            }
        }
    }

    /** The term, less its value without these sources. */
    double evaluate() {
        choosePhases();
        double energy = 0;
        for (int i = 0; i < count; i++) {
            double fit = cos[i] * overlap[i][0] + sin[i] * overlap[i][3];
            double left = fit;
            double leftX = cos[i] * overlap[i][1] + sin[i] * overlap[i][4];
            double leftY = cos[i] * overlap[i][2] + sin[i] * overlap[i][5];
            for (int j = 0; j < count; j++) {
                double agreement = cos[i] * cos[j] + sin[i] * sin[j];
                double[] products = gram[i][j];
                left -= mass[j] * agreement * products[0];
                leftX -= mass[j] * agreement * products[3];
                leftY -= mass[j] * agreement * products[6];
                setBlock(i, j, agreement);
            }
            energy -= mass[i] * (fit + left) / 2;
            gain[i] = mass[i] * (left + mass[i] * gram[i][i][0] / 2);
            gradient[3 * i] = -left;
            gradient[3 * i + 1] = -mass[i] * leftX;
            gradient[3 * i + 2] = -mass[i] * leftY;
        }
        if (coupled && residual.isComplex()) {
            eliminatePhases();
        }
        return energy;
    }

    private void setBlock(int i, int j, double agreement) {
        double[] products = gram[i][j];
        for (int k = 0; k < 3; k++) {
            double[] row = hessian[3 * i + k];
            double scale = k == 0 ? agreement : agreement * mass[i];
            row[3 * j] = scale * products[3 * k];
            row[3 * j + 1] = scale * mass[j] * products[3 * k + 1];
            row[3 * j + 2] = scale * mass[j] * products[3 * k + 2];
        }
    }

    private void choosePhases() {
        if (!residual.isComplex()) {
            Arrays.fill(cos, 0, count, 1);
            return;
        }
        for (int i = 0; i < count; i++) {
            cos[i] = overlap[i][0];
            sin[i] = overlap[i][3];
        }
        if (coupled) {
            solveFreeAmplitudes();
        }
        for (int i = 0; i < count; i++) {
            setPhase(i, cos[i], sin[i]);
        }
        double change = coupled ? 1 : 0;
        for (int sweep = 0; sweep < PHASE_SWEEPS && change > 1e-4; sweep++) {
            change = 0;
            for (int i = 0; i < count; i++) {
                double re = overlap[i][0];
                double im = overlap[i][3];
                for (int j = 0; j < count; j++) {
                    double share = j == i ? 0 : mass[j] * gram[i][j][0];
                    re -= share * cos[j];
                    im -= share * sin[j];
                }
                double oldCos = cos[i];
                double oldSin = sin[i];
                setPhase(i, re, im);
                change += Math.abs(cos[i] * oldSin - sin[i] * oldCos);
            }
        }
    }

    /** Least squares without the masses, which starts the phases on the right side of each other. */
    private void solveFreeAmplitudes() {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                hessian[i][j] = i == j ? (1 + RIDGE) * gram[i][j][0] + 1e-9 : gram[i][j][0];
            }
        }
        for (int pivot = 0; pivot < count; pivot++) {
            for (int i = 0; i < count; i++) {
                double factor = i == pivot ? 0 : hessian[i][pivot] / hessian[pivot][pivot];
                for (int j = pivot; j < count; j++) {
                    hessian[i][j] -= factor * hessian[pivot][j];
                }
                cos[i] -= factor * cos[pivot];
                sin[i] -= factor * sin[pivot];
            }
        }
    }

    private void setPhase(int i, double re, double im) {
        double size = Math.sqrt(re * re + im * im);
        cos[i] = size > 0 ? re / size : 1;
        sin[i] = size > 0 ? im / size : 0;
    }

    /** The Schur complement: a source moves more freely when its neighbours' phases can follow. */
    private void eliminatePhases() {
        int phases = 3 * count;
        for (int i = 0; i < count; i++) {
            double[] row = hessian[phases + i];
            for (int j = 0; j < count; j++) {
                double quadrature = cos[i] * sin[j] - sin[i] * cos[j];
                double[] products = gram[i][j];
                row[3 * j] = quadrature * products[0];
                row[3 * j + 1] = quadrature * mass[j] * products[1];
                row[3 * j + 2] = quadrature * mass[j] * products[2];
                row[phases + j] = (cos[i] * cos[j] + sin[i] * sin[j]) * products[0];
            }
            row[phases + i] = (1 + RIDGE) * row[phases + i] + 1e-9;
        }
        for (int pivot = phases + count - 1; pivot >= phases; pivot--) {
            double[] pivotRow = hessian[pivot];
            for (int i = 0; i < pivot; i++) {
                double factor = pivotRow[i] / pivotRow[pivot];
                double[] row = hessian[i];
                for (int j = 0; j < pivot; j++) {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }
    }
}
