package unravel.vessel.pulse;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import unravel.vessel.Estimate;
import unravel.vessel.Jackknife;

/**
 * Fits speed = (the bubble's own speed) × waveform(phase). A bubble's own speed depends on its streamline, and is not
 * known. But with y = speed / its mean - 1, and the basis x with the mean m over the run, the waveform's terms satisfy
 * y = terms · (x - m - y m). That is linear, and holds also for a run much shorter than a beat.
 */
final class PulseFit {
    private static final int TERMS = 8;
    private static final int BINS = 16;
    private static final int FEWEST_RUNS = 10;
    private static final int FEWEST_FRAMES = 4;
    private static final double LARGEST_ERROR = 0.15;
    /** A pulse that does not stand above its error is given only when it is surely weak. */
    private static final double LARGEST_ERROR_OF_NO_PULSE = 0.05;
    /** A harmonic is kept when its squared size is this many times what noise gives. */
    private static final double SIGNIFICANT = 5;

    private final List<SpeedRun> runs;
    private final CardiacClock clock;
    /** The normal equations, row by row, with the right-hand side as the last column. */
    private final Jackknife sums;
    /** For each run, the mean of the basis; NaN where the phase is not known. */
    private final double[][] means;

    private int used;

    private PulseFit(List<SpeedRun> runs, CardiacClock clock) {
        this.runs = runs;
        this.clock = clock;
        sums = new Jackknife(runs.size(), TERMS * (TERMS + 1));
        means = new double[runs.size()][TERMS];
        for (int index = 0; index < runs.size(); index++) {
            add(runs.get(index), means[index]);
        }
    }

    static Pulse of(List<SpeedRun> runs, CardiacClock clock) {
        PulseFit fit = new PulseFit(runs, clock);
        return fit.used < FEWEST_RUNS ? none(runs) : fit.pulse();
    }

    static Pulse none(List<SpeedRun> runs) {
        double[] speeds = runs.stream().mapToDouble(SpeedRun::mean).toArray();
        return new Pulse(Waveform.STEADY, Estimate.UNKNOWN, Estimate.UNKNOWN, new double[0], speeds);
    }

    private void add(SpeedRun run, double[] mean) {
        int frames = run.speed().length;
        double speed = run.mean();
        double[] basis = new double[TERMS];
        double[] products = new double[TERMS * TERMS];
        double[] right = new double[TERMS];
        for (int i = 0; i < frames; i++) {
            Waveform.fill(basis, clock.phase(run, i));
            double swing = run.speed()[i] / speed - 1;
            for (int row = 0; row < TERMS; row++) {
                mean[row] += basis[row] / frames;
                right[row] += basis[row] * swing;
                for (int column = 0; column <= row; column++) {
                    products[row * TERMS + column] += basis[row] * basis[column];
                }
            }
        }
        if (frames < FEWEST_FRAMES || !(speed > 0) || Double.isNaN(mean[0])) {
            return;
        }
        // The noise of a speed is the same in slow and fast bubbles, so that of y falls with the speed.
        double weight = speed * speed;
        double[] batch = sums.sumsFor(used++);
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column < TERMS; column++) {
                double product = products[Math.max(row, column) * TERMS + Math.min(row, column)];
                batch[row * (TERMS + 1) + column] +=
                        weight * (product - (frames * mean[row] + right[row]) * mean[column]);
            }
            batch[row * (TERMS + 1) + TERMS] += weight * right[row];
        }
    }

    private Pulse pulse() {
        double[] total = sums.total();
        List<double[]> replicates = sums.replicates();
        int terms = 2;
        while (terms < TERMS && strength(total, replicates, terms + 2) > SIGNIFICANT) {
            terms += 2;
        }
        int chosen = terms;
        // Noise adds to the size of a weak pulse, whatever its phase.
        double shrink = chosen > 2 ? 1 : Math.sqrt(Math.max(0, 1 - 1 / strength(total, replicates, 2)));
        Waveform fitted = solved(total, chosen);
        Waveform waveform = corrected(fitted, shrink);
        List<Waveform> others = replicates.stream()
                .map(rest -> corrected(solved(rest, chosen), 1))
                .toList();
        double error = Jackknife.error(others, Waveform::pulsatility);
        Estimate pulsatility = new Estimate(waveform.pulsatility(), error);
        boolean isDoubtful = pulsatility.value() < 2 * error && error > LARGEST_ERROR_OF_NO_PULSE;
        if (!pulsatility.isKnown() || isDoubtful || error > LARGEST_ERROR * Math.max(1, pulsatility.value())) {
            return none(runs);
        }
        double[] steady = new double[runs.size()];
        Arrays.setAll(steady, index -> {
            double share = fitted.at(means[index]);
            return runs.get(index).mean() / (share > 0.1 ? share : 1);
        });
        Estimate resistivity = new Estimate(waveform.resistivity(), Jackknife.error(others, Waveform::resistivity));
        return new Pulse(waveform, pulsatility, resistivity, observed(steady), steady);
    }

    /** The squared size of the last harmonic, over its variance. */
    private static double strength(double[] total, List<double[]> replicates, int terms) {
        double[] fitted = solved(total, terms).terms();
        List<Waveform> others =
                replicates.stream().map(rest -> solved(rest, terms)).toList();
        double size = 0;
        double variance = Double.MIN_NORMAL;
        for (int term : new int[] {terms - 2, terms - 1}) {
            size += fitted[term] * fitted[term];
            variance += Math.pow(Jackknife.error(others, other -> other.terms()[term]), 2);
        }
        return size / variance;
    }

    private static Waveform solved(double[] equations, int terms) {
        double[][] matrix = new double[terms][terms];
        double[] right = new double[terms];
        for (int row = 0; row < terms; row++) {
            for (int column = 0; column < terms; column++) {
                matrix[row][column] = equations[row * (TERMS + 1) + column] / equations[0];
            }
            right[row] = equations[row * (TERMS + 1) + TERMS] / equations[0];
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
        if (!solver.isNonSingular()) {
            Arrays.fill(right, Double.NaN);
            return new Waveform(right);
        }
        return new Waveform(solver.solve(new ArrayRealVector(right, false)).toArray());
    }

    private Waveform corrected(Waveform fitted, double factor) {
        double[] terms = new double[fitted.terms().length];
        Arrays.setAll(terms, i -> factor * fitted.terms()[i] / clock.retained(i / 2 + 1));
        return new Waveform(terms);
    }

    private double[] observed(double[] steady) {
        double[] seen = new double[BINS];
        double[] expected = new double[BINS];
        for (int index = 0; index < runs.size(); index++) {
            SpeedRun run = runs.get(index);
            for (int i = 0; i < run.speed().length && !Double.isNaN(means[index][0]); i++) {
                int bin = Math.floorMod((int) Math.floor(clock.phase(run, i) / (2 * Math.PI) * BINS), BINS);
                seen[bin] += run.speed()[i];
                expected[bin] += steady[index];
            }
        }
        Arrays.setAll(seen, bin -> seen[bin] / expected[bin]);
        return seen;
    }
}
