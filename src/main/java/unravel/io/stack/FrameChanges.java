package unravel.io.stack;

import java.io.IOException;
import java.util.stream.DoubleStream;

/** The mean squared difference of each frame from the one before; NaN for the first, and for a uniform frame. */
public final class FrameChanges {
    private final DoubleStream.Builder changes = DoubleStream.builder();
    private double[] previous = new double[0];

    /** Of the first {@code count} frames. */
    public static double[] of(Planes planes, int pixels, int count) throws IOException {
        FrameChanges changes = new FrameChanges();
        double[] values = new double[pixels];
        for (int frame = 0; frame < count; frame++) {
            planes.read(frame, values, null);
            changes.add(values);
        }
        return changes.toArray();
    }

    public void add(double[] frame) {
        if (previous.length == 0) {
            previous = frame.clone();
            changes.add(Double.NaN);
            return;
        }
        double sum = 0;
        boolean uniform = true;
        for (int i = 0; i < frame.length; i++) {
            double difference = frame[i] - previous[i];
            sum += difference * difference;
            uniform &= frame[i] == frame[0];
            previous[i] = frame[i];
        }
        // Two blank frames in a row are alike without being a repeat.
        changes.add(uniform ? Double.NaN : sum / frame.length);
    }

    /** Ends the measuring. */
    public double[] toArray() {
        return changes.build().toArray();
    }
}
