package unravel.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import unravel.imaging.Stack;

/**
 * Refines shifts in depth from the phase of IQ, which turns once for each half wavelength that the tissue moves. The
 * magnitudes must first have placed a frame to within a fraction of that turn. They also give the turn per pixel, since
 * attenuation lowers it with depth, and a file need not state its frequency or how it was demodulated.
 */
final class AxialPhase {
    /** In radians per pixel: pixels of up to three wavelengths, and a step that a shift of 20 pixels still resolves. */
    private static final double FASTEST_TURN = 40;

    private static final double TURN_STEP = 0.02;
    /** A slower turn tells no more than the magnitudes. */
    private static final double SLOWEST_TURN = 1.5;
    /** Shifts are pooled in steps of this many pixels while the turn is sought. */
    private static final double SHIFT_STEP = 0.01;
    /** The least mean cosine between the phases that are seen and those that the shifts predict. */
    private static final double AGREEMENT = 0.7;
    /** The share of a shift by which the turn may be wrong. */
    private static final double TURN_ERROR = 0.005;

    private static final int MOST_POINTS = 12_000;
    private static final int POINTS_IN_GRAIN = 3;

    private interface Products {
        /** Takes a pixel of a frame times the conjugate of the same tissue at rest, and the shift in depth there. */
        void accept(int column, int row, double real, double imaginary, double shift);
    }

    /** The frame at rest, without the turn of the phase from pixel to pixel, so that it can be interpolated. */
    private record Rest(Interpolant real, Interpolant imaginary, double perColumn, double perRow) {}

    private final Stack frames;
    private final float[][] imaginary;
    private final StillFrame still;
    private final Tiling tiling;
    private final Rest rest;
    private final int stride;
    /** The turn per pixel of shift at a quarter and at three quarters of the depth. */
    private final double[] turns = new double[2];

    private AxialPhase(Stack frames, float[][] imaginary, Probes probes, StillFrame still) {
        this.frames = frames;
        this.imaginary = imaginary;
        this.still = still;
        tiling = new Tiling(still.grid(), frames.width(), frames.height(), 1);
        stride = Math.max(2, frames.width() * frames.height() / MOST_POINTS);
        rest = rest(frames.real()[probes.typical()], imaginary[probes.typical()], frames.width());
        for (int half = 0; half < 2; half++) {
            turns[half] = bestTurn(probes.matched(), half);
        }
    }

    /** Empty when the frames have no phase, or one that does not follow their shifts. */
    static Optional<AxialPhase> of(Stack frames, Probes probes, StillFrame still) {
        float[][] imaginary = frames.imaginary();
        return imaginary == null
                ? Optional.empty()
                : Optional.of(new AxialPhase(frames, imaginary, probes, still))
                        .filter(phase -> Math.abs(phase.turns[0]) > SLOWEST_TURN
                                && Math.abs(phase.turns[1] / phase.turns[0] - 1) < 0.5);
    }

    /** The field as it is when the frame's phase disagrees with it. */
    float[] refined(int frame, Alignment aligned) {
        double[][] tiles = new double[tiling.count()][7];
        forProducts(frame, aligned.field(), (column, row, re, im, shift) -> {
            double cos = FastMath.cos(turnAt(row) * shift);
            double sin = FastMath.sin(turnAt(row) * shift);
            double[] sums = tiles[tiling.tileAt(column, row)];
            double size = Math.sqrt(re * re + im * im);
            sums[0] += re * cos + im * sin;
            sums[1] += im * cos - re * sin;
            sums[2] += size;
            sums[3] += size * column;
            sums[4] += size * row;
            sums[5] += size * shift;
            sums[6]++;
        });
        List<Pull> pulls = new ArrayList<>(aligned.fit().pulls());
        // The magnitudes' pulls have been followed already, so here they only resist a change.
        pulls.replaceAll(pull -> new Pull(pull.x(), pull.y(), 0, 0, pull.xx(), pull.xy(), pull.yy()));
        double agreeing = 0;
        double all = 0;
        for (double[] sums : tiles) {
            if (sums[6] >= 4 * POINTS_IN_GRAIN) {
                agreeing += sums[0] / sums[2];
                all += Math.hypot(sums[0], sums[1]) / sums[2];
                pulls.add(pull(sums));
            }
        }
        return agreeing > AGREEMENT * all ? still.model().improved(aligned.field(), pulls) : aligned.field();
    }

    private Pull pull(double[] sums) {
        double turn = turnAt(sums[4] / sums[2]);
        double coherence = Math.hypot(sums[0], sums[1]) / sums[2];
        double phaseVariance = Math.max(1e-4, 1 / (coherence * coherence) - 1) * POINTS_IN_GRAIN / sums[6];
        double doubt = TURN_ERROR * sums[5] / sums[2];
        double weight = 1 / (phaseVariance / (turn * turn) + doubt * doubt);
        return new Pull(
                sums[3] / sums[2], sums[4] / sums[2], 0, weight * Math.atan2(sums[1], sums[0]) / turn, 0, 0, weight);
    }

