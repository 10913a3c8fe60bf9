package unravel.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.StoredArray;

/**
 * The header of NumPy's .npy, versions 1 to 3.
 *
 * @param length in bytes; the elements follow
 * @param code NumPy's name for the type, such as f4; empty for records
 */
record NumpyHeader(int length, long[] shape, boolean fortranOrder, ByteOrder order, String code) {
    private static final int LONGEST = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([a-zA-Z]\\d*)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(\\s*((?:\\d{1,18}L?\\s*(?:,\\s*|(?=\\)))){0,32})\\)");

    static NumpyHeader read(InputStream in) throws IOException {
        int version = next(in, 8).get(6);
        if (version < 1 || version > 3) {
            throw new Refusal("it is in version " + version + " of NumPy's format, and versions 1 to 3 are read");
        }
        int length =
                version == 1 ? next(in, 2).getShort() & 0xffff : next(in, 4).getInt();
        if (length < 0 || length > LONGEST) {
            throw Refusal.damaged("its header is too long");
        }
        String text = StandardCharsets.ISO_8859_1.decode(next(in, length)).toString();
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher lengths = SHAPE.matcher(text);
        if (!order.find() || !lengths.find()) {
            throw Refusal.damaged("its header gives no shape");
        }
        boolean plain = type.find();
        return new NumpyHeader(
                (version == 1 ? 10 : 12) + length,
                Arrays.stream(lengths.group(1).split("\\D+"))
                        .filter(digits -> !digits.isEmpty())
                        .mapToLong(Long::parseLong)
                        .toArray(),
                order.group(1).equals("True"),
                plain && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                plain ? type.group(2) : "");
    }

    /** Null for anything but plain numbers. */
    @Nullable
    SampleType type() {
        return switch (code) {
            case "u1", "b1" -> SampleType.UINT8;
            case "i1" -> SampleType.INT8;
            case "u2" -> SampleType.UINT16;
            case "i2" -> SampleType.INT16;
            case "u4" -> SampleType.UINT32;
            case "i4" -> SampleType.INT32;
            case "u8" -> SampleType.UINT64;
            case "i8" -> SampleType.INT64;
            case "f2" -> SampleType.FLOAT16;
            case "f4", "c8" -> SampleType.FLOAT32;
            case "f8", "c16" -> SampleType.FLOAT64;
            default -> null;
        };
    }

    /** The size that the header promises for the whole file. */
    long fileSize() throws Refusal {
        return length + Limits.elements(shape) * numberType().bytes() * (isComplex() ? 2 : 1);
    }

    /** The elements in a file that starts with this header. */
    StoredArray array(Bytes file) throws Refusal {
        if (fileSize() < file.size()) {
            throw new Refusal("it is longer than its header says, as when several arrays are saved into one file");
        }
        return StoredArray.interleaved(file, length, numberType(), order, isComplex());
    }

    private boolean isComplex() {
        return code.startsWith("c");
    }

    private SampleType numberType() throws Refusal {
        SampleType type = type();
        if (type == null) {
            throw new Refusal(
                    "its array does not hold plain numbers of up to 64 bits; save it as float32 or complex64");
        }
        return type;
    }

    private static ByteBuffer next(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
