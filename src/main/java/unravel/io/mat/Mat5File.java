package unravel.io.mat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import unravel.io.SampleType;
import unravel.io.array.NamedArrays;
import unravel.io.array.PalaCalibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.bytes.UnpackedBytes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.Samples;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/**
 * Reads MAT 5, which MATLAB calls -v6 and -v7. It is parsed here because MAT libraries load whole variables, and a long
 * stack does not fit in memory.
 */
public final class Mat5File {
    public static final StackReader READER = new StackReader(
            "MAT",
            List.of("mat"),
            file -> file.holds(124, "\0\1IM", "\1\0MI") || (file.size() < 128 && file.holds(0, "MATLAB 5")),
            Mat5File::open);

    private static final int HEADER = 128;
    private static final int DEEPEST_SEARCHED = 4;
    private static final int MOST_ELEMENTS_SEARCHED = 64;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final SampleType[] CLASS_TYPES = {
        SampleType.FLOAT64, SampleType.FLOAT32, SampleType.INT8, SampleType.UINT8, SampleType.INT16,
        SampleType.UINT16, SampleType.INT32, SampleType.UINT32, SampleType.INT64, SampleType.UINT64
    };

    private final Bytes file;
    private final ByteOrder order;
    private final ReadRequest request;
    private final NamedArrays contents = new NamedArrays(true);

    /** A top-level element: where its matrix, or the compressed form of that, lies in the file. */
    private record Place(long start, long length, boolean compressed) {}

    private Mat5File(Bytes file, ByteOrder order, ReadRequest request) {
        this.request = request;
        this.file = file;
        this.order = order;
    }

