package unravel.io;

import java.util.List;
import unravel.imaging.Calibration;

/** What a TIFF's pages stand for. */
record TiffSeries(
        String format,
        int frames,
        int slices,
        int channels,
        List<String> channelNames,
        Calibration calibration,
        PageFinder pages) {

    @FunctionalInterface
    interface PageFinder {
        int page(int frame, int slice, int channel) throws Refusal;
    }

    /** A volume at a single time is taken for a time series, since that is how many programs store one. */
    TiffSeries withSlicesAsTime() {
        return frames > 1 || slices == 1
                ? this
                : new TiffSeries(
                        format,
                        slices,
                        1,
                        channels,
                        channelNames,
                        calibration,
                        (frame, slice, channel) -> pages.page(0, frame, channel));
    }
}
