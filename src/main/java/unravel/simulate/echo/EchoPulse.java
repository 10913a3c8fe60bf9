package unravel.simulate.echo;

import java.util.SplittableRandom;

/** The analytic signal that one scatterer sends back, tabulated. Its envelope is Gaussian, and 1 at time 0. */
public final class EchoPulse {
    private static final int SAMPLES_PER_PERIOD = 64;
    /** In standard deviations of the envelope, which has fallen by 60 dB there. */
    private static final double REACH = 3.7;

    private static final double WIDTH_IN_DEVIATIONS = 2 * Math.sqrt(2 * Math.log(2));

    private final int middle;
    private final float[] real;
    private final float[] imaginary;

    /**
     * Tabulates a pulse.
     *
     * @param periods its length at half its height
     * @param frequency relative to that which was sent
     * @param chirp the phase, in radians, that a sweep in frequency has added one deviation from the middle
     */
    EchoPulse(double periods, double frequency, double chirp, double phase) {
        double deviation = periods / WIDTH_IN_DEVIATIONS;
        middle = (int) Math.ceil(REACH * deviation * SAMPLES_PER_PERIOD);
        real = new float[2 * middle + 1];
        imaginary = new float[real.length];
        for (int i = 0; i < real.length; i++) {
            double time = (i - middle) / (double) SAMPLES_PER_PERIOD;
            double square = time * time / (deviation * deviation);
            double angle = phase + 2 * Math.PI * frequency * time + chirp * square;
            real[i] = (float) (Math.exp(-square / 2) * Math.cos(angle));
            imaginary[i] = (float) (Math.exp(-square / 2) * Math.sin(angle));
        }
    }

    /** The echo of a rigid point. */
    public static EchoPulse plain(Transducer transducer) {
        return new EchoPulse(transducer.pulsePeriods(), 1, 0, 0);
    }

    /**
     * The echo of a bubble, which rings in a way of its own.
     *
     * @param variety the relative deviation of its length; its frequency and its sweep vary in proportion
     */
    public static EchoPulse ofBubble(Transducer transducer, double variety, SplittableRandom random) {
        return new EchoPulse(
                transducer.pulsePeriods() * Math.exp(variety * random.nextGaussian()),
                Math.exp(variety / 4 * random.nextGaussian()),
                variety * random.nextGaussian(),
                random.nextDouble(2 * Math.PI));
    }

    /** The time beyond which it is silent. */
    double reach() {
        return middle / (double) SAMPLES_PER_PERIOD;
    }

    /** Adds its weighted value at a time to one pixel. */
    void addTo(float[] realFrame, float[] imaginaryFrame, int pixel, double time, float weight) {
        double position = time * SAMPLES_PER_PERIOD + middle;
        int index = (int) position;
        if (position >= 0 && index < real.length - 1) {
            float share = (float) (position - index);
            realFrame[pixel] += weight * (real[index] + share * (real[index + 1] - real[index]));
            imaginaryFrame[pixel] += weight * (imaginary[index] + share * (imaginary[index + 1] - imaginary[index]));
        }
    }
}
