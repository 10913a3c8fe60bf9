package unravel.motion;

import org.jspecify.annotations.Nullable;
import unravel.imaging.TissueMotion;
import unravel.settings.ContrastSide;
import unravel.settings.Selection;

/**
 * Resamples frames so that their tissue keeps still. It is for the eye alone: the solver fits the frames as they are.
 *
 * @param contrast the half of a dual view in whose coordinates the motion is given; the other half moves alike
 */
public record HeldFrames(TissueMotion motion, @Nullable ContrastSide contrast) {
    /** NaN where the frame does not show that tissue. */
    public float[] held(float[] values, int width, int frame) {
        if (motion.isStill()) {
            return values;
        }
        int height = values.length / width;
        Interpolant picture = new Interpolant(values, width);
        float[] held = new float[values.length];
        Selection.Region own =
                contrast == null ? new Selection.Region(0, 0, width, height) : contrast.half(width, height);
        hold(picture, motion, frame, own, width, held);
        if (contrast != null) {
            Selection.Region other = contrast.opposite().half(width, height);
            hold(picture, motion.shifted(other.x() - own.x(), other.y() - own.y(), 0), frame, other, width, held);
        }
        return held;
    }

    private static void hold(
            Interpolant picture, TissueMotion motion, int frame, Selection.Region pane, int width, float[] held) {
        double[] seen = new double[2];
        float[] sample = new float[3];
        for (int row = pane.y(); row < pane.y() + pane.height(); row++) {
            for (int column = pane.x(); column < pane.x() + pane.width(); column++) {
                motion.seen(frame, column, row, seen);
                boolean inPane = seen[0] >= pane.x()
                        && seen[0] < pane.x() + pane.width()
                        && seen[1] >= pane.y()
                        && seen[1] < pane.y() + pane.height();
                held[row * width + column] = inPane && picture.at(seen[0], seen[1], sample) ? sample[0] : Float.NaN;
            }
        }
    }
}
