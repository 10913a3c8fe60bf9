package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.psf.FrameLayout;

/** The clipped pixels of one frame. Each counts only while the sources are fainter there than what it shows. */
record LowerBounds(int[] indices, float[] fullWeights) {
    static final LowerBounds NONE = new LowerBounds(new int[0], new float[0]);

    static LowerBounds of(int[] pixels, FrameLayout layout, float[] weights) {
        int[] indices = Arrays.stream(pixels).map(layout::index).toArray();
        float[] fullWeights = new float[indices.length];
        for (int i = 0; i < indices.length; i++) {
            fullWeights[i] = weights[indices[i]];
        }
        return indices.length == 0 ? NONE : new LowerBounds(indices, fullWeights);
    }

    /** Sets the weights to suit the residual, and returns the change of the data term. */
    double update(float[] residual, float[] weights) {
        double change = 0;
        for (int i = 0; i < indices.length; i++) {
            int at = indices[i];
            float weight = residual[at] > 0 ? fullWeights[i] : 0;
            change += (weight - weights[at]) * residual[at] * residual[at] / 2;
            weights[at] = weight;
        }
        return change;
    }
}
