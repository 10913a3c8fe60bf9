package unravel.io.tiff;

import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;

/** What a TIFF's pages stand for. */
record TiffSeries(
        String format,
        int frames,
        int slices,
        int channels,
        List<String> channelNames,
        Calibration calibration,
        PageFinder pages) {
    // ImageJ shows no more at once.
    private static final int MOST_CHANNELS = 8;

    @FunctionalInterface
    interface PageFinder {
        int page(int frame, int slice, int channel) throws Refusal;
    }

    /** Many programs label time as slices, and some as channels. So a file with one frame takes those for time. */
    TiffSeries withTimeFound() {
        if (frames == 1 && slices > 1) {
            return new TiffSeries(
                    format, slices, 1, channels, channelNames, calibration, (t, z, c) -> pages.page(0, t, c));
        }
        if (frames == 1 && channels > MOST_CHANNELS) {
            return new TiffSeries(format, channels, 1, 1, List.of(), calibration, (t, z, c) -> pages.page(0, 0, t));
        }
        return this;
    }
}
