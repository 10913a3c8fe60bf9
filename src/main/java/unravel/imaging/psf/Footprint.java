package unravel.imaging.psf;

import static unravel.imaging.psf.Kernels.LANES;

import java.util.Arrays;

/**
 * The pixels that one source lights, with their slopes in the source's x and y. It is scratch space for one thread:
 * {@link #place} overwrites it. Frames are in a {@link FrameLayout}, and inner products are weighted pixel by pixel.
 */
public final class Footprint {
    /** An inner product fills so many values: the real parts for the value and the two slopes, then the imaginary. */
    public static final int PRODUCTS = 6;

    private static final Kernels KERNELS = Kernels.fastest();

    private final Psf psf;
    private final FrameLayout layout;
    private final Box box = new Box();
    private final int[] corners = new int[4];
    private final float[] shares = new float[4];
    private final float[] lanes = new float[2 * Kernels.ZEROS];
    private float[] across = new float[0];
    private float[] down = new float[0];
    /** The value and the two slopes, then their imaginary parts. Zeros separate the rows. */
    private float[] images = new float[0];

    private int imageLength;
    private int stride;
    private boolean complex;
    private double x;
    private double y;
    private int left;
    private int top;
    private int columns;
    private int rows;

    public Footprint(Psf psf, FrameLayout layout) {
        this.psf = psf;
        this.layout = layout;
    }

    /** Centres the footprint on a source; it is empty for one far outside the frame. */
    public Footprint place(double newX, double newY, SpotForm form) {
        x = newX;
        y = newY;
        rows = 0;
        columns = 0;
        if (!(Math.abs(x) + Math.abs(y) < 1e7)) {
            return this;
        }
        PsfTable table = psf.table(form);
        double beforeX = Math.floor(x - table.columns / 2.0);
        double beforeY = Math.floor(y - table.rows / 2.0);
        int firstColumn = (int) beforeX + 1;
        int firstRow = (int) beforeY + 1;
        int skipped = Math.max(0, -firstColumn) / LANES * LANES;
        left = firstColumn + skipped;
        top = Math.max(0, firstRow);
        int wide = Math.min(table.columns - skipped, (layout.width() - left + LANES - 1) / LANES * LANES);
        int high = Math.min(layout.height(), firstRow + table.rows) - top;
        if (wide > 0 && high > 0) {
            columns = wide;
            rows = high;
            makeRoom(table);
            sampleAcross(table, x - table.columns / 2.0 - beforeX);
            sampleDown(table, y - table.rows / 2.0 - beforeY, top - firstRow);
            frame(0, columns, top, top + rows);
            for (int part = 0; part < (complex ? 2 : 1); part++) {
                KERNELS.paint(across, part * table.terms * table.columns + skipped, table, down, images, box);
                box.imageAt += 3 * imageLength;
            }
        }
        return this;
    }

    private void makeRoom(PsfTable table) {
        int length = LANES + table.rows * (table.columns + LANES);
        if (length > imageLength) {
            imageLength = length;
            images = new float[(layout.complex() ? 6 : 3) * length];
        } else if (stride != columns + LANES || (complex && table.parts == 1)) {
            Arrays.fill(images, 0);
        }
        if (across.length < 2 * table.phaseLength() || down.length < 2 * table.rows * table.terms) {
            across = new float[2 * table.phaseLength()];
            down = new float[2 * table.rows * table.terms];
        }
        stride = columns + LANES;
        complex = table.parts == 2 && layout.complex();
    }

