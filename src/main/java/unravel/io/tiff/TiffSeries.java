package unravel.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;

/**
 * How a TIFF's description arranges pages into frames, slices and channels.
 *
 * @param frames as many as are promised, of which some may be missing
 * @param seconds a frame's time stamp, or NaN
 */
record TiffSeries(
        String format,
        int frames,
        int slices,
        int channels,
        List<String> channelNames,
        Calibration calibration,
        IntToDoubleFunction seconds,
        PageFinder pages) {
    // ImageJ shows no more at once.
    private static final int MOST_CHANNELS = 8;

    /** It can be read until the next page is looked for, which may close its file. */
    record Page(TiffPages file, int index) {}

    @FunctionalInterface
    interface PageFinder {
        /** Null when the page is missing. */
        @Nullable
        Page page(int frame, int slice, int channel) throws IOException;
    }

    @FunctionalInterface
    interface PageOrder {
        long index(int frame, int slice, int channel);
    }

    static TiffSeries inOneFile(
            String format,
            int frames,
            int slices,
            int channels,
            Calibration calibration,
            TiffPages file,
            PageOrder order) {
        return new TiffSeries(
                format, frames, slices, channels, List.of(), calibration, frame -> Double.NaN, (t, z, c) -> {
                    long index = order.index(t, z, c);
                    return index < file.count() ? new Page(file, (int) index) : null;
                });
    }

    /** Many programs label time as slices, and some as channels. So a file with one frame takes those for time. */
    TiffSeries withTimeFound() {
        if (frames == 1 && slices > 1) {
            return new TiffSeries(
                    format, slices, 1, channels, channelNames, calibration, seconds, (t, z, c) -> pages.page(0, t, c));
        }
        if (frames == 1 && channels > MOST_CHANNELS) {
            return new TiffSeries(
                    format, channels, 1, 1, List.of(), calibration, seconds, (t, z, c) -> pages.page(0, 0, t));
        }
        return this;
    }
}
