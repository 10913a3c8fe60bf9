package unravel.vessel.pulse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import unravel.support.Cancellation;
import unravel.support.Quantiles;

/**
 * Looks for a rate at which different bubbles speed up together. One bubble's own unsteadiness counts for nothing,
 * whatever its spectrum. Spans of a few beats are judged apart, so the rate may wander and blocks may have gaps.
 */
final class RateSearch {
    /** In cycles a frame. */
    static final double FASTEST = 0.2;

    private static final int RATES_IN_AN_OCTAVE = 16;
    private static final int BEATS_IN_A_SPAN = 5;
    private static final int ENOUGH_SAMPLES = 500_000;
    /** At one rate; about a hundred are tried. */
    private static final double FALSE_ALARM = 1e-5;

    private static final double LEAST_AGREEMENT = 1.5;
    private static final double PROMINENCE = 2;
    /** Short tracks show a second harmonic more plainly than the beat itself. */
    private static final double FUNDAMENTAL_SHARE = 0.3;
    /** In a block of two beats, up to a third of a rate's power leaks to half that rate. */
    private static final double SLOWER_SHARE = 0.5;

    /**
     * What one rate explains.
     *
     * @param agreement the power of the bubbles' sum over the sum of their powers: 1 if they are unrelated
     * @param power the part of the speeds' variance that they share
     */
    private record Trial(double rate, double agreement, int spans, double power) {}

    /** The Fourier sums of a few beats, at each rate of an octave. */
    private static final class Span {
        final double[] real = new double[RATES_IN_AN_OCTAVE];
        final double[] imaginary = new double[RATES_IN_AN_OCTAVE];
        final double[] ownPower = new double[RATES_IN_AN_OCTAVE];
        int pieces;
        int samples;
    }

    private final List<Trial> trials = new ArrayList<>();
    private final double baseline;

    /** The swings all lie in the {@code frames} from {@code firstFrame} on. */
    RateSearch(List<SpeedRun> swings, int firstFrame, int frames, double slowest, Cancellation cancellation) {
        for (double low = Math.max(1.0 / frames, slowest / 2); low < FASTEST; low *= 2) {
            tryOctave(swings, firstFrame, frames, low, cancellation);
        }
        // Errors that tracks share, as a ghost does with its bubble, raise the agreement at every rate.
        baseline = Math.max(
                1, Quantiles.of(trials.stream().mapToDouble(Trial::agreement).toArray(), 0.3));
    }

    /** In cycles a frame, to within a few per cent. */
    OptionalDouble best(double slowest, double fastest) {
        List<Trial> peaks = IntStream.range(1, trials.size() - 1)
                .filter(this::isPeak)
                .mapToObj(trials::get)
                .filter(trial -> trial.rate >= slowest && trial.rate <= fastest && isSignificant(trial))
                .sorted(Comparator.comparingDouble(trial -> -trial.power))
                .toList();
        if (peaks.isEmpty()) {
            return OptionalDouble.empty();
        }
        Trial strongest = peaks.get(0);
        return OptionalDouble.of(peaks.stream()
                .filter(trial -> Math.abs(2 * trial.rate / strongest.rate - 1) < 0.1)
                .filter(trial -> trial.power > FUNDAMENTAL_SHARE * strongest.power)
                .findFirst()
                .orElse(strongest)
                .rate);
    }

    /** Whether a rate may be a harmonic of a beat that is too slow to be sought. */
    boolean mayBeHarmonic(double rate, double slowest) {
        Trial half = nearest(rate / 2);
        return rate / 2 < slowest && isSignificant(half) && half.power > SLOWER_SHARE * nearest(rate).power;
    }

    private Trial nearest(double rate) {
        return Collections.min(trials, Comparator.comparingDouble(trial -> Math.abs(trial.rate - rate)));
    }

    private boolean isSignificant(Trial trial) {
        double agreement = trial.agreement / baseline;
        return agreement > LEAST_AGREEMENT
                && Gamma.regularizedGammaQ(trial.spans, agreement * trial.spans) < FALSE_ALARM;
    }

