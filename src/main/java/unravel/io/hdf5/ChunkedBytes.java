package unravel.io.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/**
 * A chunked HDF5 array as if it were stored plainly. It keeps one slab of the slowest axis unpacked: as deep as a chunk
 * if memory allows, so that reading in order unpacks each chunk once.
 */
final class ChunkedBytes implements Bytes {
    private static final long LARGEST_PIECE = 1 << 30;
    private static final long MOST_CHUNKS = 1 << 22;

    private final ChunkedDataset dataset;
    private final int[] shape;
    private final int[] chunk;
    private final int elementBytes;
    private final long layerBytes;
    private final long chunkBytes;
    private final int depth;
    private byte[] slab = new byte[0];
    private int firstLayer;
    private int layers;

    ChunkedBytes(ChunkedDataset dataset) throws Refusal {
        this.dataset = dataset;
        shape = dataset.getDimensions();
        chunk = dataset.getChunkDimensions();
        elementBytes = dataset.getDataType().getSize();
        layerBytes = elementBytes
                * Limits.elements(Arrays.stream(shape).skip(1).asLongStream().toArray());
        chunkBytes = elementBytes
                * Limits.elements(Arrays.stream(chunk).asLongStream().toArray());
        if (chunk.length != shape.length || chunkBytes == 0 || layerBytes == 0) {
            throw Refusal.damaged("an array's chunks do not match its shape");
        }
        if (Math.max(chunkBytes, layerBytes) > LARGEST_PIECE) {
            throw new Refusal("it is stored in pieces of more than 1 GB");
        }
        long budget = Math.min(LARGEST_PIECE, Runtime.getRuntime().maxMemory() / 8);
        depth = (int) Math.max(1, Math.min(Math.min(chunk[0], shape[0]), budget / layerBytes));
    }

    @Override
    public long size() {
        return shape[0] * layerBytes;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
        require(position, length);
        for (int done = 0; done < length; ) {
            int layer = (int) ((position + done) / layerBytes);
            if (layer < firstLayer || layer >= firstLayer + layers) {
                unpackSlab(layer);
            }
            int at = (int) (position + done - firstLayer * layerBytes);
            int count = (int) Math.min(length - done, layers * layerBytes - at);
            System.arraycopy(slab, at, into, offset + done, count);
            done += count;
        }
    }

    /**
     * @param size the bytes up to the end of the last slab that has a chunk
     * @param holes the chunks within that size that were never written
     */
    record Written(long size, long holes) {}

    Written written() throws Refusal {
        long[] counts = new long[shape.length];
        Arrays.setAll(counts, axis -> (shape[axis] + (long) chunk[axis] - 1) / chunk[axis]);
        if (Limits.elements(counts) > MOST_CHUNKS) {
            throw new Refusal("it claims an array of more chunks than the limit of " + MOST_CHUNKS);
        }
        Written written = new Written(0, 0);
        long holes = 0;
        int[] corner = new int[shape.length];
        for (long layer = 0; layer < shape[0]; layer += chunk[0]) {
            corner[0] = (int) layer;
            boolean any = false;
            do {
                boolean present = isWritten(corner);
                any |= present;
                holes += present ? 0 : 1;
            } while (advance(corner));
            if (any) {
                written = new Written(Math.min(shape[0], layer + chunk[0]) * layerBytes, holes);
            }
        }
        return written;
    }

    /** The library tells of a missing chunk only by failing, in words that depend on the kind of index. */
    private boolean isWritten(int[] corner) throws Refusal {
        try {
            dataset.getRawChunkBuffer(corner);
            return true;
        } catch (RuntimeException | InternalError failure) {
            if (String.valueOf(failure.getMessage()).matches("(?s)No chunk with.*|.* at address -1")) {
                return false;
            }
            throw Hdf5Arrays.refusal(failure);
        }
    }

    /** HDF5 defines a chunk that was never written as full of the array's fill value. */
    private byte[] unwrittenChunk() {
        byte[] filled = new byte[(int) chunkBytes];
        ObjectHeader header = ((AbstractNode) dataset).getHeader();
        if (header.hasMessageOfType(FillValueMessage.class)) {
            FillValueMessage fill = header.getMessageOfType(FillValueMessage.class);
            ByteBuffer value = fill.isFillValueDefined() ? fill.getFillValue() : null;
            for (int i = 0; value != null && value.limit() == elementBytes && i < filled.length; i++) {
                filled[i] = value.get(i % elementBytes);
            }
        }
        return filled;
    }

    private void unpackSlab(int layer) throws Refusal {
        int[] corner = new int[shape.length];
        corner[0] = layer / chunk[0] * chunk[0];
        layers = 0;
        firstLayer = corner[0] + (layer - corner[0]) / depth * depth;
        int count = (int) Math.min(depth, Math.min(shape[0], (long) corner[0] + chunk[0]) - firstLayer);
        if (slab.length == 0) {
            slab = new byte[(int) (depth * layerBytes)];
        }
        do {
            byte[] unpacked = unpack(corner);
            for (int i = 0; i < count; i++) {
                place(unpacked, corner, 1, firstLayer - corner[0] + i, i);
            }
        } while (advance(corner));
        layers = count;
    }

    private byte[] unpack(int[] corner) throws Refusal {
        boolean written = isWritten(corner);
        byte[] unpacked;
        try {
            unpacked = written ? dataset.getDecompressedChunk(corner) : unwrittenChunk();
        } catch (RuntimeException | InternalError failure) {
            throw Hdf5Arrays.refusal(failure);
        }
        if (unpacked.length != chunkBytes) {
            throw Refusal.damaged("a chunk of its array has the wrong size");
        }
        return unpacked;
    }

    /** Copies what lies within the array. {@code from} and {@code to} index the axes before this one. */
    private void place(byte[] unpacked, int[] corner, int axis, int from, int to) {
        if (axis == shape.length) {
            System.arraycopy(unpacked, from * elementBytes, slab, to * elementBytes, elementBytes);
            return;
        }
        int count = Math.min(chunk[axis], shape[axis] - corner[axis]);
        int source = from * chunk[axis];
        int target = to * shape[axis] + corner[axis];
        if (axis == shape.length - 1) {
            System.arraycopy(unpacked, source * elementBytes, slab, target * elementBytes, count * elementBytes);
            return;
        }
        for (int i = 0; i < count; i++) {
            place(unpacked, corner, axis + 1, source + i, target + i);
        }
    }

    /** Moves to the slab's next chunk; false after the last. */
    private boolean advance(int[] corner) {
        for (int axis = shape.length - 1; axis > 0; axis--) {
            corner[axis] += chunk[axis];
            if (corner[axis] < shape[axis]) {
                return true;
            }
            corner[axis] = 0;
        }
        return false;
    }
}
