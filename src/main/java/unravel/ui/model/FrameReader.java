package unravel.ui.model;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;

/** Reads a recording's own frames one at a time, so that one of any length can be viewed. */
public final class FrameReader {
    private static final int SAMPLED_FRAMES = 8;

    private final FrameSource source;
    private volatile @Nullable DisplayRange levels;

    FrameReader(FrameSource source) {
        this.source = source;
    }

    /** A contrast that suits frames from all through a stack. */
    static DisplayRange levels(FrameSource source) {
        int count = Math.min(SAMPLED_FRAMES, source.frameCount());
        List<float[]> frames = IntStream.range(0, count)
                .mapToObj(i -> brightness(source, (int) ((i + 0.5) * source.frameCount() / count)))
                .toList();
        return DisplayRange.spanning(frames);
    }

    FrameImage image(int frame, double black, double white) {
        return FrameImage.of(brightness(source, frame), source.width(), levels().narrowed(black, white));
    }

    /** The frame after a change to its brightness values, at the automatic contrast. */
    public FrameImage image(int frame, UnaryOperator<float[]> change) {
        return FrameImage.of(change.apply(brightness(source, frame)), source.width(), levels());
    }

    private DisplayRange levels() {
        DisplayRange whole = levels;
        if (whole == null) {
            whole = levels(source);
            levels = whole;
        }
        return whole;
    }

    private static float[] brightness(FrameSource source, int frame) {
        return Stack.load(source, frame, 1).brightness(0);
    }
}