    private static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        boolean little = file.buffer(HEADER - 2, 2, ByteOrder.BIG_ENDIAN).get() == 'I';
        Mat5File mat = new Mat5File(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, request);
        mat.listVariables();
        return mat.contents.open("MAT 5", request);
    }

    private void listVariables() throws IOException {
        long position = HEADER;
        while (position < file.size()) {
            ByteBuffer tag = file.buffer(position, 8, order);
            int type = tag.getInt();
            long size = Integer.toUnsignedLong(tag.getInt());
            if (type != Mat5Element.MATRIX && type != Mat5Element.COMPRESSED) {
                throw Refusal.damaged("no variable starts at byte " + position);
            }
            boolean compressed = type == Mat5Element.COMPRESSED;
            Place place = compressed ? new Place(position + 8, size, true) : new Place(position, size + 8, false);
            try (InputStream in = stream(place, 512)) {
                Mat5Input input = new Mat5Input(in, order, 0);
                search(input, input.tag(), place, "", 0);
            }
            position += 8 + size + (compressed ? 0 : -size & 7);
        }
    }

    /** Notes the numeric arrays in a matrix. It reads no further than it must, so the caller skips the rest. */
    private void search(Mat5Input in, Mat5Element matrix, Place place, String path, int depth) throws IOException {
        if (matrix.type() != Mat5Element.MATRIX) {
            throw Refusal.damaged("a variable is not an array");
        }
        if (matrix.size() == 0 || depth > DEEPEST_SEARCHED) {
            return;
        }
        int flags = firstInt(in.field());
        int matlabClass = flags & 0xff;
        boolean numeric = matlabClass >= Mat5Element.DOUBLE_CLASS && matlabClass <= Mat5Element.UINT64_CLASS;
        if (!numeric && matlabClass != Mat5Element.STRUCT_CLASS && matlabClass != Mat5Element.CELL_CLASS) {
            return;
        }
        ByteBuffer lengths = in.field();
        if (lengths.capacity() > 4 * 32) {
            throw Refusal.damaged("an array has too many axes");
        }
        long[] shape = new long[lengths.capacity() / 4];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = lengths.getInt();
        }
        ByteBuffer ownName = in.field();
        String name = depth == 0 ? text(ownName, 0, ownName.capacity()) : path;
        if (numeric) {
            noteArray(in, place, name, shape, flags);
        } else {
            searchMembers(in, place, name, Limits.elements(shape), matlabClass == Mat5Element.STRUCT_CLASS, depth);
        }
    }

    private void searchMembers(Mat5Input in, Place place, String name, long count, boolean struct, int depth)
            throws IOException {
        int nameLength = struct ? firstInt(in.field()) : 1;
        ByteBuffer names = struct ? in.field() : ByteBuffer.allocate(1);
        int fields = nameLength < 1 ? 0 : names.capacity() / nameLength;
        long end = in.position();
        for (int element = 1; element <= Math.min(count, MOST_ELEMENTS_SEARCHED); element++) {
            for (int field = 0; field < fields; field++) {
                String path = !struct
                        ? name + "{" + element + "}"
                        : name + (count > 1 ? "(" + element + ")." : ".") + text(names, field * nameLength, nameLength);
                in.skipTo(end);
                Mat5Element member = in.tag();
                end = in.position() + member.size() + member.padding();
                search(in, member, place, path, depth + 1);
            }
        }
    }

    private void noteArray(Mat5Input in, Place place, String name, long[] shape, int flags) throws IOException {
        long dataAt = in.position();
        long count = Limits.elements(shape);
        boolean complex = (flags & COMPLEX_FLAG) != 0;
        SampleType type = CLASS_TYPES[(flags & 0xff) - Mat5Element.DOUBLE_CLASS];
        if (!name.isEmpty()) {
            contents.add(new NamedArrays.Variable(
                    name, shape, true, (flags & LOGICAL_FLAG) != 0, () -> load(place, dataAt, count, type, complex)));
        }
        if (count > 0 && count <= PalaCalibration.MOST_VALUES && !complex) {
            Mat5Element element = in.tag();
            SampleType stored = storedType(element, count);
            double[] values = new double[(int) count];
            Samples.decode(in.data(element), 0, stored.bytes(), stored, values.length, values, 0);
            contents.calibration().note(name, values);
        }
    }

    private StoredArray load(Place place, long dataAt, long count, SampleType type, boolean complex)
            throws IOException {
        Bytes bytes = place.compressed() ? unpack(place) : file;
        long start = dataAt + (place.compressed() ? -8 : place.start());
        long end = place.compressed() ? bytes.size() : place.start() + place.length();
        Mat5Input in = new Mat5Input(bytes.stream(start, end - start), order, start);
        Samples real = samples(bytes, in, count);
        return new StoredArray(type, real, complex ? samples(bytes, in, count) : null, count);
    }

    /** MATLAB may store values in a narrower type than their class, and each part in its own. */
    private Samples samples(Bytes bytes, Mat5Input in, long count) throws IOException {
        Mat5Element element = in.tag();
        SampleType stored = storedType(element, count);
        long start = in.position();
        in.skipTo(start + element.size() + element.padding());
        return new Samples(bytes, start, stored.bytes(), stored, order);
    }

    /** The variable's content, after its tag. */
    private Bytes unpack(Place place) throws IOException {
        try (InputStream in = stream(place, 1 << 16)) {
            long size = new Mat5Input(in, order, 0).tag().size();
            UnpackedBytes.checkDeflatedSize(size, place.length());
            Bytes bytes = request.closeWithStack(UnpackedBytes.of(in, size));
            try {
                // Reaching the end is what verifies the checksum.
                if (in.readNBytes(8).length == 8) {
                    throw Refusal.damaged("a variable is longer than it says");
                }
            } catch (EOFException unterminated) {
                // Some versions of MATLAB leave out the end of the stream.
                return bytes;
            }
            return bytes;
        }
    }

    private InputStream stream(Place place, int bufferSize) throws EOFException {
        InputStream stored = file.stream(place.start(), place.length());
        if (!place.compressed()) {
            return new BufferedInputStream(stored, bufferSize);
        }
        return new InflaterInputStream(stored, new Inflater(), bufferSize) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }

    private static SampleType storedType(Mat5Element element, long count) throws Refusal {
        SampleType stored = element.sampleType();
        if (element.size() != count * stored.bytes()) {
            throw Refusal.damaged("an array's size does not match its shape");
        }
        return stored;
    }

    private static int firstInt(ByteBuffer field) throws Refusal {
        if (field.capacity() < 4) {
            throw Refusal.damaged("a variable's header is too short");
        }
        return field.getInt(0);
    }

    private static String text(ByteBuffer bytes, int start, int longest) {
        int length = 0;
        while (length < Math.min(longest, 128) && bytes.get(start + length) != 0) {
            length++;
        }
        return StandardCharsets.UTF_8
                .decode(bytes.slice(start, length))
                .toString()
                .replaceAll("\\p{Cntrl}", "?");
    }
}
