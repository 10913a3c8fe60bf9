package unravel.vessel.pulse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import unravel.support.Cancellation;
import unravel.vessel.Estimate;
import unravel.vessel.Jackknife;

/**
 * The phase of the heart in every frame of every block. A track is given the phase that the other tracks show, since a
 * phase fitted to its own noise would lend it a pulse. The tracks are dealt into folds for that.
 */
public final class CardiacClock {
    private static final int FOLDS = 8;
    /** Standard deviations of the window that follows the phase, in beats. A steadier heart allows a longer one. */
    private static final double[] WINDOWS = {0.7, 1.2, 2, 4, 8};

    private static final int RATE_PASSES = 4;
    /** The share by which the rate is changed to see how the gain answers. */
    private static final double PROBE = 0.05;

    private static final double LEAST_SHOWN = 0.2;
    /** The beats by which a block's ends blur its count, however many tracks there are. */
    private static final double MISCOUNT = 0.05;

    private final int firstFrame;
    private final int framesInBin;
    /**
     * For each block, fold and frame, how far the bubbles are ahead of their own mean pace. That lags their speed by a
     * quarter of a beat. The swings themselves would not do: a block's ends cut tracks short, which turns their phase.
     */
    private final Map<Integer, float[][]> signals = new TreeMap<>();

    private final Map<Integer, float[][]> phases = new TreeMap<>();
    private final Cancellation cancellation;
    private final Estimate rate;
    private final double agreement;

    CardiacClock(List<SpeedRun> swings, int firstFrame, int frames, double roughRate, Cancellation cancellation) {
        this.firstFrame = firstFrame;
        this.cancellation = cancellation;
        framesInBin = (int) Math.max(1, 0.25 / roughRate);
        for (SpeedRun run : swings) {
            float[] signal = signals.computeIfAbsent(run.block(), block -> new float[FOLDS][frames])[foldOf(run)];
            double mean = run.mean();
            double lead = 0;
            for (int i = 0; i < run.speed().length; i++) {
                double step = run.speed()[i] - mean;
                signal[run.firstFrame() - firstFrame + i] += (float) (lead + step / 2);
                lead += step;
            }
        }
        double mean = refined(roughRate, fold -> true);
        List<Double> replicates = IntStream.range(0, FOLDS)
                .mapToObj(left -> refined(mean, fold -> fold != left))
                .toList();
        rate = new Estimate(mean, Math.hypot(Jackknife.error(replicates, Double::doubleValue), MISCOUNT / frames));
        double window = bestWindow(mean);
        agreement = agreementOfHalves(mean, window);
        signals.forEach((block, folds) -> phases.put(block, phasesOf(folds, mean, window)));
    }

    /** The mean, in cycles a frame. */
    public Estimate rate() {
        return rate;
    }

    /** The mean cosine of the difference between the phases that two halves of the tracks give. */
    double agreement() {
        return agreement;
    }

    /** The share of a harmonic that survives the error of the phase. Each half has twice the variance of the whole. */
    double retained(int harmonic) {
        return Math.max(0.5, Math.pow(agreement, harmonic * harmonic / 4.0));
    }

    /** In radians, 0 where the fundamental peaks; NaN where no other track tells. */
    double phase(SpeedRun run, int sample) {
        float[][] folds = phases.get(run.block());
        int frame = run.firstFrame() + sample - firstFrame;
        return folds == null || frame < 0 || frame >= folds[0].length ? Double.NaN : folds[foldOf(run)][frame];
    }

    private static int foldOf(SpeedRun run) {
        // Scrambled, since ids may follow a pattern.
        return Math.floorMod((run.trackId() * 0x9E3779B9) >> 16, FOLDS);
    }

    private Phasors demodulated(float[][] folds, IntPredicate chosen, double atRate) {
        cancellation.throwIfRequested();
        float[] sum = new float[folds[0].length];
        IntStream.range(0, FOLDS).filter(chosen).forEach(fold -> {
            for (int frame = 0; frame < sum.length; frame++) {
                sum[frame] += folds[fold][frame];
            }
        });
        return Phasors.demodulated(sum, atRate, framesInBin);
    }

