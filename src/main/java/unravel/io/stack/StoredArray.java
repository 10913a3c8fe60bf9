package unravel.io.stack;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.support.Notice;

/**
 * The elements of an array in a file, in the order in which they are stored.
 *
 * @param written how many elements there are from the start; fewer than the shape says if writing stopped early
 */
public record StoredArray(
        SampleType type, Samples real, @Nullable Samples imaginary, long written) {

    /** Elements one after the other, a complex one as its real and then its imaginary part. */
    public static StoredArray interleaved(Bytes bytes, long start, SampleType type, ByteOrder order, boolean complex) {
        int pitch = type.bytes() * (complex ? 2 : 1);
        return new StoredArray(
                type,
                new Samples(bytes, start, pitch, type, order),
                complex ? new Samples(bytes, start + type.bytes(), pitch, type, order) : null,
                (bytes.size() - start) / pitch);
    }

    /** This real array as I, with another as Q. */
    public StoredArray withImaginary(StoredArray other) throws Refusal {
        if (imaginary != null || other.imaginary != null) {
            throw new Refusal("its I and Q are complex already; choose one of them with --variable");
        }
        SampleType wider = other.type.bytes() > type.bytes() ? other.type : type;
        return new StoredArray(wider, real, other.real, Math.min(written, other.written));
    }

    /** Picks the channel and slice. */
    public StoredStack stack(
            String format,
            Axes axes,
            List<AmbiguousFileException.Answer> axisOrders,
            Calibration calibration,
            ReadRequest request)
            throws IOException {
        int width = axes.length('x');
        int height = axes.length('y');
        Limits.checkFrame(width, height);
        Limits.checkFrameCount(axes.length('t'));
        Axes whole = wholeFrames(axes, request);
        int frames = whole.length('t');
        long slice = request.slice(axes.length('z')) * axes.stride('z');
        Channels.Source source = channel -> new ArrayPlanes(this, whole, slice + channel * axes.stride('c'));
        Channels channels = new Channels(axes.length('c'), width * height, frames, source);
        char pairAxis = axes.letters().indexOf('q') >= 0 ? 'q' : 'c';
        boolean paired = pairAxis == 'q' || takesChannelsForIq(channels, request);
        Planes planes;
        if (paired) {
            if (axes.length(pairAxis) != 2 || imaginary != null) {
                throw new Refusal("its axis q is not a pair of real numbers, I and Q");
            }
            long origin = slice + request.channel(pairAxis == 'q' ? channels.count() : 1, List.of()) * axes.stride('c');
            planes = complex(
                    new ArrayPlanes(this, whole, origin), new ArrayPlanes(this, whole, origin + axes.stride(pairAxis)));
        } else {
            planes = imaginary == null
                    ? channels.choose(request)
                    : source.of(request.channel(channels.count(), List.of()));
        }
        boolean complex = paired || imaginary != null;
        return new StoredStack(
                format,
                width,
                height,
                frames,
                type,
                complex,
                calibration,
                planes,
                Timing.UNKNOWN,
                axisOrders,
                List.of());
    }

    private boolean takesChannelsForIq(Channels channels, ReadRequest request) throws IOException {
        if (imaginary != null
                || channels.count() != 2
                || request.options().channel() != null
                || !channels.areInQuadrature()) {
            return false;
        }
        request.tell(Notice.assumed("The array's axis of 2 is taken for I and Q. If it holds two channels instead, "
                + "choose one (--channel)."));
        request.mergedChannels("both, as I and Q", List.of("", ""));
        return true;
    }

    private static Planes complex(Planes inPhase, Planes quadrature) {
        return (frame, real, imaginary) -> {
            inPhase.read(frame, real, null);
            if (imaginary != null) {
                quadrature.read(frame, imaginary, null);
            }
        };
    }

    /** The axes, with time cut back to the frames that were written whole. */
    private Axes wholeFrames(Axes axes, ReadRequest request) throws IOException {
        long missing = Limits.elements(axes.lengths()) - written;
        if (missing <= 0) {
            return axes;
        }
        long present = axes.length('t') - (missing + axes.stride('t') - 1) / axes.stride('t');
        request.acceptStoppedEarly(present, axes.length('t'));
        long[] lengths = axes.lengths().clone();
        lengths[axes.letters().indexOf('t')] = present;
        return new Axes(axes.letters(), lengths, axes.strides());
    }
}
