package unravel.solver;

import unravel.curve.Curve;
import unravel.curve.Sketch;

/**
 * A curve as it is taken out of the residual.
 *
 * @param path its position and mass in each frame
 * @param re its complex amplitude in each frame; in a real stack, the mass
 */
record Source(int id, Curve curve, Sketch path, double[] re, double[] im) {
    int first() {
        return curve.first();
    }

    int last() {
        return curve.last();
    }

    Source withId(int newId) {
        return new Source(newId, curve, path, re, im);
    }
}