    private Phasors followed(float[][] folds, IntPredicate chosen, double atRate, double beats) {
        return demodulated(folds, chosen, atRate).smoothed(beats / atRate / framesInBin);
    }

    /** The rate at which the phase, on average, neither gains nor loses. */
    private double refined(double start, IntPredicate chosen) {
        // The window flattens the phase near a block's ends, so a block of few beats shows only a part of the gain.
        double shown = (gain((1 - PROBE) * start, chosen) - gain((1 + PROBE) * start, chosen)) / (2 * PROBE * start);
        double now = start;
        for (int pass = 0; pass < RATE_PASSES; pass++) {
            now += gain(now, chosen) / Math.max(LEAST_SHOWN, Math.min(1, shown));
            now = Math.max(start / 2, Math.min(2 * start, now));
        }
        return now;
    }

    /** How fast the beat gains on a steady clock, in cycles a frame. */
    private double gain(double atRate, IntPredicate chosen) {
        double gained = 0;
        double weights = 0;
        for (float[][] folds : signals.values()) {
            Phasors lead = followed(folds, chosen, atRate, WINDOWS[0]);
            // Every moment with a fair signal counts alike, since short tracks show a quick beat more strongly.
            double fair = IntStream.range(0, lead.bins())
                            .mapToDouble(lead::size)
                            .average()
                            .orElseThrow()
                    / 2;
            for (int bin = 0; bin + 1 < lead.bins(); bin++) {
                double weight = Math.min(1, Math.min(lead.size(bin), lead.size(bin + 1)) / (fair + Double.MIN_NORMAL));
                gained += weight * lead.turn(bin);
                weights += weight;
            }
        }
        return weights == 0 ? 0 : gained / weights / (2 * Math.PI * framesInBin);
    }

    /** The window with which the other folds foretell each fold best. */
    private double bestWindow(double atRate) {
        double[] foretold = new double[WINDOWS.length];
        for (float[][] folds : signals.values()) {
            for (int fold = 0; fold < FOLDS; fold++) {
                int own = fold;
                Phasors mine = demodulated(folds, other -> other == own, atRate);
                Phasors others = demodulated(folds, other -> other != own, atRate);
                for (int window = 0; window < WINDOWS.length; window++) {
                    Phasors lead = others.smoothed(WINDOWS[window] / atRate / framesInBin);
                    for (int bin = 0; bin < lead.bins(); bin++) {
                        foretold[window] += lead.along(mine, bin);
                    }
                }
            }
        }
        int best = 0;
        for (int window = 1; window < WINDOWS.length; window++) {
            best = foretold[window] > foretold[best] ? window : best;
        }
        return WINDOWS[best];
    }

    private double agreementOfHalves(double atRate, double window) {
        double cosines = 0;
        double weights = 0;
        for (float[][] folds : signals.values()) {
            Phasors even = followed(folds, fold -> fold % 2 == 0, atRate, window);
            Phasors odd = followed(folds, fold -> fold % 2 == 1, atRate, window);
            Phasors present = demodulated(folds, fold -> true, atRate);
            for (int bin = 0; bin < even.bins(); bin++) {
                if (present.size(bin) > 0 && odd.size(bin) > 0) {
                    cosines += even.along(odd, bin) / odd.size(bin);
                    weights++;
                }
            }
        }
        return weights == 0 ? 0 : cosines / weights;
    }

    private float[][] phasesOf(float[][] folds, double atRate, double window) {
        List<float[]> all = new ArrayList<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            int own = fold;
            Phasors lead = followed(folds, other -> other != own, atRate, window);
            float[] phase = new float[folds[0].length];
            for (int frame = 0; frame < phase.length; frame++) {
                double steady = 2 * Math.PI * (atRate * frame - Math.floor(atRate * frame) + 0.25);
                phase[frame] = (float) (steady + lead.angleAt((frame + 0.5) / framesInBin - 0.5));
            }
            all.add(phase);
        }
        return all.toArray(float[][]::new);
    }
}
