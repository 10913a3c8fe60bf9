package unravel.io.stack;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;

/**
 * The elements of an array in a file, in the order in which they are stored.
 *
 * @param resources what has to be closed when the array is no longer read
 */
public record StoredArray(
        SampleType type, Samples real, @Nullable Samples imaginary, Closeable resources) {

    /** Elements one after the other, a complex one as its real and then its imaginary part. */
    public static StoredArray interleaved(Bytes bytes, long start, SampleType type, ByteOrder order, boolean complex) {
        int pitch = type.bytes() * (complex ? 2 : 1);
        return new StoredArray(
                type,
                new Samples(bytes, start, pitch, type, order),
                complex ? new Samples(bytes, start + type.bytes(), pitch, type, order) : null,
                bytes);
    }

    /** Picks the channel and slice. The resources are closed with the stack, or at once when there is none. */
    public StoredStack stack(
            String format,
            Axes axes,
            List<AmbiguousFileException.Answer> axisOrders,
            Calibration calibration,
            ReadRequest request)
            throws IOException {
        try {
            int width = axes.length('x');
            int height = axes.length('y');
            int frames = axes.length('t');
            Limits.checkFrame(width, height);
            Limits.checkFrameCount(frames);
            long slice = request.slice(axes.length('z')) * axes.stride('z');
            ReadRequest.Colours colours = channel -> new ArrayPlanes(this, axes, slice + channel * axes.stride('c'));
            int channel = imaginary == null
                    ? request.colour(axes.length('c'), colours, width * height, frames)
                    : request.channel(axes.length('c'), List.of());
            return new StoredStack(
                    format,
                    width,
                    height,
                    frames,
                    type,
                    imaginary != null,
                    calibration,
                    axisOrders,
                    colours.of(channel));
        } catch (IOException | RuntimeException failure) {
            resources.close();
            throw failure;
        }
    }
}