    /** A drift or a jolt has power over a broad band, and so no peak. */
    private boolean isPeak(int index) {
        return fallsAway(index, -1) && fallsAway(index, 1);
    }

    private boolean fallsAway(int index, int direction) {
        double peak = trials.get(index).power;
        for (int step = 1; step <= RATES_IN_AN_OCTAVE * 3 / 4; step++) {
            int other = index + direction * step;
            if (other < 0 || other >= trials.size() || trials.get(other).power > peak) {
                return false;
            }
            if (PROMINENCE * trials.get(other).power < peak) {
                return true;
            }
        }
        return false;
    }

    private void tryOctave(List<SpeedRun> swings, int firstFrame, int frames, double low, Cancellation cancellation) {
        int spansInBlock = (int) Math.max(1, Math.round(frames * low / BEATS_IN_A_SPAN));
        int length = (frames - 1) / spansInBlock + 1;
        long samples = swings.stream().mapToLong(run -> run.speed().length).sum();
        long blocks = swings.stream().mapToInt(SpeedRun::block).distinct().count();
        long stride = Math.min(1 + samples / ENOUGH_SAMPLES, 1 + blocks * spansInBlock / 8);
        Map<Long, Span> spans = new TreeMap<>();
        for (SpeedRun run : swings) {
            cancellation.throwIfRequested();
            int start = run.firstFrame() - firstFrame;
            for (int span = start / length; span * length < start + run.speed().length; span++) {
                long key = (long) run.block() * spansInBlock + span;
                if (key % stride == 0) {
                    int from = Math.max(0, span * length - start);
                    int to = Math.min(run.speed().length, (span + 1) * length - start);
                    add(spans.computeIfAbsent(key, unused -> new Span()), run.speed(), from, to, start, low);
                }
            }
        }
        List<Span> shared =
                spans.values().stream().filter(span -> span.pieces > 1).toList();
        for (int step = 0; step < RATES_IN_AN_OCTAVE; step++) {
            trials.add(judge(shared, step, rate(low, step)));
        }
    }

    private static double rate(double low, int step) {
        return low * Math.pow(2, (double) step / RATES_IN_AN_OCTAVE);
    }

    private static void add(Span span, float[] swing, int from, int to, int start, double low) {
        double mean = 0;
        for (int i = from; i < to; i++) {
            mean += swing[i];
        }
        mean /= to - from;
        for (int step = 0; step < RATES_IN_AN_OCTAVE; step++) {
            double turn = 2 * Math.PI * rate(low, step);
            double turnCos = Math.cos(turn);
            double turnSin = Math.sin(turn);
            double cos = Math.cos(turn * (start + from));
            double sin = Math.sin(turn * (start + from));
            double real = 0;
            double imaginary = 0;
            for (int i = from; i < to; i++) {
                real += (swing[i] - mean) * cos;
                imaginary += (swing[i] - mean) * sin;
                double nextCos = cos * turnCos - sin * turnSin;
                sin = sin * turnCos + cos * turnSin;
                cos = nextCos;
            }
            span.real[step] += real;
            span.imaginary[step] += imaginary;
            span.ownPower[step] += real * real + imaginary * imaginary;
        }
        span.pieces++;
        span.samples += to - from;
    }

    private static Trial judge(List<Span> spans, int step, double rate) {
        double agreement = 0;
        double shared = 0;
        double squaredSamples = 0;
        int count = 0;
        for (Span span : spans) {
            if (span.ownPower[step] > 0) {
                double together = span.real[step] * span.real[step] + span.imaginary[step] * span.imaginary[step];
                agreement += together / span.ownPower[step];
                shared += together - span.ownPower[step];
                squaredSamples += (double) span.samples * span.samples;
                count++;
            }
        }
        return count == 0
                ? new Trial(rate, 0, 0, 0)
                : new Trial(rate, agreement / count, count, Math.max(0, shared / squaredSamples));
    }
}