    private void sampleAcross(PsfTable table, double fraction) {
        int phase = Math.min(PsfTable.PHASES - 1, (int) (fraction * PsfTable.PHASES));
        table.anchors.around((x + 0.5) / layout.width(), (y + 0.5) / layout.height(), corners, shares);
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = table.start(corners[corner], phase);
        }
        KERNELS.blend(table, corners, shares, (float) (fraction * PsfTable.PHASES - phase), across);
    }

    /** The value and the slope in turn, by row and term. */
    private void sampleDown(PsfTable table, double fraction, int skipped) {
        int phase = Math.min(PsfTable.PHASES - 1, (int) (fraction * PsfTable.PHASES));
        float along = (float) (fraction * PsfTable.PHASES - phase);
        int from = (phase * table.rows + skipped) * table.terms;
        int to = from + table.rows * table.terms;
        for (int i = 0; i < rows * table.terms; i++) {
            float change = table.down[to + i] - table.down[from + i];
            down[2 * i] = table.down[from + i] + along * change;
            down[2 * i + 1] = change * PsfTable.PHASES;
        }
    }

    /** Sets the box to some of the footprint's own columns and some rows of the field, with a frame as the target. */
    private void frame(int fromColumn, int toColumn, int fromRow, int toRow) {
        box.rows = toRow - fromRow;
        box.columns = toColumn - fromColumn;
        box.imageAt = LANES + (fromRow - top) * stride + fromColumn;
        box.imageStride = stride;
        box.imageLength = imageLength;
        box.weightAt = layout.index(left + fromColumn, fromRow);
        box.weightStride = layout.stride();
        box.realAt = box.weightAt;
        box.imaginaryAt = box.weightAt;
        box.targetStride = box.weightStride;
    }

    /** Writes {@link #PRODUCTS} inner products with a frame, whose imaginary part is read only if it is complex. */
    public void correlate(float[] weights, float[] real, float[] imaginary, double[] out) {
        frame(0, columns, top, top + rows);
        products(weights, real, imaginary, layout.complex(), out, 0);
    }

    /** What {@link #correlate(float[], Footprint, int, double[])} gives for all of its own images, by symmetry. */
    public void gram(float[] weights, double[] out) {
        Arrays.fill(out, 0, 3 * PRODUCTS, 0);
        frame(0, columns, top, top + rows);
        if (rows == 0) {
            return;
        }
        if (complex) {
            KERNELS.skew(images, weights, box, lanes);
            addPair(out, 3, 0, 1, total(0), -1);
            addPair(out, 3, 0, 2, total(LANES), -1);
            addPair(out, 3, 1, 2, total(2 * LANES), -1);
        }
        for (int part = 0; part < (complex ? 2 : 1); part++, box.imageAt += 3 * imageLength) {
            KERNELS.gram(images, weights, box, lanes);
            out[0] += total(0);
            addPair(out, 0, 0, 1, total(LANES), 1);
            addPair(out, 0, 0, 2, total(2 * LANES), 1);
            out[PRODUCTS + 1] += total(3 * LANES);
            addPair(out, 0, 1, 2, total(4 * LANES), 1);
            out[2 * PRODUCTS + 2] += total(5 * LANES);
        }
    }

    private static void addPair(double[] gram, int part, int first, int second, double product, int mirror) {
        gram[PRODUCTS * second + part + first] += product;
        gram[PRODUCTS * first + part + second] += mirror * product;
    }

    /**
     * Writes {@link #PRODUCTS} inner products with each of another footprint's first few images: its value, its slope
     * in x, and its slope in y.
     *
     * @return whether the two overlap at all
     */
    public boolean correlate(float[] weights, Footprint other, int otherImages, double[] out) {
        int from = Math.max(0, other.left - left) / LANES * LANES;
        int to = Math.min(columns, (other.left + other.columns - left + LANES - 1) / LANES * LANES);
        int fromRow = Math.max(top, other.top);
        int toRow = Math.min(top + rows, other.top + other.rows);
        if (from >= to || fromRow >= toRow) {
            Arrays.fill(out, 0, otherImages * PRODUCTS, 0);
            return false;
        }
        frame(from, to, fromRow, toRow);
        box.targetStride = other.stride;
        for (int image = 0; image < otherImages; image++) {
            box.realAt = image * other.imageLength + other.index(left + from, fromRow);
            box.imaginaryAt = box.realAt + 3 * other.imageLength;
            products(weights, other.images, other.images, other.complex, out, image * PRODUCTS);
        }
        return true;
    }

    private void products(
            float[] weights, float[] real, float[] imaginary, boolean complexTarget, double[] out, int at) {
        if (box.rows == 0) {
            Arrays.fill(out, at, at + PRODUCTS, 0);
            return;
        }
        if (complex) {
            KERNELS.correlate(images, weights, real, imaginary, box, lanes);
        } else if (complexTarget) {
            KERNELS.correlateParts(images, weights, real, imaginary, box, lanes);
        } else {
            KERNELS.correlate(images, weights, real, box, lanes);
        }
        for (int image = 0; image < 3; image++) {
            out[at + image] = total(image * LANES);
            out[at + 3 + image] = complex || complexTarget ? total((3 + image) * LANES) : 0;
        }
    }

    /** Adds the source to a frame, and returns the change of half the frame's weighted sum of squares. */
    public double addTo(float[] weights, float[] real, float[] imaginary, double re, double im) {
        if (rows == 0) {
            return 0;
        }
        frame(0, columns, top, top + rows);
        int otherPart = layout.complex() ? 3 * imageLength : 0;
        KERNELS.add(images, (float) re, otherPart, layout.complex() ? (float) -im : 0, weights, real, box, lanes);
        double change = total(0);
        if (layout.complex()) {
            KERNELS.add(images, (float) im, otherPart, (float) re, weights, imaginary, box, lanes);
            change += total(0);
        }
        return change;
    }

    private float total(int at) {
        float[] sums = lanes;
        return ((sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]))
                + ((sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]));
    }

    /** The real (0) or imaginary (1) part in any pixel of the field. */
    public float value(int part, int column, int row) {
        boolean lit = column >= left && column < left + columns && row >= top && row < top + rows;
        return lit && (part == 0 || layout.complex()) ? images[3 * part * imageLength + index(column, row)] : 0;
    }

    private int index(int column, int row) {
        return LANES + (row - top) * stride + column - left;
    }

    /** Where it was last placed. */
    public double x() {
        return x;
    }

    public double y() {
        return y;
    }
}
