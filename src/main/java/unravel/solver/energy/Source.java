package unravel.solver.energy;

import unravel.curve.Curve;
import unravel.curve.Sketch;

/**
 * A curve as it is taken out of the residual.
 *
 * @param path its position and mass in each frame
 * @param re its complex amplitude in each frame; close to its mass in size
 */
public record Source(int id, Curve curve, Sketch path, double[] re, double[] im) {
    public int first() {
        return curve.first();
    }

    /** The size of its amplitude in a frame, over its mass. */
    double twinkle(int frame) {
        int at = frame - first();
        return path.mass()[at] > 0 ? Math.sqrt(re[at] * re[at] + im[at] * im[at]) / path.mass()[at] : 1;
    }

    /** Whether the source is taken to be dark in a frame of its span, as when it blinks. */
    public boolean isUnseen(int frame) {
        int at = frame - first();
        return re[at] == 0 && im[at] == 0 && path.mass()[at] > 0;
    }

    public int last() {
        return curve.last();
    }

    public Source withId(int newId) {
        return new Source(newId, curve, path, re, im);
    }
}
