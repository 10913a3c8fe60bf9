package unravel.pipeline.block;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.imaging.UsedPixels;
import unravel.settings.ContrastSide;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.support.Cancellation;
import unravel.support.InputException;

/** A box of pixels and frames inside a stack, which is held in memory and solved at once. */
public record Excerpt(int left, int top, int width, int height, int firstFrame, int frameCount) {
    private static final int MOST_FRAMES = 1024;
    private static final int FEWEST_FRAMES = 48;
    private static final long MOST_SAMPLES = 1L << 25;
    private static final int MOST_OVERLAP = 64;

    /**
     * The windows in which the selected part of a stack is solved: one when it is short, otherwise several of equal
     * length that overlap. They depend on neither heap nor threads, so that every machine gets the same tracks.
     */
    public static List<Excerpt> windows(FrameSource source, Settings settings) {
        Excerpt all = selected(source, settings.selection())
                .inContrastHalf(source, settings.steadying().contrast());
        long affordable = MOST_SAMPLES / ((long) all.width * all.height);
        int longest = (int) Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, affordable));
        // A source that must last the whole stack cannot be found piecemeal.
        if (all.frameCount <= longest || settings.model().span() == SpanModel.WHOLE) {
            return List.of(all);
        }
        return all.split(longest, Math.min(MOST_OVERLAP, longest / 4));
    }

    /** A selection that reaches past the stack's edge or end is cut back to it; one that misses it is refused. */
    static Excerpt selected(FrameSource source, Selection selection) {
        Selection.Region region = selection.region() != null
                ? selection.region()
                : new Selection.Region(0, 0, source.width(), source.height());
        if (region.x() >= source.width() || region.y() >= source.height()) {
            throw new InputException("The region starts at column " + region.x() + ", row " + region.y()
                    + ", outside frames of " + source.width() + " columns and " + source.height() + " rows.");
        }
        Selection.Frames frames = selection.frames();
        int lastOfStack = source.frameCount() - 1;
        if (frames != null && frames.first() >= lastOfStack) {
            throw new InputException("The range of frames starts at " + frames.first()
                    + ", but needs two frames, and the last is " + lastOfStack + ".");
        }
        int first = frames == null ? 0 : frames.first();
        int last = frames == null ? lastOfStack : Math.min(frames.last(), lastOfStack);
        return new Excerpt(
                region.x(),
                region.y(),
                Math.min(region.width(), source.width() - region.x()),
                Math.min(region.height(), source.height() - region.y()),
                first,
                last - first + 1);
    }

    private Excerpt inContrastHalf(FrameSource source, @Nullable ContrastSide side) {
        if (side == null) {
            return this;
        }
        Selection.Region half = side.half(source.width(), source.height());
        int x = Math.max(left, half.x());
        int y = Math.max(top, half.y());
        int columns = Math.min(left + width, half.x() + half.width()) - x;
        int rows = Math.min(top + height, half.y() + half.height()) - y;
        if (columns < 1 || rows < 1) {
            throw new InputException("The region lies outside the " + side.key()
                    + " half of the frames, which is given as the one with the contrast.");
        }
        return new Excerpt(x, y, columns, rows, firstFrame, frameCount);
    }

    /** The same tissue in the other half of a dual view, for a box in the contrast half. */
    Excerpt inOtherHalf(FrameSource source, ContrastSide side) {
        Selection.Region own = side.half(source.width(), source.height());
        Selection.Region other = side.opposite().half(source.width(), source.height());
        return new Excerpt(
                left + other.x() - own.x(), top + other.y() - own.y(), width, height, firstFrame, frameCount);
    }

    private List<Excerpt> split(int longest, int overlap) {
        long advance = (long) frameCount - overlap;
        int count = (int) ((advance + longest - overlap - 1) / (longest - overlap));
        Excerpt[] windows = new Excerpt[count];
        for (int i = 0; i < count; i++) {
            int start = (int) (advance * i / count);
            int end = (int) (advance * (i + 1) / count) + overlap;
            windows[i] = new Excerpt(left, top, width, height, firstFrame + start, end - start);
        }
        return List.of(windows);
    }

    public int lastFrame() {
        return firstFrame + frameCount - 1;
    }

    /** Reads the box, and nothing else, into memory. */
    public Stack load(FrameSource source, Cancellation cancellation) {
        boolean cropped = width != source.width() || height != source.height();
        if (!cropped && frameCount == source.frameCount() && source instanceof Stack inMemory) {
            return inMemory;
        }
        float[][] real = new float[frameCount][];
        float[][] imaginary = source.isComplex() ? new float[frameCount][] : null;
        int pixels = source.width() * source.height();
        for (int frame = 0; frame < frameCount; frame++) {
            cancellation.throwIfRequested();
            float[] wholeReal = new float[pixels];
            float[] wholeImaginary = imaginary == null ? null : new float[pixels];
            source.read(firstFrame + frame, wholeReal, wholeImaginary);
            real[frame] = cropped ? crop(wholeReal, source.width()) : wholeReal;
            if (imaginary != null && wholeImaginary != null) {
                imaginary[frame] = cropped ? crop(wholeImaginary, source.width()) : wholeImaginary;
            }
        }
        return new Stack(width, height, real, imaginary, source.calibration(), source.valueScale());
    }

    private float[] crop(float[] frame, int frameWidth) {
        float[] part = new float[width * height];
        for (int row = 0; row < height; row++) {
            System.arraycopy(frame, (top + row) * frameWidth + left, part, row * width, width);
        }
        return part;
    }

    /** A result that was found in the box, in the whole stack's coordinates. */
    public BlockResult placed(BlockResult result) {
        List<Track> tracks = result.tracks().stream()
                .map(track -> track.shifted(left, top, firstFrame))
                .toList();
        UsedPixels used = result.used();
        return result.with(tracks, result.motion().shifted(left, top, firstFrame))
                .withUsed(used == null ? null : used.shifted(left, top));
    }
}
