package unravel.imaging;

import java.util.Arrays;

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

    private final float[] lineSums = new float[8];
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

    /** Writes a frame's inner products with the source and with its slopes in x and y to {@code out[0..2]}. */
    public void correlate(float[] frame, double[] out) {
        Arrays.fill(out, 0, 6, 0);
        for (int row = 0; row < rows; row += 4) {
            sumLines(frame, row, row + 1, frame, row + 2, row + 3);
            for (int line = 0; line < 4 && row + line < rows; line++) {
                weigh(line, row + line, out, 0);
            }
        }
    }

    /** Likewise for a complex frame, with the imaginary parts in {@code out[3..5]}. */
    public void correlate(float[] real, float[] imaginary, double[] out) {
        Arrays.fill(out, 0, 6, 0);
        for (int row = 0; row < rows; row += 2) {
            sumLines(real, row, row + 1, imaginary, row, row + 1);
            for (int line = 0; line < 2 && row + line < rows; line++) {
                weigh(line, row + line, out, 0);
                weigh(2 + line, row + line, out, 3);
            }
        }
    }

    /** Four rows at once: a row is too short to vectorise, and one alone waits on its own sum and on the cache. */
    private void sumLines(float[] first, int rowA, int rowB, float[] second, int rowC, int rowD) {
        int a = startOf(rowA);
        int b = startOf(rowB);
        int c = startOf(rowC);
        int d = startOf(rowD);
        float plainA = 0;
        float plainB = 0;
        float plainC = 0;
        float plainD = 0;
        float slopedA = 0;
        float slopedB = 0;
        float slopedC = 0;
        float slopedD = 0;
        for (int column = 0; column < columns; column++) {
            float value = columnValues[column];
            float slope = columnSlopes[column];
            plainA += first[a + column] * value;
            slopedA += first[a + column] * slope;
            plainB += first[b + column] * value;
            slopedB += first[b + column] * slope;
            plainC += second[c + column] * value;
            slopedC += second[c + column] * slope;
            plainD += second[d + column] * value;
            slopedD += second[d + column] * slope;
        }
        lineSums[0] = plainA;
        lineSums[1] = slopedA;
        lineSums[2] = plainB;
        lineSums[3] = slopedB;
        lineSums[4] = plainC;
        lineSums[5] = slopedC;
        lineSums[6] = plainD;
        lineSums[7] = slopedD;
    }

    private int startOf(int row) {
        return (top + Math.min(row, rows - 1)) * width + left;
    }

    private void weigh(int line, int row, double[] out, int at) {
        out[at] += lineSums[2 * line] * rowValues[row];
        out[at + 1] += lineSums[2 * line + 1] * rowValues[row];
        out[at + 2] += lineSums[2 * line] * rowSlopes[row];
    }
}
