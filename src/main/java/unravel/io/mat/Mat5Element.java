package unravel.io.mat;

import unravel.io.SampleType;
import unravel.io.bytes.Refusal;

/** The tag of a MAT 5 data element: its type, its size in bytes, and the padding that follows its data. */
public record Mat5Element(int type, long size, int padding) {
    public static final int INT8 = 1;
    public static final int INT32 = 5;
    public static final int UINT32 = 6;
    public static final int SINGLE = 7;
    public static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    public static final int CELL_CLASS = 1;
    static final int STRUCT_CLASS = 2;
    static final int DOUBLE_CLASS = 6;
    public static final int SINGLE_CLASS = 7;
    static final int UINT64_CLASS = 15;

    SampleType sampleType() throws Refusal {
        return switch (type) {
            case INT8 -> SampleType.INT8;
            case 2 -> SampleType.UINT8;
            case 3 -> SampleType.INT16;
            case 4 -> SampleType.UINT16;
            case INT32 -> SampleType.INT32;
            case UINT32 -> SampleType.UINT32;
            case SINGLE -> SampleType.FLOAT32;
            case 9 -> SampleType.FLOAT64;
            case 12 -> SampleType.INT64;
            case 13 -> SampleType.UINT64;
            default -> throw Refusal.damaged("an array's numbers have the unknown type " + type);
        };
    }
}
