package unravel.preprocess.stage;

import java.util.Arrays;
import unravel.imaging.Convolution;

/** A Gaussian blur over the measured pixels alone, so that no edge shows at NaN or at the border. For one thread. */
public final class MaskedBlur {
    private final Convolution blur;
    private float[] measured = new float[0];
    private float[] support = new float[0];

    public MaskedBlur(int width, int height, double sigmaX, double sigmaY) {
        blur = Convolution.gaussian(width, height, sigmaX, sigmaY);
    }

    /** NaN stays NaN. */
    public float[] apply(float[] frame) {
        float[] values = new float[frame.length];
        float[] known = new float[frame.length];
        for (int i = 0; i < frame.length; i++) {
            boolean missing = Float.isNaN(frame[i]);
            values[i] = missing ? 0 : frame[i];
            known[i] = missing ? 0 : 1;
        }
        if (!Arrays.equals(known, measured)) {
            measured = known;
            support = blur.apply(known);
        }
        blur.apply(values, values);
        for (int i = 0; i < frame.length; i++) {
            values[i] = known[i] == 0 ? Float.NaN : values[i] / support[i];
        }
        return values;
    }
}
