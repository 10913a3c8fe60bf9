package unravel.io.dicom;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import unravel.io.bytes.Refusal;

/** A DICOM palette, with levels from 0 to 255. Values outside it take its first or last entry. */
record DicomPalette(int firstValue, float[][] levels) {
    private static final int LISTED = 0;
    private static final int RAMP = 1;

    static DicomPalette of(DicomValues values, boolean signed) throws Refusal {
        ShortBuffer descriptor = values.bytes(DicomTag.PALETTE_DESCRIPTOR).asShortBuffer();
        if (descriptor.remaining() != 3) {
            throw Refusal.damaged("its palette is missing");
        }
        int size = descriptor.get(0) == 0 ? 1 << 16 : descriptor.get(0) & 0xffff;
        int[][] entries = {
            entries(values.bytes(DicomTag.REDS), values.bytes(DicomTag.SEGMENTED_REDS), size),
            entries(values.bytes(DicomTag.GREENS), values.bytes(DicomTag.SEGMENTED_GREENS), size),
            entries(values.bytes(DicomTag.BLUES), values.bytes(DicomTag.SEGMENTED_BLUES), size)
        };
        // The stated depth is not to be trusted: some scanners state 16 bits and fill 8.
        boolean wide = Arrays.stream(entries).flatMapToInt(Arrays::stream).anyMatch(entry -> entry > 255);
        float[][] levels = new float[3][size];
        for (int colour = 0; colour < 3; colour++) {
            for (int i = 0; i < size; i++) {
                levels[colour][i] = entries[colour][i] / (wide ? 257f : 1f);
            }
        }
        return new DicomPalette(signed ? descriptor.get(1) : descriptor.get(1) & 0xffff, levels);
    }

    double level(int colour, int value) {
        return levels[colour][Math.max(0, Math.min(levels[colour].length - 1, value - firstValue))];
    }

    private static int[] entries(ByteBuffer plain, ByteBuffer segmented, int size) throws Refusal {
        int[] entries = new int[size];
        if (plain.remaining() >= 2 * size) {
            Arrays.setAll(entries, i -> plain.getShort(2 * i) & 0xffff);
        } else if (plain.remaining() >= size) {
            Arrays.setAll(entries, i -> plain.get(i) & 0xff);
        } else if (expand(segmented.asShortBuffer(), entries) < size) {
            throw Refusal.damaged("its palette is too short");
        }
        return entries;
    }

    /** Each segment is a kind, a length, and then either that many entries or the last entry of a straight ramp. */
    private static int expand(ShortBuffer segments, int[] entries) throws Refusal {
        int filled = 0;
        while (segments.remaining() >= 3 && filled < entries.length) {
            int kind = segments.get();
            int length = segments.get() & 0xffff;
            if (kind == LISTED && length <= segments.remaining()) {
                for (int i = 0; i < length && filled < entries.length; i++) {
                    entries[filled++] = segments.get() & 0xffff;
                }
            } else if (kind == RAMP && filled > 0) {
                int from = entries[filled - 1];
                int to = segments.get() & 0xffff;
                for (int i = 1; i <= length && filled < entries.length; i++) {
                    entries[filled++] = (int) Math.round(from + (double) (to - from) * i / length);
                }
            } else {
                throw new Refusal(
                        "its palette is damaged, or has indirect segments, which are not read; export it as RGB");
            }
        }
        return filled;
    }
}
