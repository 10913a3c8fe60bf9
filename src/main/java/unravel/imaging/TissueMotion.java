package unravel.imaging;

import java.util.List;

/**
 * Where each frame shows the tissue. A still position is a place in the tissue, named by where one chosen frame shows
 * it. Immutable, and safe on any thread. Frames before the first or after the last are taken to be like those.
 */
public final class TissueMotion {
    /** Tissue that keeps still. */
    public static final TissueMotion NONE = new TissueMotion(ShiftGrid.over(1, 1, 1, 1), 0, List.of());

    private static final int MOST_STEPS = 30;
    private static final double CLOSE_ENOUGH = 1e-7;

    private final ShiftGrid grid;
    private final int firstFrame;
    private final float[][] fields;

    /** Each field holds the shifts from still positions to those seen in one frame. Do not write to them afterwards. */
    public TissueMotion(ShiftGrid grid, int firstFrame, List<float[]> fields) {
        if (fields.stream().anyMatch(field -> field.length != grid.size())) {
            throw new IllegalArgumentException("A field of shifts does not fit its grid.");
        }
        this.grid = grid;
        this.firstFrame = firstFrame;
        this.fields = fields.toArray(float[][]::new);
    }

    public boolean isStill() {
        return fields.length == 0;
    }

    /** Writes to {@code out} the x and y at which the frame shows a still position. Allocates nothing. */
    public void seen(int frame, double x, double y, double[] out) {
        if (isStill()) {
            out[0] = x;
            out[1] = y;
            return;
        }
        grid.shift(field(frame), x, y, out);
        out[0] += x;
        out[1] += y;
    }

    /** The inverse of {@link #seen}, which it calls a few times. */
    public void still(int frame, double x, double y, double[] out) {
        double stillX = x;
        double stillY = y;
        for (int step = 0; step < MOST_STEPS; step++) {
            seen(frame, stillX, stillY, out);
            stillX += x - out[0];
            stillY += y - out[1];
            if (Math.abs(x - out[0]) + Math.abs(y - out[1]) < CLOSE_ENOUGH) {
                break;
            }
        }
        out[0] = stillX;
        out[1] = stillY;
    }

    /** The same motion in the coordinates and frame numbers of a crop that starts there. */
    public TissueMotion within(int left, int top, int frame) {
        return isStill() ? this : new TissueMotion(grid.moved(-left, -top), firstFrame - frame, List.of(fields));
    }

    /** The inverse of {@link #within}: the same motion in a stack whose origin lies that much before this one's. */
    public TissueMotion shifted(int columns, int rows, int frames) {
        return within(-columns, -rows, -frames);
    }

    public ShiftGrid grid() {
        return grid;
    }

    public int firstFrame() {
        return firstFrame;
    }

    public int lastFrame() {
        return firstFrame + fields.length - 1;
    }

    /** A frame's shifts on the {@link #grid}, when the tissue is not still. The array is shared: do not write to it. */
    public float[] field(int frame) {
        return fields[Math.max(0, Math.min(fields.length - 1, frame - firstFrame))];
    }
}
