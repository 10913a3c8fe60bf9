package unravel.io.open;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;

/** What a file's first bytes show it to be. */
enum Signature {
    TIFF,
    MAT_5,
    MAT_7_3,
    NUMPY,
    /** PNG, JPEG or BMP. */
    PICTURE,
    HDF5,
    ZIP,
    UNKNOWN;

    static Signature of(Bytes file) throws IOException {
        if (file.size() == 0) {
            throw new Refusal("it is empty");
        }
        byte[] bytes = file.buffer(0, (int) Math.min(128, file.size()), ByteOrder.BIG_ENDIAN)
                .array();
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        if (startsWithAny(head, 0, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
            return TIFF;
        } else if (head.startsWith("\u0093NUMPY")) {
            return NUMPY;
        } else if (startsWithAny(head, 124, "\0\2IM", "\2\0MI") || head.startsWith("MATLAB 7.3")) {
            return MAT_7_3;
        } else if (startsWithAny(head, 124, "\0\1IM", "\1\0MI")
                || (head.startsWith("MATLAB 5") && bytes.length < 128)) {
            return MAT_5;
        } else if (startsWithAny(head, 0, "\u0089PNG", "\u00ff\u00d8\u00ff")
                || (head.startsWith("BM") && head.startsWith("\0\0\0\0", 6))) {
            return PICTURE;
        } else if (head.startsWith("\u0089HDF")) {
            return HDF5;
        }
        return head.startsWith("PK\3\4") ? ZIP : UNKNOWN;
    }

    private static boolean startsWithAny(String head, int offset, String... marks) {
        for (String mark : marks) {
            if (head.startsWith(mark, offset)) {
                return true;
            }
        }
        return false;
    }
}
