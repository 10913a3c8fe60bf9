package unravel.io.stack;

import unravel.io.bytes.Refusal;

/** The largest stack that is read. A header that claims more is refused before anything is allocated. */
public final class Limits {
    public static final int PIXELS = 8192 * 8192;

    private static final int SIDE = 32_768;
    private static final int FRAMES = 10_000_000;

    private Limits() {}

    public static void checkFrame(long width, long height) throws Refusal {
        if (width < 1 || height < 1) {
            throw new Refusal("its frames have no pixels");
        }
        if (width > SIDE || height > SIDE || width * height > PIXELS) {
            throw new Refusal("it claims frames of " + width + " x " + height + " pixels, and the limit is " + SIDE
                    + " on a side and 8192 x 8192 in all");
        }
    }

    public static void checkFrameCount(long frames) throws Refusal {
        if (frames > FRAMES) {
            throw new Refusal("it claims " + frames + " frames, and the limit is " + FRAMES);
        }
    }

    /** The number of elements of an array, small enough that its size in bytes cannot overflow. */
    public static long elements(long... shape) throws Refusal {
        long product = 1;
        for (long length : shape) {
            if (length < 0 || length > Integer.MAX_VALUE || (double) product * (double) length > 0x1p52) {
                throw new Refusal("it claims an array far larger than the limit of " + FRAMES + " frames of "
                        + "8192 x 8192 pixels");
            }
            product *= length;
        }
        return product;
    }
}
