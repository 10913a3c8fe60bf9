package unravel.imaging.psf;

import static unravel.imaging.psf.Footprint.PRODUCTS;
import static unravel.imaging.psf.Kernels.LANES;

import java.util.Arrays;

/** A {@link Footprint}'s products for a PSF of any shape, from images of its value and slopes. For one thread. */
final class PaintedProducts {
    private static final Kernels KERNELS = Kernels.FASTEST;

    private final Profiles own;
    private final FrameLayout layout;
    private final Box box = new Box();
    private final float[] lanes = new float[2 * Kernels.ZEROS];
    /** The value and the two slopes, then their imaginary parts. Zeros separate the rows. */
    private float[] images = new float[0];

    private int imageLength;
    private int stride;
    private boolean complex;

    PaintedProducts(Profiles own, FrameLayout layout) {
        this.own = own;
        this.layout = layout;
    }

    /** Call after each move of the profiles, which must light some pixel. */
    void paint() {
        PsfTable table = own.table;
        int length = LANES + table.rows * (table.columns + LANES);
        if (length > imageLength) {
            imageLength = length;
            images = new float[(layout.complex() ? 6 : 3) * length];
        } else if (stride != own.columns + LANES || (complex && table.parts == 1)) {
            Arrays.fill(images, 0);
        }
        stride = own.columns + LANES;
        complex = table.parts == 2 && layout.complex();
        frameAll();
        for (int part = 0; part < (complex ? 2 : 1); part++) {
            KERNELS.paint(own.across, part * table.terms * table.columns + own.skipped, table, own.down, images, box);
            box.imageAt += 3 * imageLength;
        }
    }

    private void frameAll() {
        frame(0, own.columns, own.top, own.top + own.rows);
    }

    /** Sets the box to some of the footprint's own columns and some rows of the field, with a frame as the target. */
    private void frame(int fromColumn, int toColumn, int fromRow, int toRow) {
        box.rows = toRow - fromRow;
        box.columns = toColumn - fromColumn;
        box.imageAt = index(own.left + fromColumn, fromRow);
        box.imageStride = stride;
        box.imageLength = imageLength;
        box.weightAt = layout.index(own.left + fromColumn, fromRow);
        box.weightStride = layout.stride();
        box.realAt = box.weightAt;
        box.imaginaryAt = box.weightAt;
        box.targetStride = box.weightStride;
    }

    /** The Gram matrix must hold zeros. */
    void measure(float[] weights, float[] real, float[] imaginary, double[] out, double[] gram) {
        frameAll();
        products(weights, real, imaginary, layout.complex(), out, 0);
        if (complex) {
            KERNELS.skew(images, weights, box, lanes);
            addPair(gram, 3, 0, 1, total(0), -1);
            addPair(gram, 3, 0, 2, total(LANES), -1);
            addPair(gram, 3, 1, 2, total(2 * LANES), -1);
        }
        for (int part = 0; part < (complex ? 2 : 1); part++, box.imageAt += 3 * imageLength) {
            KERNELS.gram(images, weights, box, lanes);
            gram[0] += total(0);
            addPair(gram, 0, 0, 1, total(LANES), 1);
            addPair(gram, 0, 0, 2, total(2 * LANES), 1);
            gram[PRODUCTS + 1] += total(3 * LANES);
            addPair(gram, 0, 1, 2, total(4 * LANES), 1);
            gram[2 * PRODUCTS + 2] += total(5 * LANES);
        }
    }

    private static void addPair(double[] gram, int part, int first, int second, double product, int mirror) {
        gram[PRODUCTS * second + part + first] += product;
        gram[PRODUCTS * first + part + second] += mirror * product;
    }

    /** With another's value and, if asked, its slopes. The two must overlap. */
    void correlate(float[] weights, PaintedProducts other, boolean withSlopes, double[] out) {
        Profiles theirs = other.own;
        int from = Math.max(0, theirs.left - own.left) / LANES * LANES;
        int to = Math.min(own.columns, (theirs.left + theirs.columns - own.left + LANES - 1) / LANES * LANES);
        int fromRow = Math.max(own.top, theirs.top);
        frame(from, to, fromRow, Math.min(own.top + own.rows, theirs.top + theirs.rows));
        box.targetStride = other.stride;
        for (int image = 0; image < (withSlopes ? 3 : 1); image++) {
            box.realAt = image * other.imageLength + other.index(own.left + from, fromRow);
            box.imaginaryAt = box.realAt + 3 * other.imageLength;
            products(weights, other.images, other.images, other.complex, out, image * PRODUCTS);
        }
    }

    private void products(
            float[] weights, float[] real, float[] imaginary, boolean complexTarget, double[] out, int at) {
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

    /** Adds the real part times one factor, and the imaginary part times another, to one part of a frame. */
    double addTo(float[] weights, float[] frame, double ofReal, double ofImaginary) {
        frameAll();
        KERNELS.add(
                images,
                (float) ofReal,
                complex ? 3 * imageLength : 0,
                complex ? (float) ofImaginary : 0,
                weights,
                frame,
                box,
                lanes);
        return total(0);
    }

    private float total(int at) {
        return Kernels.total(lanes, at);
    }

    private int index(int column, int row) {
        return LANES + (row - own.top) * stride + column - own.left;
    }
}
