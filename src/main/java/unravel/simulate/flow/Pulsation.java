package unravel.simulate.flow;

/**
 * The speed of blood through the heartbeat, relative to its mean: a quick rise and a slower fall.
 *
 * @param index the greatest speed less the least, over the mean
 */
public record Pulsation(double index, double periodFrames) {
    /** The greatest value of sin(a) + sin(2a) / 4. */
    private static final double CREST = 1.100917;

    /** How far blood has come by a frame, in frames at its mean speed. */
    double progress(double frame) {
        double rate = 2 * Math.PI / periodFrames;
        return frame - index / (2 * CREST) * (Math.cos(rate * frame) + Math.cos(2 * rate * frame) / 8) / rate;
    }
}
