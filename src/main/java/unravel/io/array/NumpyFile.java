package unravel.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** Reads NumPy's .npy, versions 1 to 3. */
public final class NumpyFile {
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([a-zA-Z]\\d*)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(\\s*((?:\\d{1,18}L?\\s*(?:,\\s*|(?=\\)))){0,32})\\)");

    private NumpyFile() {}

    public static StoredStack open(Bytes bytes, ReadRequest request) throws IOException {
        request.refuseVariable();
        ByteBuffer head = bytes.buffer(6, 6, ByteOrder.LITTLE_ENDIAN);
        int version = head.get(0);
        if (version < 1 || version > 3) {
            throw new Refusal("it is in version " + version + " of NumPy's format, and versions 1 to 3 are read");
        }
        int headerAt = version == 1 ? 10 : 12;
        int length = version == 1 ? head.getShort(2) & 0xffff : head.getInt(2);
        if (length < 0 || length > LONGEST_HEADER) {
            throw Refusal.damaged("its header is too long");
        }
        String header = new String(bytes.buffer(headerAt, length, head.order()).array(), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher lengths = SHAPE.matcher(header);
        if (!order.find() || !lengths.find()) {
            throw Refusal.damaged("its header gives no shape");
        }
        if (!type.find()) {
            throw notNumbers();
        }
        long[] shape = Arrays.stream(lengths.group(1).split("\\D+"))
                .filter(digits -> !digits.isEmpty())
                .mapToLong(Long::parseLong)
                .toArray();
        StoredArray array = array(bytes, headerAt + (long) length, Limits.elements(shape), type);
        if (shape.length < 3 || Limits.elements(shape) == 0) {
            throw new Refusal("it holds " + (shape.length == 0 ? "one number" : "an array of " + Axes.describe(shape))
                    + ", not a stack of frames [time, row, column]");
        }
        Axes axes = Axes.choose(shape, order.group(1).equals("True"), Axes.NUMPY, false, request);
        return array.stack("NumPy", axes, axes.alternatives(Axes.NUMPY, request), Calibration.UNKNOWN, request);
    }

    private static StoredArray array(Bytes bytes, long start, long count, Matcher descriptor) throws IOException {
        SampleType type = sampleType(descriptor.group(2));
        ByteOrder order = descriptor.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean complex = descriptor.group(2).startsWith("c");
        long size = count * type.bytes() * (complex ? 2 : 1);
        bytes.require(start, size);
        if (start + size < bytes.size()) {
            throw new Refusal("it is longer than its header says, as when several arrays are saved into one file");
        }
        return StoredArray.interleaved(bytes, start, type, order, complex);
    }

    private static SampleType sampleType(String code) throws Refusal {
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
            default -> throw notNumbers();
        };
    }

    private static Refusal notNumbers() {
        return new Refusal("its array does not hold plain numbers of up to 64 bits; save it as float32 or complex64");
    }
}
