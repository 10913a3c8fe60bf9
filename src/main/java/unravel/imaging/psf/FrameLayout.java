package unravel.imaging.psf;

/**
 * Where pixels lie in the arrays that footprints work on. Spare values separate the rows, so that a footprint can hang
 * over the field's side without a special case; their weight must be 0.
 */
public record FrameLayout(int width, int height, boolean complex) {
    public int stride() {
        return width + Kernels.LANES;
    }

    public int length() {
        return Kernels.LANES + height * stride();
    }

    public int index(int column, int row) {
        return Kernels.LANES + row * stride() + column;
    }

    /** The index of a pixel that is counted row after row, without spare values. */
    public int index(int pixel) {
        return index(pixel % width, pixel / width);
    }

    /** A new array in this layout. */
    public float[] spread(float[] pixels) {
        float[] frame = new float[length()];
        for (int row = 0; row < height; row++) {
            System.arraycopy(pixels, row * width, frame, index(0, row), width);
        }
        return frame;
    }

    /** The inverse of {@link #spread}. */
    public void gather(float[] frame, float[] pixels) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(frame, index(0, row), pixels, row * width, width);
        }
    }
}
