package unravel.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A page's palette: all its reds, then its greens, then its blues. */
record TiffPalette(long[] levels) {
    // The way through the colour cube that a scale such as "jet" takes is shorter than this many of the cube's edges.
    private static final int LONGEST_SCALE = 8;

    /** Null without a palette, and for a colour scale, which only displays values that are meaningful themselves. */
    static @Nullable TiffPalette of(TiffDirectory fields) throws IOException {
        TiffPalette palette = stated(fields);
        return palette == null || (palette.colours() == 3 && palette.isScale()) ? null : palette;
    }

    static @Nullable TiffPalette stated(TiffDirectory fields) throws IOException {
        long[] levels = fields.numbers(TiffTag.COLOUR_MAP);
        if (fields.number(TiffTag.PHOTOMETRIC, 1) != TiffPage.PALETTE || levels.length < 3) {
            return null;
        }
        // The format asks for levels of 16 bits, but some programs write them from 0 to 255.
        boolean wide = levels.length <= 3 * 256 && Arrays.stream(levels).anyMatch(level -> level > 255);
        return new TiffPalette(
                wide ? Arrays.stream(levels).map(level -> level >> 8).toArray() : levels);
    }

    /** 1 when every entry is grey, and otherwise 3. */
    int colours() {
        int size = size();
        return Arrays.equals(levels, 0, 2 * size, levels, size, 3 * size) ? 1 : 3;
    }

    void lookUp(int colour, double[] values) {
        int size = size();
        for (int i = 0; i < values.length; i++) {
            if (values[i] >= 0 && values[i] < size) {
                values[i] = (double) levels[colour * size + (int) values[i]];
            }
        }
    }

    /** A scale runs smoothly, and does not start at its bright end. A palette fitted to a picture is in any order. */
    private boolean isScale() {
        int size = size();
        long way = 0;
        long first = 0;
        long last = 0;
        for (int start = 0; start < 3 * size; start += size) {
            for (int i = start + 1; i < start + size; i++) {
                way += Math.abs(levels[i] - levels[i - 1]);
            }
            first += levels[start];
            last += levels[start + size - 1];
        }
        long edge = Arrays.stream(levels).max().orElse(0);
        return way <= LONGEST_SCALE * edge && first <= last + edge / 16;
    }

    private int size() {
        return levels.length / 3;
    }
}
