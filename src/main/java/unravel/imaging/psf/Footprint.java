package unravel.imaging.psf;

import org.jspecify.annotations.Nullable;

/**
 * The pixels that one source lights, with their slopes in the source's x and y. It is scratch space for one thread:
 * {@link #place} overwrites it. Frames are in a {@link FrameLayout}, and inner products are weighted pixel by pixel.
 */
public final class Footprint {
    /** An inner product fills so many values: the real parts for the value and the two slopes, then the imaginary. */
    public static final int PRODUCTS = 6;

    /** In floats. */
    private static final int CACHE_LINE = 16;

    private final Psf psf;
    private final FrameLayout layout;
    private final Profiles profiles;
    private final SeparableProducts separable;
    private @Nullable PaintedProducts images;
    private boolean isSeparable;
    private boolean isPainted;
    private double x;
    private double y;

    @SuppressWarnings("UnusedVariable") // Java would skip reading what is not kept.
    private int fetched;

    public Footprint(Psf psf, FrameLayout layout) {
        this.psf = psf;
        this.layout = layout;
        profiles = new Profiles(psf.table(SpotForm.USUAL), layout);
        separable = new SeparableProducts(profiles, layout);
    }

    /** Centres the footprint on a source; it is empty for one far outside the frame. */
    public Footprint place(double newX, double newY, SpotForm form) {
        x = newX;
        y = newY;
        PsfTable table = psf.table(form);
        profiles.place(x, y, table);
        isSeparable = table.terms * table.parts == 1 || profiles.rows == 0;
        isPainted = false;
        return this;
    }

    /**
     * Writes {@link #PRODUCTS} inner products with a frame, whose imaginary part counts only if it is complex, and as
     * many with each of its own three images.
     */
    public void measure(float[] weights, float[] real, float[] imaginary, double[] out, double[] gram) {
        clear(out, 0);
        clear(gram, 0);
        clear(gram, PRODUCTS);
        clear(gram, 2 * PRODUCTS);
        if (isSeparable) {
            separable.measure(weights, real, imaginary, out, gram);
        } else {
            painted().measure(weights, real, imaginary, out, gram);
        }
    }

    /**
     * Writes {@link #PRODUCTS} inner products with another footprint's value and then, if asked, with its slope in x
     * and its slope in y.
     *
     * @return whether the two overlap at all; nothing is written if not
     */
    public boolean correlate(float[] weights, Footprint other, boolean withSlopes, double[] out) {
        if (!profiles.overlaps(other.profiles)) {
            return false;
        }
        clear(out, 0);
        if (withSlopes) {
            clear(out, PRODUCTS);
            clear(out, 2 * PRODUCTS);
        }
        if (isSeparable && other.isSeparable) {
            separable.correlate(weights, other.profiles, withSlopes, out);
        } else {
            painted().correlate(weights, other.painted(), withSlopes, out);
        }
        return true;
    }

    /** Reads one value from each line of the cache that a source of the usual form would light. */
    public void fetch(float[] weights, float[] real, float[] imaginary, double atX, double atY) {
        PsfTable table = psf.table(SpotForm.USUAL);
        int stride = layout.stride();
        int left = Math.max(0, (int) atX + 1 - table.columns / 2);
        int right = Math.min(layout.width(), (int) atX + table.columns / 2);
        int top = Math.max(0, (int) atY + 1 - table.rows / 2);
        int rows = Math.min(layout.height() - top, table.rows);
        int sum = 0;
        for (int column = left; column < right + CACHE_LINE - 1 && left < right; column += CACHE_LINE - 1) {
            for (int row = 0, at = layout.index(Math.min(column, right), top); row < rows; row++, at += stride) {
                sum += Float.floatToRawIntBits(weights[at])
                        + Float.floatToRawIntBits(real[at])
                        + Float.floatToRawIntBits(imaginary[at]);
            }
        }
        fetched = sum;
    }

    public boolean overlaps(Footprint other) {
        return profiles.overlaps(other.profiles);
    }

    /** Without a loop, which would cost more than these few values. */
    private static void clear(double[] products, int at) {
        products[at + 5] = 0;
        products[at + 4] = 0;
        products[at + 3] = 0;
        products[at + 2] = 0;
        products[at + 1] = 0;
        products[at] = 0;
    }

    /** Adds the source to a frame, and returns the change of half the frame's weighted sum of squares. */
    public double addTo(float[] weights, float[] real, float[] imaginary, double re, double im) {
        return addTo(weights, real, re, -im) + (layout.complex() ? addTo(weights, imaginary, im, re) : 0);
    }

    private double addTo(float[] weights, float[] part, double ofReal, double ofImaginary) {
        return isSeparable
                ? separable.addTo(weights, part, ofReal)
                : painted().addTo(weights, part, ofReal, ofImaginary);
    }

    private PaintedProducts painted() {
        if (images == null) {
            images = new PaintedProducts(profiles, layout);
        }
        if (!isPainted) {
            images.paint();
            isPainted = true;
        }
        return images;
    }

    /** The real (0) or imaginary (1) part in any pixel of the field. */
    public float value(int part, int column, int row) {
        return part == 0 || layout.complex() ? profiles.value(part, column, row) : 0;
    }

    /** Where it was last placed. */
    public double x() {
        return x;
    }

    public double y() {
        return y;
    }
}
