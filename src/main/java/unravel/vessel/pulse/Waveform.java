package unravel.vessel.pulse;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Speed through the cardiac cycle, as a share of its mean.
 *
 * @param terms the factors of cos φ, sin φ, cos 2φ, sin 2φ and so on; do not write to them
 */
public record Waveform(double[] terms) {
    public static final Waveform STEADY = new Waveform(new double[0]);

    private static final int SAMPLES = 96;

    /** The phase is in radians. */
    public double at(double phase) {
        double[] basis = new double[terms.length];
        fill(basis, phase);
        return at(basis);
    }

    /** (greatest - least) / mean. */
    double pulsatility() {
        DoubleSummaryStatistics range = range();
        return range.getMax() - range.getMin();
    }

    /** (greatest - least) / greatest. */
    double resistivity() {
        DoubleSummaryStatistics range = range();
        return 1 - range.getMin() / range.getMax();
    }

    double at(double[] basis) {
        double value = 1;
        for (int i = 0; i < terms.length; i++) {
            value += terms[i] * basis[i];
        }
        return value;
    }

    static void fill(double[] basis, double phase) {
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        for (int i = 0; i < basis.length; i += 2) {
            basis[i] = i == 0 ? cos : basis[i - 2] * cos - basis[i - 1] * sin;
            basis[i + 1] = i == 0 ? sin : basis[i - 1] * cos + basis[i - 2] * sin;
        }
    }

    private DoubleSummaryStatistics range() {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> at(2 * Math.PI * i / SAMPLES))
                .summaryStatistics();
    }
}
