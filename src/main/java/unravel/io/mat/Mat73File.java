package unravel.io.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.Samples;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;
import unravel.support.InputException;

/** Reads MAT 7.3, which is HDF5 with each array's axes reversed. */
public final class Mat73File {
    private final Bytes file;
    private final HdfFile hdf;
    private final MatContents contents = new MatContents();

    private Mat73File(Bytes file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    public static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        HdfFile hdf = null;
        boolean handedOn = false;
        try {
            hdf = new HdfFile(request.path());
            // The superblock counts from the file's start or from the end of MATLAB's header, as its writer chose.
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > file.size()) {
                throw new EOFException();
            }
            Mat73File mat = new Mat73File(file, hdf);
            mat.search(hdf, "", 0);
            StoredStack stack = mat.contents.open("MAT 7.3", request);
            handedOn = true;
            return stack;
        } catch (InputException question) {
            throw question;
        } catch (RuntimeException | StackOverflowError failure) {
            throw refusal(failure);
        } finally {
            if (hdf != null && !handedOn) {
                hdf.close();
            }
        }
    }

    /** The library answers damage with any kind of exception. */
    static Refusal refusal(Throwable failure) {
        return new Refusal(
                failure instanceof UnsupportedHdfException
                        ? "it is damaged, or uses a part of HDF5 that MATLAB does not; save it again from MATLAB"
                        : "its HDF5 content is damaged or cut short",
                failure);
    }

    /** Links are not followed, since they may lead to other files. */
    private void search(Group group, String prefix, int depth) throws IOException {
        for (Node node : new TreeMap<>(group.getChildren()).values()) {
            if (node.isLink() || node.getName().startsWith("#")) {
                continue;
            }
            if (node instanceof Dataset dataset) {
                note(dataset, prefix + node.getName());
            } else if (node instanceof Group struct
                    && depth < MatContents.DEEPEST
                    && node.getAttribute("MATLAB_sparse") == null) {
                search(struct, prefix + node.getName() + ".", depth + 1);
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
        long[] reversed = dataset.getDimensionsAsLong();
        long[] shape = new long[reversed.length];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = reversed[shape.length - 1 - i];
        }
        long count = Limits.elements(shape);
        contents.add(name, shape, matlabClass.equals("logical"), () -> load(dataset, type, count));
        if (count > 0 && count <= MatContents.MOST_SMALL_VALUES && !dataset.isCompound() && !dataset.isEmpty()) {
            double[] values = new double[(int) count];
            load(dataset, type, count).real().read(0, 1, values.length, values, 0);
            contents.addValues(name, values);
        }
    }

    private StoredArray load(Dataset dataset, SampleType type, long count) throws IOException {
        int pitch = dataset.getDataType().getSize();
        if (dataset.isEmpty()) {
            throw new Refusal("its array was declared but never written");
        }
        Bytes bytes;
        long start = 0;
        if (dataset instanceof ChunkedDataset chunked) {
            bytes = new ChunkedBytes(chunked);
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
            int real = parts.get(0).getName().startsWith("r") ? 0 : 1;
            ByteOrder order = order(parts.get(0).getDataType());
            return new StoredArray(
                    type,
                    new Samples(bytes, start + parts.get(real).getOffset(), pitch, type, order),
                    new Samples(bytes, start + parts.get(1 - real).getOffset(), pitch, type, order),
                    hdf::close);
        }
        return new StoredArray(
                type, new Samples(bytes, start, pitch, type, order(dataset.getDataType())), null, hdf::close);
    }

    private static ByteOrder order(DataType type) {
        return ((OrderedDataType) type).getByteOrder();
    }

    /** Null for anything but numbers. */
    private static @Nullable SampleType sampleType(DataType type) {
        if (type instanceof CompoundDataType compound) {
            List<CompoundDataMember> parts = compound.getMembers();
            boolean complex = parts.size() == 2
                    && (parts.get(0).getName() + parts.get(1).getName()).matches("realimag|imagreal|ri")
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
