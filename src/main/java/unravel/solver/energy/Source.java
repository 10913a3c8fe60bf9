package unravel.solver.energy;

import unravel.curve.Curve;
import unravel.curve.Sketch;

/**
 * A curve as it is taken out of the residual.
 *
 * @param path its position and mass in each frame
 * @param re its complex amplitude in each frame; in a real stack, the mass
 */
public record Source(int id, Curve curve, Sketch path, double[] re, double[] im) {
    public int first() {
        return curve.first();
    }

    public int last() {
        return curve.last();
    }

    public Source withId(int newId) {
        return new Source(newId, curve, path, re, im);
    }
}
