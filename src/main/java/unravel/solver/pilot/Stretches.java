package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.preprocess.Observation;

/** The runs of frames that the pilot solves in turn: spread over the stack, and only where there is something to see. */
final class Stretches {
    private static final int PIXELS = 450_000;
    private static final int FEWEST_FRAMES = 30;
    private static final int MOST_FRAMES = 120;
    /** Where they start, in eighths of the frames to spare, each far from those before it. */
    private static final int[] EIGHTHS = {4, 1, 7, 0, 8, 2, 6, 3, 5};

    record Stretch(int first, int frames) {
        boolean overlaps(Stretch other) {
            return 2 * Math.abs(first - other.first) < Math.min(frames, other.frames);
        }
    }

    private final int frameCount;
    private final int usualFrames;
    private final List<Integer> lively = new ArrayList<>();
    private int taken;

    Stretches(Observation observation) {
        frameCount = observation.frameCount();
        int wanted = Math.max(
                FEWEST_FRAMES,
                Math.min(MOST_FRAMES, PIXELS / observation.field().pixels()));
        usualFrames = frameCount < 1.5 * wanted ? frameCount : wanted;
        float[] real = new float[observation.field().pixels()];
        float[] imaginary = observation.isComplex() ? real.clone() : null;
        int[] signal = new int[EIGHTHS.length];
        for (int i = 0; i < signal.length; i++) {
            observation.read((frameCount - usualFrames) * EIGHTHS[i] / 8 + usualFrames / 2, real, imaginary);
            for (float value : real) {
                signal[i] += Math.abs(value) > 3 ? 1 : 0;
            }
        }
        int most = Arrays.stream(signal).max().orElseThrow();
        for (int i = 0; i < signal.length; i++) {
            if (3 * (signal[i] + 1) >= most) {
                lively.add(EIGHTHS[i]);
            }
        }
    }

    /** The next one, so many times as long as usual. */
    Stretch next(double lengths) {
        int frames = (int) Math.min(frameCount, lengths * usualFrames);
        return new Stretch((frameCount - frames) * lively.get(taken++ % lively.size()) / 8, frames);
    }
}
