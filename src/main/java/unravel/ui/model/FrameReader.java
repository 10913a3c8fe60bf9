package unravel.ui.model;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.preprocess.faults.Captions;

/**
 * Reads a recording's own frames one at a time, so that one of any length can be viewed. Text in them may name a
 * patient, and is blacked out unless it is asked for.
 */
public final class FrameReader {
    private static final int SAMPLED_FRAMES = 8;

    private final FrameSource source;
    private volatile @Nullable DisplayRange levels;

    private volatile @Nullable BitSet text;
    private final @Nullable FrameReader withText;

    FrameReader(FrameSource source) {
        this(source, new FrameReader(source, null));
    }

    private FrameReader(FrameSource source, @Nullable FrameReader withText) {
        this.source = source;
        this.withText = withText;
    }

    /** Gives the frames as they are stored. */
    public FrameReader withText() {
        return withText == null ? this : withText;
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
        return FrameImage.of(shown(frame), source.width(), levels().narrowed(black, white));
    }

    /** The frame after a change to its brightness values, at the automatic contrast. */
    public FrameImage image(int frame, UnaryOperator<float[]> change) {
        return FrameImage.of(change.apply(shown(frame)), source.width(), levels());
    }

    private float[] shown(int frame) {
        float[] values = brightness(source, frame);
        if (withText != null) {
            BitSet found = text;
            if (found == null) {
                found = Captions.find(source);
                text = found;
            }
            found.stream().forEach(pixel -> values[pixel] = Float.NaN);
        }
        return values;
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
