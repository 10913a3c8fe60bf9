package unravel.preprocess.grey;

import java.util.Arrays;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.support.InputException;

/** Turns decibels into amplitudes. */
public final class LogExpansion implements CleaningStage {
    /** Far beyond any instrument, and short of where a float's square overflows. */
    private static final int MOST_DECIBELS = 300;

    @Override
    public void apply(Cleanup cleanup) {
        if (!cleanup.settings().decibels()) {
            return;
        }
        if (cleanup.stack().isComplex()) {
            throw new InputException(
                    "These frames are complex IQ, which is never in decibels: switch that option off.");
        }
        Stack stack = cleanup.writable();
        for (int pixel = 0; pixel < stack.width() * stack.height(); pixel++) {
            int at = pixel;
            if (Arrays.stream(stack.real()).anyMatch(frame -> Math.abs(frame[at]) > 0)) {
                for (float[] frame : stack.real()) {
                    frame[at] = fromDecibels(frame[at] * stack.valueScale());
                }
            }
        }
        cleanup.markExpanded(null, false);
    }

    private static float fromDecibels(double decibels) {
        if (decibels > MOST_DECIBELS) {
            throw new InputException("These frames hold values above " + MOST_DECIBELS
                    + ", too high to be decibels: switch that option off.");
        }
        return (float) Math.exp(decibels * Math.log(10) / 20);
    }
}
