package unravel.io.stack;

/**
 * What a file shows of when its frames were acquired. Each array has a value for every stored frame, or is empty.
 *
 * @param changes how much each frame differs from the one before, as {@link FrameChanges} measures it
 */
public record Timing(Clock clock, double[] stamps, double[] changes) {
    public static final Timing UNKNOWN = new Timing(Clock.COUNTER, new double[0], new double[0]);

    /** What the stamps count. */
    public enum Clock {
        /** Seconds at which the frames were acquired. */
        ACQUISITION,
        /** Seconds at which the frames are shown, which are rounded to the ticks of a display. */
        DISPLAY,
        /** Frames. */
        COUNTER
    }

    /** Numbers that rise by 1 from frame to frame, and by more where frames are missing. */
    public static Timing numbered(double[] numbers) {
        return new Timing(Clock.COUNTER, numbers, new double[0]);
    }

    public static Timing acquiredAt(double[] seconds) {
        return new Timing(Clock.ACQUISITION, seconds, new double[0]);
    }
}