    private double turnAt(double row) {
        return turns[0] + (turns[1] - turns[0]) * (2 * row / frames.height() - 0.5);
    }

    /** The turn that best explains the probes' phases by their shifts in one half of the depth; 0 if none does. */
    private double bestTurn(List<Probes.Probe> probes, int half) {
        int middle = (int) (frames.height() / 2.0 / SHIFT_STEP);
        double[] real = new double[2 * middle + 1];
        double[] imag = new double[real.length];
        for (Probes.Probe probe : probes) {
            forProducts(probe.frame(), probe.aligned().field(), (column, row, re, im, shift) -> {
                long at = middle + Math.round(shift / SHIFT_STEP);
                if (2 * row / frames.height() == half && at >= 0 && at < real.length) {
                    double size = Math.sqrt(re * re + im * im);
                    real[(int) at] += re / size;
                    imag[(int) at] += im / size;
                }
            });
        }
        double[] fits = new double[2 * (int) (FASTEST_TURN / TURN_STEP) + 1];
        for (int at = 0; at < real.length; at++) {
            if (real[at] != 0) {
                addWave(real[at], imag[at], (at - middle) * SHIFT_STEP, fits);
            }
        }
        int best = 0;
        for (int i = 0; i < fits.length; i++) {
            best = fits[i] > fits[best] ? i : best;
        }
        return best == 0 || best == fits.length - 1 ? 0 : best * TURN_STEP - FASTEST_TURN;
    }

    /** Adds the real part of the value, turned back by the shift times each candidate turn. */
    private static void addWave(double real, double imaginary, double shift, double[] fits) {
        double re = real * Math.cos(FASTEST_TURN * shift) - imaginary * Math.sin(FASTEST_TURN * shift);
        double im = real * Math.sin(FASTEST_TURN * shift) + imaginary * Math.cos(FASTEST_TURN * shift);
        double cos = Math.cos(TURN_STEP * shift);
        double sin = Math.sin(TURN_STEP * shift);
        for (int i = 0; i < fits.length; i++) {
            fits[i] += re;
            double next = re * cos + im * sin;
            im = im * cos - re * sin;
            re = next;
        }
    }

    private void forProducts(int frame, float[] field, Products products) {
        float[] a = new float[3];
        float[] b = new float[3];
        for (int row = 0; row < frames.height(); row++) {
            double[] line = tiling.along(field, row);
            for (int column = row % stride; column < frames.width(); column += stride) {
                double x = column + tiling.shift(line, column, 0);
                double shift = tiling.shift(line, column, 1);
                double re = frames.real()[frame][row * frames.width() + column];
                double im = imaginary[frame][row * frames.width() + column];
                if (rest.real.at(x, row + shift, a) && rest.imaginary.at(x, row + shift, b)) {
                    double cos = FastMath.cos(rest.perColumn * x + rest.perRow * row);
                    double sin = FastMath.sin(rest.perColumn * x + rest.perRow * row);
                    double restRe = a[0] * cos - b[0] * sin;
                    double restIm = a[0] * sin + b[0] * cos;
                    double productRe = re * restRe + im * restIm;
                    double productIm = im * restRe - re * restIm;
                    if (Math.abs(productRe) + Math.abs(productIm) > 0 && Double.isFinite(productRe + productIm)) {
                        products.accept(column, row, productRe, productIm, shift);
                    }
                }
            }
        }
    }

    private static Rest rest(float[] real, float[] imaginary, int width) {
        double perColumn = turnBetween(real, imaginary, 1);
        double perRow = turnBetween(real, imaginary, width);
        float[] re = Arrays.copyOf(real, real.length);
        float[] im = Arrays.copyOf(imaginary, real.length);
        for (int i = 0; i < re.length; i++) {
            int row = i / width;
            double angle = perColumn * (i % width) + perRow * row;
            re[i] = (float) (real[i] * Math.cos(angle) + imaginary[i] * Math.sin(angle));
            im[i] = (float) (imaginary[i] * Math.cos(angle) - real[i] * Math.sin(angle));
        }
        return new Rest(new Interpolant(re, width), new Interpolant(im, width), perColumn, perRow);
    }

    private static double turnBetween(float[] real, float[] imaginary, int step) {
        double cos = 0;
        double sin = 0;
        for (int i = 0; i + step < real.length; i++) {
            double re = (double) real[i + step] * real[i] + (double) imaginary[i + step] * imaginary[i];
            double im = (double) imaginary[i + step] * real[i] - (double) real[i + step] * imaginary[i];
            if (Double.isFinite(re + im)) {
                cos += re;
                sin += im;
            }
        }
        return Math.atan2(sin, cos);
    }
}
