package unravel.simulate.echo;

import java.util.SplittableRandom;

/** A thin layer on the array that delays each element's signal by a smooth, random amount. */
final class PhaseScreen {
    /** The lengths of the ripples that make it up, from a fraction of an aperture to a whole one. */
    private static final double[] RIPPLES = {23, 37, 61};

    private final double swing;
    private final double[] phases;

    PhaseScreen(double rootMeanSquare, SplittableRandom random) {
        swing = rootMeanSquare * Math.sqrt(2.0 / RIPPLES.length);
        phases = random.doubles(RIPPLES.length, 0, 2 * Math.PI).toArray();
    }

    /**
     * The delays at some elements, less their mean and their tilt. Those two would only displace the whole image, which
     * no tracker could know.
     *
     * @param sines of the angles at which the scatterer sees the elements
     * @param weights that add up to 1
     */
    double[] delays(double[] elements, double[] sines, double[] weights) {
        double[] delays = new double[elements.length];
        if (swing == 0) {
            return delays;
        }
        double meanDelay = 0;
        double meanSine = 0;
        for (int i = 0; i < delays.length; i++) {
            for (int ripple = 0; ripple < RIPPLES.length; ripple++) {
                delays[i] += swing * Math.sin(phases[ripple] + 2 * Math.PI * elements[i] / RIPPLES[ripple]);
            }
            meanDelay += weights[i] * delays[i];
            meanSine += weights[i] * sines[i];
        }
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < delays.length; i++) {
            covariance += weights[i] * (sines[i] - meanSine) * delays[i];
            variance += weights[i] * (sines[i] - meanSine) * (sines[i] - meanSine);
        }
        for (int i = 0; i < delays.length; i++) {
            delays[i] -= meanDelay + covariance / variance * (sines[i] - meanSine);
        }
        return delays;
    }
}
