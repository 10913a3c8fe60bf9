package unravel.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.array.NamedArrays;
import unravel.io.array.PalaCalibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.Samples;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;
import unravel.support.InputException;
import unravel.support.Notice;

/** Finds the numeric arrays of an HDF5 file, and gets at their elements. */
final class Hdf5Arrays {
    private static final int DEEPEST_SEARCHED = 12;

    private final Bytes file;
    private final HdfFile hdf;
    private final boolean fromMatlab;
    private final ReadRequest request;
    private final NamedArrays contents;
    private final Set<Long> searchedGroups = new HashSet<>();

    private Hdf5Arrays(Bytes file, HdfFile hdf, boolean fromMatlab, ReadRequest request) {
        this.file = file;
        this.hdf = hdf;
        this.fromMatlab = fromMatlab;
        this.request = request;
        contents = new NamedArrays(fromMatlab);
    }

    static StoredStack open(Bytes file, boolean fromMatlab, ReadRequest request) throws IOException {
        try {
            HdfFile hdf = new HdfFile(request.path());
            request.<Closeable>closeWithStack(hdf::close);
            // The superblock counts from the file's start or from the end of MATLAB's header, as its writer chose.
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > file.size()) {
                throw new EOFException();
            }
            Hdf5Arrays arrays = new Hdf5Arrays(file, hdf, fromMatlab, request);
            arrays.search(hdf, "", 0);
            return arrays.contents.open(fromMatlab ? "MAT 7.3" : "HDF5", request);
        } catch (InputException question) {
            throw question;
        } catch (RuntimeException | StackOverflowError failure) {
            throw refusal(failure);
        }
    }

    /** The library answers damage with any kind of exception. */
    static Refusal refusal(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnsupportedHdfException
                    || cause instanceof HdfFilterException
                    || String.valueOf(cause.getMessage()).contains("version")) {
                return new Refusal(
                        "it is damaged, or uses a part of HDF5 that is not read, such as data in other files or the "
                                + "format of HDF5 2.0; save it with the default settings, uncompressed or with gzip",
                        failure);
            }
        }
        return new Refusal("its HDF5 content is damaged or cut short", failure);
    }

    /** Links are not followed, since they may lead to other files. */
    private void search(Group group, String prefix, int depth) throws IOException {
        for (Node node : new TreeMap<>(group.getChildren()).values()) {
            if (node.isLink() || node.getName().startsWith("#")) {
                continue;
            }
            String name = prefix + node.getName().replaceAll("\\p{Cntrl}", "?");
            if (node instanceof Dataset dataset) {
                note(dataset, name);
            } else if (node instanceof Group members
                    && depth < DEEPEST_SEARCHED
                    && searchedGroups.add(members.getAddress())
                    && node.getAttribute("MATLAB_sparse") == null) {
                search(members, name + (fromMatlab ? "." : "/"), depth + 1);
            }
        }
    }

    private void note(Dataset dataset, String name) throws IOException {
        Attribute attribute = dataset.getAttribute("MATLAB_class");
        String matlabClass = attribute != null && attribute.getData() instanceof String text ? text : "double";
        SampleType type = sampleType(dataset.getDataType());
        if (type == null
                || !matlabClass.matches("double|single|logical|u?int\\d+")
                || dataset.getAttribute("MATLAB_empty") != null) {
            return;
        }
        long[] stored = dataset.getDimensionsAsLong();
        long[] shape = new long[stored.length];
        Arrays.setAll(shape, axis -> stored[fromMatlab ? shape.length - 1 - axis : axis]);
        long count = Limits.elements(shape);
        contents.add(new NamedArrays.Variable(
                name, shape, fromMatlab, matlabClass.equals("logical"), () -> load(dataset, type, count)));
        if (count > 0 && count <= PalaCalibration.MOST_VALUES && !dataset.isCompound() && !dataset.isEmpty()) {
            double[] values = new double[(int) count];
            load(dataset, type, count).real().read(0, 1, values.length, values, 0);
            contents.calibration().note(name, values);
        }
    }

    private StoredArray load(Dataset dataset, SampleType type, long count) throws IOException {
        int pitch = dataset.getDataType().getSize();
        if (dataset.isEmpty()) {
            throw new Refusal("its array was declared but never written, or is kept in another file");
        }
        Bytes bytes;
        long start = 0;
        long written = count;
        if (dataset instanceof ChunkedDataset chunked) {
            ChunkedBytes chunks = new ChunkedBytes(chunked);
            written = writtenElements(chunks, pitch);
            bytes = chunks;
        } else if (dataset instanceof ContiguousDataset contiguous) {
            bytes = file;
            start = hdf.getUserBlockSize() + contiguous.getDataAddress();
        } else {
            ByteBuffer compact =
                    ((DatasetBase) dataset).getDataBuffer().duplicate().rewind();
            byte[] copy = new byte[compact.remaining()];
            compact.get(copy);
            bytes = Bytes.of(copy);
        }
        bytes.require(start, count * pitch);
        if (dataset.getDataType() instanceof CompoundDataType complex) {
            List<CompoundDataMember> parts = complex.getMembers();
            int real = parts.get(0).getName().matches("(?i)r.*")
                            || parts.get(1).getName().matches("(?i)q")
                    ? 0
                    : 1;
            ByteOrder order = order(parts.get(0).getDataType());
            return new StoredArray(
                    type,
                    new Samples(bytes, start + parts.get(real).getOffset(), pitch, type, order),
                    new Samples(bytes, start + parts.get(1 - real).getOffset(), pitch, type, order),
                    written);
        }
        return new StoredArray(
                type, new Samples(bytes, start, pitch, type, order(dataset.getDataType())), null, written);
    }

    /** An array that was declared whole and filled frame by frame ends where the writing stopped. */
    private long writtenElements(ChunkedBytes chunks, int pitch) throws Refusal {
        ChunkedBytes.Written written = chunks.written();
        if (written.holes() > 0) {
            request.tell(Notice.warning("Parts of the array were never written (" + written.holes() + " of its HDF5 "
                    + "chunks). They are read as its fill value, which is usually 0."));
        }
        return written.size() / pitch;
    }

    private static ByteOrder order(DataType type) {
        return ((OrderedDataType) type).getByteOrder();
    }

    /** Null for anything but numbers. */
    private static @Nullable SampleType sampleType(DataType type) {
        if (type instanceof CompoundDataType compound) {
            List<CompoundDataMember> parts = compound.getMembers();
            boolean complex = parts.size() == 2
                    && (parts.get(0).getName() + parts.get(1).getName())
                            .matches("(?i)realimag|imagreal|ri|ir|reim|imre|iq|qi")
                    && parts.stream()
                            .allMatch(part -> part.getDataType() instanceof OrderedDataType
                                    && 2 * part.getDataType().getSize() == type.getSize());
            return complex ? sampleType(parts.get(0).getDataType()) : null;
        }
        if (type instanceof FixedPoint whole) {
            return SampleType.of(whole.isSigned() ? "int" : "uint", 8L * type.getSize());
        }
        return type instanceof FloatingPoint ? SampleType.of("float", 8L * type.getSize()) : null;
    }
}
