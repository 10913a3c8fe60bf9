package unravel.figure;

import java.util.Arrays;
import java.util.List;

/** The values that are shown as black and as white. */
public record DisplayRange(double black, double white) {
    private static final int MOST_SAMPLES = 200_000;

    /** Spans the frames' values, but for their few most extreme ones. */
    public static DisplayRange spanning(List<float[]> frames) {
        long total = frames.stream().mapToLong(frame -> frame.length).sum();
        // The step is odd, or it would sample the same columns in every row of a frame 64 or 128 pixels wide.
        int step = (int) (total / MOST_SAMPLES + 1) | 1;
        float[] samples = new float[(int) (total / step) + frames.size()];
        int count = 0;
        for (float[] frame : frames) {
            for (int i = 0; i < frame.length; i += step) {
                if (Float.isFinite(frame[i])) {
                    samples[count++] = frame[i];
                }
            }
        }
        if (count == 0) {
            return new DisplayRange(0, 1);
        }
        Arrays.sort(samples, 0, count);
        double black = samples[(int) (0.1 * (count - 1))];
        double white = samples[(int) (0.9995 * (count - 1))];
        return new DisplayRange(black, white > black ? white : Math.max(samples[count - 1], Math.nextUp(black)));
    }

    /** Levels placed at fractions of the way from this black to this white. */
    public DisplayRange narrowed(double from, double to) {
        return new DisplayRange(black + from * (white - black), black + to * (white - black));
    }
}
