package unravel.solver.energy;

/**
 * Chooses the complex amplitudes with which sources of known masses best explain a frame. Each is its source's mass
 * times a phasor, which is free in a complex frame, times a twinkle near 1. It shares a term's arrays.
 */
final class Amplitudes {

    static final double RIDGE = 0.03;
    private static final int SWEEPS = 40;
    /** Keeps a source that is seen apart from one that is not. */
    private static final double FAINTEST = 1e-3;

    final double[] cos = new double[FrameTerm.MOST_SOURCES];
    final double[] sin = new double[FrameTerm.MOST_SOURCES];
    /** 0 for a source that is unseen. */
    final double[] twinkle = new double[FrameTerm.MOST_SOURCES];

    private final Costs costs;
    private final boolean complex;
    private final double[] mass;
    private final double[][] overlap;
    private final double[][][] gram;
    private final double[] massPrices = new double[FrameTerm.MOST_SOURCES];
    private final double[][] matrixRe = new double[FrameTerm.MOST_SOURCES][FrameTerm.MOST_SOURCES];
    private final double[][] matrixIm = new double[FrameTerm.MOST_SOURCES][FrameTerm.MOST_SOURCES];

    Amplitudes(Costs costs, boolean complex, double[] mass, double[][] overlap, double[][][] gram) {
        this.costs = costs;
        this.complex = complex;
        this.mass = mass;
        this.overlap = overlap;
        this.gram = gram;
    }

    void choose(int count, boolean coupled) {
        for (int i = 0; i < count; i++) {
            cos[i] = overlap[i][0];
            sin[i] = overlap[i][3];
            twinkle[i] = 1;
            double unit = Math.sqrt(gram[i][i][0]);
            massPrices[i] = unit * costs.frameSlope(unit * mass[i]);
        }
        if (coupled && complex) {
            solveFreeAmplitudes(count);
        }
        for (int i = 0; i < count; i++) {
            setPhase(i, cos[i], sin[i]);
        }
        settle(count, coupled);
    }

    /** Lets each source that is seen take its best amplitude in turn. */
    void settle(int count, boolean coupled) {
        double change = 1;
        for (int sweep = 0; sweep < (coupled ? SWEEPS : 1) && change > 3e-4; sweep++) {
            change = 0;
            for (int i = 0; i < count; i++) {
                change += twinkle[i] > 0 ? update(i, count) : 0;
            }
        }
    }

    private double update(int i, int count) {
        double re = overlap[i][0];
        double im = overlap[i][3];
        for (int j = 0; j < count; j++) {
            double share = j == i ? 0 : mass[j] * twinkle[j];
            re -= share * (gram[i][j][0] * cos[j] - gram[i][j][3] * sin[j]);
            im -= share * (gram[i][j][0] * sin[j] + gram[i][j][3] * cos[j]);
        }
        double oldCos = cos[i];
        double oldSin = sin[i];
        double oldTwinkle = twinkle[i];
        setPhase(i, re, im);
        double fit = cos[i] * re + sin[i] * im - massPrices[i];
        twinkle[i] = Math.max(
                FAINTEST, (mass[i] * fit + costs.twinkle()) / (mass[i] * mass[i] * gram[i][i][0] + costs.twinkle()));
        return Math.abs(cos[i] * oldSin - sin[i] * oldCos) + Math.abs(twinkle[i] - oldTwinkle);
    }

    /** Least squares without the masses, which starts the phases on the right side of each other. */
    private void solveFreeAmplitudes(int count) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                matrixRe[i][j] = i == j ? (1 + RIDGE) * gram[i][j][0] + 1e-30 : gram[i][j][0];
                matrixIm[i][j] = gram[i][j][3];
            }
        }
        for (int pivot = 0; pivot < count; pivot++) {
            for (int i = 0; i < count; i++) {
                double re = i == pivot ? 0 : matrixRe[i][pivot] / matrixRe[pivot][pivot];
                double im = i == pivot ? 0 : matrixIm[i][pivot] / matrixRe[pivot][pivot];
                for (int j = pivot + 1; j < count; j++) {
                    matrixRe[i][j] -= re * matrixRe[pivot][j] - im * matrixIm[pivot][j];
                    matrixIm[i][j] -= re * matrixIm[pivot][j] + im * matrixRe[pivot][j];
                }
                cos[i] -= re * cos[pivot] - im * sin[pivot];
                sin[i] -= re * sin[pivot] + im * cos[pivot];
            }
        }
    }

    private void setPhase(int i, double re, double im) {
        double size = complex ? Math.sqrt(re * re + im * im) : 0;
        cos[i] = size > 0 ? re / size : 1;
        sin[i] = size > 0 ? im / size : 0;
    }
}
