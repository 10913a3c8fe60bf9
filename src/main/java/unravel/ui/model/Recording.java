package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;

/**
 * What is open in the window.
 *
 * @param file the stack, or the folder of an acquisition; null for a built-in example
 * @param frames those of an acquisition's first block; null when a project's stack could not be found
 * @param calibration the file's own
 * @param truth an example's true tracks; empty for a real recording
 */
public record Recording(
        String name,
        @Nullable Path file,
        @Nullable FrameSource frames,
        int width,
        int height,
        int frameCount,
        int blockCount,
        Calibration calibration,
        List<Track> truth) {

    public static Recording of(String name, @Nullable Path file, FrameSource frames, List<Track> truth) {
        return new Recording(
                name,
                file,
                frames,
                frames.width(),
                frames.height(),
                frames.frameCount(),
                1,
                frames.calibration(),
                truth);
    }

    public void close() {
        if (frames != null) {
            frames.close();
        }
    }

    Recording withBlockCount(int count) {
        return new Recording(name, file, frames, width, height, frameCount, count, calibration, truth);
    }
}
