package unravel.solver.energy;

/**
 * Chooses the complex amplitudes with which sources of known masses best explain a frame. Each is its source's mass
 * times a phasor, which is free in a complex frame, times a twinkle near 1. It shares a term's arrays.
 */
final class Amplitudes {
    static final double RIDGE = 0.03;
    /** Keeps a source that is seen apart from one that is not. */
    static final double FAINTEST = 1e-3;

    private static final int SWEEPS = 40;
    /** The energy is off by the square of what is left to change. */
    private static final double SETTLED = 3e-4;

    private final boolean complex;
    private final Glimpse[] sources;
    private final double[][][] gram;
    private final double[] cos = new double[FrameTerm.MOST_SOURCES];
    private final double[] sin = new double[FrameTerm.MOST_SOURCES];
    private final double[][] matrixRe = new double[FrameTerm.MOST_SOURCES][FrameTerm.MOST_SOURCES];
    private final double[][] matrixIm = new double[FrameTerm.MOST_SOURCES][FrameTerm.MOST_SOURCES];

    Amplitudes(boolean complex, Glimpse[] sources, double[][][] gram) {
        this.complex = complex;
        this.sources = sources;
        this.gram = gram;
    }

    void choose(int count) {
        for (int i = 0; i < count; i++) {
            cos[i] = sources[i].overlap[0];
            sin[i] = sources[i].overlap[3];
        }
        if (complex) {
            solveFreeAmplitudes(count);
        }
        for (int i = 0; i < count; i++) {
            set(sources[i], cos[i], sin[i], sizeOf(cos[i], sin[i]), 1);
        }
        settle(count);
    }

    /** Lets each source that is seen take its best amplitude in turn. */
    void settle(int count) {
        for (int i = 0; i < count; i++) {
            if (sources[i].twinkle == 0) {
                set(sources[i], 0, 0, 0, 0);
            }
        }
        double change = 1;
        for (int sweep = 0; sweep < SWEEPS && change > SETTLED; sweep++) {
            change = 0;
            for (int i = 0; i < count; i++) {
                change += sources[i].twinkle > 0 ? update(i, count) : 0;
            }
        }
    }

    private double update(int i, int count) {
        Glimpse own = sources[i];
        double re = own.overlap[0];
        double im = own.overlap[3];
        for (int j = 0; j < count; j++) {
            Glimpse other = sources[j];
            double share = j == i ? 0 : other.mass;
            double[] products = gram[i][j];
            re -= share * (products[0] * other.re - products[3] * other.im);
            im -= share * (products[0] * other.im + products[3] * other.re);
        }
        double oldRe = own.re;
        double oldIm = own.im;
        double size = sizeOf(re, im);
        set(own, re, im, size, own.twinkleFor(complex ? size : re));
        return Math.abs(own.re - oldRe) + Math.abs(own.im - oldIm);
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

    /** 0 where the frames have no phase. */
    private double sizeOf(double re, double im) {
        return complex ? Math.sqrt(re * re + im * im) : 0;
    }

    private static void set(Glimpse source, double re, double im, double size, double twinkle) {
        double scale = size > 0 ? twinkle / size : 0;
        source.re = size > 0 ? scale * re : twinkle;
        source.im = scale * im;
        source.twinkle = twinkle;
    }
}
