package unravel.io;

import org.jspecify.annotations.Nullable;
import unravel.settings.Choice;

/** How a file stores one number. */
public enum SampleType implements Choice {
    UINT8(1, "8-bit unsigned"),
    INT8(1, "8-bit signed"),
    UINT16(2, "16-bit unsigned"),
    INT16(2, "16-bit signed"),
    UINT32(4, "32-bit unsigned"),
    INT32(4, "32-bit signed"),
    UINT64(8, "64-bit unsigned"),
    INT64(8, "64-bit signed"),
    FLOAT16(2, "16-bit float"),
    FLOAT32(4, "32-bit float"),
    FLOAT64(8, "64-bit float");

    private final int bytes;
    private final String label;

    SampleType(int bytes, String label) {
        this.bytes = bytes;
        this.label = label;
    }

    /** {@code kind} is uint, int or float. Null when there is no such type. */
    public static @Nullable SampleType of(String kind, long bits) {
        for (SampleType type : values()) {
            if (type.key().equals(kind + bits)) {
                return type;
            }
        }
        return null;
    }

    public int bytes() {
        return bytes;
    }

    @Override
    public String label() {
        return label;
    }
}
