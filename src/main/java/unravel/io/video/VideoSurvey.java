package unravel.io.video;

import java.util.NavigableMap;
import unravel.io.SampleType;
import unravel.io.stack.Timing;

/**
 * What decoding a whole video once has shown. A container's own count and rate are often wrong.
 *
 * @param checksums of each frame's pixels
 * @param keyFrames the frames at which decoding can start, with their times in the container's ticks
 * @param promised the frames that the container lists, or 0
 */
record VideoSurvey(
        String codec,
        int width,
        int height,
        SampleType type,
        int[] checksums,
        NavigableMap<Integer, Long> keyFrames,
        Timing timing,
        long promised,
        boolean brokeOff,
        boolean interlaced) {

    int frameCount() {
        return checksums.length;
    }
}
