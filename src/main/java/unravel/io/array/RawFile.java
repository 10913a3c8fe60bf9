package unravel.io.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.RawLayout;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** Reads a file without a header. Its size must match the layout exactly, as nothing else can show a wrong one. */
public final class RawFile {
    private RawFile() {}

    public static StoredStack open(Bytes bytes, RawLayout layout, ReadRequest request) throws IOException {
        request.refuseVariable();
        Limits.checkFrame(layout.width(), layout.height());
        long frameBytes =
                (long) layout.width() * layout.height() * layout.type().bytes() * (layout.complex() ? 2 : 1);
        long available = bytes.size() - layout.headerBytes();
        Integer given = layout.frames();
        long frames = given != null ? given : available / frameBytes;
        Limits.checkFrameCount(frames);
        if (frames < 1 || frames * frameBytes != available) {
            throw new Refusal("its " + Math.max(0, available) + " bytes"
                    + (layout.headerBytes() > 0 ? " after the header" : "") + " are not "
                    + (given == null ? "a whole number of" : given) + " frames of " + frameBytes
                    + " bytes; check the width, height and type");
        }
        Axes axes = axes(layout, frames, request.options().axes());
        ByteOrder order = layout.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return StoredArray.interleaved(bytes, layout.headerBytes(), layout.type(), order, layout.complex())
                .stack("Raw binary", axes, List.of(), Calibration.UNKNOWN, request);
    }

    /** The order runs from the slowest axis to the fastest, so that MATLAB's fwrite gives txy. */
    private static Axes axes(RawLayout layout, long frames, @Nullable String given) throws Refusal {
        String letters = given == null ? "tyx" : given;
        if (letters.length() != 3) {
            throw new Refusal("a raw file has the three axes t, y and x, unlike the order " + letters);
        }
        long[] lengths = letters.chars()
                .mapToLong(axis -> axis == 't' ? frames : axis == 'y' ? layout.height() : layout.width())
                .toArray();
        return new Axes(letters, lengths, new long[] {lengths[1] * lengths[2], lengths[2], 1});
    }
}
