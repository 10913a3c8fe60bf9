package unravel.vessel.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import unravel.vessel.network.Transit;

/**
 * Tells one tube from vessels that run side by side and were traced as one. The test is the kurtosis of the bubbles'
 * offsets less their squared skewness. That is 2 in a round tube, more with noise, and falls towards 1 as the bubbles
 * gather in two lanes, however unequal.
 */
final class CrossSection {
    private static final double OF_A_TUBE = 2;
    /** A tube much thicker than the slice gives 1.8. */
    private static final double FLATTEST_TUBE = 1.7;
    /** Over the root of the number of bubbles, this is how far chance lowers the figure in one tube of a hundred. */
    private static final double CHANCE = 2.6;

    private CrossSection() {}

    /** The effective count is that of transits of equal duration that would weigh as these do. */
    static boolean hasTwoLanes(List<Transit> transits, double effectiveCount) {
        double[] frames = transits.stream().mapToDouble(Transit::frames).toArray();
        double[] offsets =
                transits.stream().mapToDouble(CrossSection::meanOffset).toArray();
        double second = moment(offsets, frames, 2);
        double kurtosis = moment(offsets, frames, 4) / (second * second);
        double skewness = moment(offsets, frames, 3) / Math.pow(second, 1.5);
        return kurtosis - skewness * skewness < Math.min(FLATTEST_TUBE, OF_A_TUBE - CHANCE / Math.sqrt(effectiveCount));
    }

    private static double meanOffset(Transit transit) {
        return IntStream.range(0, transit.frames())
                        .mapToDouble(i -> transit.offset()[i])
                        .sum()
                / transit.frames();
    }

    private static double moment(double[] values, double[] weights, int power) {
        double middle = new Mean().evaluate(values, weights);
        return new Mean()
                .evaluate(
                        Arrays.stream(values)
                                .map(value -> Math.pow(value - middle, power))
                                .toArray(),
                        weights);
    }
}
