package unravel.vessel.measure;

import java.util.Arrays;
import java.util.List;
import unravel.vessel.Estimate;
import unravel.vessel.Jackknife;
import unravel.vessel.network.Station;
import unravel.vessel.network.Transit;

/**
 * A vessel's width and speeds, in grains and frames. Bubbles fill a tube evenly at any moment, while the fast
 * streamlines carry more of them past a line. So every frame counts once, and not every track.
 *
 * <p>A few hundred bubbles can still crowd the axis by chance, which makes a vessel look narrow and fast. In laminar flow
 * the mean speed is half of that on the axis, so their ratio shows such a chance. The numbers are corrected for as much
 * of it as chance explains, which is never much above one standard error, and not at all when the flow is plainly not
 * laminar.
 */
final class Lumen {
    private static final int FRAMES = 0;
    private static final int SPEED = 1;
    private static final int OFFSET = 2;
    private static final int SQUARE = 3;
    /** The frames at each speed follow the other sums. */
    private static final int HISTOGRAM = 4;

    private static final int SPEED_BINS = 200;
    private static final double PEAK_SHARE = 0.95;
    /** In standard errors: a departure from laminar flow is taken for chance with a Gaussian weight of this width. */
    private static final double PLAUSIBLE = 2;

    private static final int FEWEST_FOR_PEAK = 12;

    private final Jackknife sums;
    private final double binWidth;
    private final double effectiveCount;
    private final double crowding;

    /** The steady speeds are those of the transits with the pulse taken out. */
    Lumen(List<Transit> transits, List<Station> stations, double[] steadySpeeds) {
        sums = new Jackknife(transits.size(), HISTOGRAM + SPEED_BINS);
        binWidth = 1.0001 * Arrays.stream(steadySpeeds).reduce(Double.MIN_NORMAL, Math::max) / SPEED_BINS;
        double frames = 0;
        double squares = 0;
        for (int index = 0; index < transits.size(); index++) {
            Transit transit = transits.get(index);
            add(transit, stations, sums.sumsFor(index));
            sums.sumsFor(index)[HISTOGRAM + (int) Math.max(0, steadySpeeds[index] / binWidth)] += transit.frames();
            frames += transit.frames();
            squares += (double) transit.frames() * transit.frames();
        }
        effectiveCount = frames * frames / squares;
        Estimate excess = sums.estimate(total -> 2 * PEAK_SHARE * total[SPEED] / total[FRAMES] / peak(total) - 1);
        double chance = Math.exp(-0.5 * Math.pow(excess.value() / excess.error() / PLAUSIBLE, 2));
        crowding = hasPeak() && Double.isFinite(chance) ? chance * excess.value() : 0;
    }

    private static void add(Transit transit, List<Station> stations, double[] batch) {
        int frames = transit.frames();
        float[] offset = transit.offset();
        double company = 0;
        for (int i = 0; i < frames; i++) {
            batch[SPEED] += transit.speed()[i];
            batch[OFFSET] += offset[i];
            company += Math.max(3, stations.get(transit.station()[i]).tracks()) / frames;
        }
        // A bubble keeps to its streamline and the noise does not, so the product of two offsets that lie some frames
        // apart has the square of the true offset as its mean. A fitted curve's error fades slowly, hence the long lag.
        int lag = Math.min(frames - 1, Math.max(1, frames / 2));
        double products = 0;
        for (int i = lag; i < frames; i++) {
            products += offset[i] * offset[i - lag];
        }
        batch[FRAMES] += frames;
        // The centre line was drawn through these same tracks, which brings it too close to them when they are few.
        batch[SQUARE] += products * frames / (frames - lag) * company / (company - 1);
    }

    /** A filled circle, seen from the side, has a standard deviation of a quarter of its diameter. */
    Estimate diameter() {
        return sums.estimate(total -> 4 * Math.sqrt(variance(total)));
    }

    Estimate speed() {
        return sums.estimate(this::meanSpeed);
    }

    Estimate flow() {
        return sums.estimate(total -> 4 * Math.PI * variance(total) * meanSpeed(total));
    }

    /** The speed that 5% of the blood exceeds. */
    Estimate peakSpeed() {
        return sums.estimate(this::peak).onlyIf(hasPeak());
    }

    /** How many transits of equal duration would weigh as these do. */
    double effectiveCount() {
        return effectiveCount;
    }

    private boolean hasPeak() {
        return effectiveCount >= FEWEST_FOR_PEAK;
    }

    private double peak(double[] total) {
        double left = PEAK_SHARE * total[FRAMES];
        int bin = 0;
        while (bin + 1 < SPEED_BINS && total[HISTOGRAM + bin] < left) {
            left -= total[HISTOGRAM + bin++];
        }
        return (bin + left / total[HISTOGRAM + bin]) * binWidth;
    }

    private double meanSpeed(double[] total) {
        return total[SPEED] / total[FRAMES] / (1 + crowding);
    }

    /** In laminar flow a bubble's speed falls as its squared radius grows, so one's excess is the other's lack. */
    private double variance(double[] total) {
        double mean = total[OFFSET] / total[FRAMES];
        return (total[SQUARE] / total[FRAMES] - mean * mean) / (1 - crowding);
    }
}
