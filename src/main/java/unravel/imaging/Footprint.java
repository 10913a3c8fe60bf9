package unravel.imaging;

/**
 * The pixels that one source lights, as a column profile times a row profile. It is scratch space for hot loops:
 * {@link #place} overwrites it, and its fields are open for reading.
 */
public final class Footprint {
    public final float[] columnValues;
    public final float[] columnSlopes;
    public final float[] rowValues;
    public final float[] rowSlopes;
    public int left;
    public int top;
    public int columns;
    public int rows;

    private final Psf psf;
    private final int width;
    private final int height;

    public Footprint(Psf psf, int width, int height) {
        this.psf = psf;
        this.width = width;
        this.height = height;
        columnValues = new float[psf.x().mostPixels()];
        columnSlopes = new float[columnValues.length];
        rowValues = new float[psf.y().mostPixels()];
        rowSlopes = new float[rowValues.length];
    }

    /** A row's depth, from -½ to ½. */
    public static double depth(double y, int height) {
        double depth = (y + 0.5) / height - 0.5;
        return depth < -0.5 ? -0.5 : depth > 0.5 ? 0.5 : depth;
    }

    /** Centres the footprint on a source; it is empty for one far outside the frame. */
    public Footprint place(double x, double y) {
        if (!(Math.abs(x) + Math.abs(y) < 1e7)) {
            columns = 0;
            rows = 0;
            return this;
        }
        double depth = depth(y, height);
        double widthX = psf.x().widthAt(depth);
        double reachX = widthX * psf.x().profile().reach();
        left = Math.max(0, (int) Math.ceil(x - reachX));
        columns = Math.max(0, Math.min(width - 1, (int) Math.floor(x + reachX)) - left + 1);
        psf.x().profile().sample(left - x, widthX, columns, columnValues, columnSlopes);
        double widthY = psf.y().widthAt(depth);
        double reachY = widthY * psf.y().profile().reach();
        top = Math.max(0, (int) Math.ceil(y - reachY));
        rows = Math.max(0, Math.min(height - 1, (int) Math.floor(y + reachY)) - top + 1);
        psf.y().profile().sample(top - y, widthY, rows, rowValues, rowSlopes);
        return this;
    }

    /** Adds the source, at the given height, to a frame, and returns its inner product with the frame as it was. */
    public double addTo(float[] frame, double amplitude) {
        double overlap = 0;
        for (int row = 0; row < rows; row++) {
            float scale = (float) amplitude * rowValues[row];
            int start = (top + row) * width + left;
            float sum = 0;
            for (int column = 0; column < columns; column++) {
                float pixel = frame[start + column];
                sum += pixel * columnValues[column];
                frame[start + column] = pixel + scale * columnValues[column];
            }
            overlap += sum * rowValues[row];
        }
        return overlap;
    }

    /** Writes a frame's inner products with the source and with its slopes in x and y to {@code out[at..at + 2]}. */
    public void correlate(float[] frame, double[] out, int at) {
        float value = 0;
        float slopeX = 0;
        float slopeY = 0;
        for (int row = 0; row < rows; row++) {
            int start = (top + row) * width + left;
            float plain = 0;
            float sloped = 0;
            for (int column = 0; column < columns; column++) {
                float pixel = frame[start + column];
                plain += pixel * columnValues[column];
                sloped += pixel * columnSlopes[column];
            }
            value += plain * rowValues[row];
            slopeX += sloped * rowValues[row];
            slopeY += plain * rowSlopes[row];
        }
        out[at] = value;
        out[at + 1] = slopeX;
        out[at + 2] = slopeY;
    }
}
