package unravel.motion;

import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.settings.ContrastSide;
import unravel.settings.Selection;
import unravel.settings.Steadying;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Quantiles;

/**
 * Recognises a scanner's two panes: a break at the middle of the frames, tissue that lights up one half, and a far
 * darker half that changes in the same places. It only suggests, as a wrong guess would lose half of the field.
 */
public final class DualView {
    /** Only the start is read, which is all that a video gives quickly. */
    private static final int FRAMES = 4;

    private static final int FRAME_STEP = 5;
    private static final int LEAST_SIDE = 48;
    /** A pixel is lit above this share of the way from the darkest to the brightest. */
    private static final double LIT = 0.1;

    private static final double LEAST_LIT_SHARE = 0.2;
    /** A half in which less than this share changes is a panel of text, not a picture. */
    private static final double LEAST_CHANGING = 0.02;
    /** The contrast half's mean level, at most, as a share of the tissue's. */
    private static final double DARKER = 0.55;
    /** The same, where the file says that there are two panes. */
    private static final double DARKER_PANE = 0.8;
    /** The break lies within this share of the frame from its middle. */
    private static final double NEAR_MIDDLE = 0.03;

    private final int width;
    private final int height;
    /** The mean of the frames, from 0 for the darkest to 1 for the brightest. */
    private final float[] level;

    private final boolean[] changes;

    private DualView(FrameSource source) {
        width = source.width();
        height = source.height();
        level = new float[width * height];
        changes = new boolean[level.length];
        float[] first = Stack.load(source, 0, 1).real()[0];
        for (int i = 0; i < FRAMES; i++) {
            int frame = Math.min(source.frameCount() - 1, i * FRAME_STEP);
            float[] values = i == 0 ? first : Stack.load(source, frame, 1).real()[0];
            for (int pixel = 0; pixel < level.length; pixel++) {
                level[pixel] += Float.isFinite(values[pixel]) ? values[pixel] / FRAMES : 0;
                changes[pixel] |= Math.abs(values[pixel] - first[pixel]) > 0;
            }
        }
        double darkest = Quantiles.of(level.clone(), level.length, 0.01);
        double span = Quantiles.of(level.clone(), level.length, 0.99) - darkest;
        for (int pixel = 0; pixel < level.length; pixel++) {
            level[pixel] = span > 0 ? (float) ((level[pixel] - darkest) / span) : 0;
        }
    }

    /** The half with the bubbles; empty when the frames look like a single view. */
    public static Optional<ContrastSide> suggest(FrameSource source) {
        if (source.isComplex() || Math.min(source.width(), source.height()) < LEAST_SIDE) {
            return Optional.empty();
        }
        DualView frames = new DualView(source);
        List<Selection.Region> panes = source instanceof Paned file ? file.panes() : List.of();
        return Stream.of(ContrastSide.values())
                .filter(side -> frames.isDarkerPane(side, panes) || frames.fits(side))
                .findFirst();
    }

    /** The suggestion as the command line gives it; empty when a half is chosen already. */
    public static Optional<Notice> advice(FrameSource source, Steadying steadying) {
        try {
            return steadying.contrast() != null
                    ? Optional.empty()
                    : suggest(source)
                            .map(side -> Notice.assumed("The frames look like a dual view, but are taken as one."
                                    + " If the bubbles are in the " + side.key() + " half, add --contrast " + side.key()
                                    + "."));
        } catch (InputException unreadable) {
            // If those frames are needed, the run itself reports them.
            return Optional.empty();
        }
    }

    /** Where the file states a pane in each half, neither a break nor bright tissue need be seen. */
    private boolean isDarkerPane(ContrastSide side, List<Selection.Region> panes) {
        return panes.size() == 2 && meanOfPaneIn(side, panes) < DARKER_PANE * meanOfPaneIn(side.opposite(), panes);
    }

    /** NaN when no pane keeps to that half. */
    private double meanOfPaneIn(ContrastSide side, List<Selection.Region> panes) {
        Selection.Region half = side.half(width, height);
        Rectangle room = new Rectangle(half.x(), half.y(), half.width(), half.height());
        room.grow((int) (NEAR_MIDDLE * width), (int) (NEAR_MIDDLE * height));
        return panes.stream()
                .filter(pane -> room.contains(pane.x(), pane.y(), pane.width(), pane.height()))
                .flatMapToInt(pane -> IntStream.range(0, pane.width() * pane.height())
                        .map(i -> (pane.y() + i / pane.width()) * width + pane.x() + i % pane.width()))
                .mapToDouble(pixel -> level[pixel])
                .average()
                .orElse(Double.NaN);
    }

    private boolean fits(ContrastSide side) {
        Selection.Region own = side.half(width, height);
        Selection.Region other = side.opposite().half(width, height);
        double tissue = 0;
        double contrast = 0;
        int lit = 0;
        int changing = 0;
        for (int row = 0; row < own.height(); row++) {
            for (int column = 0; column < own.width(); column++) {
                int twin = (own.y() + row) * width + own.x() + column;
                float there = level[(other.y() + row) * width + other.x() + column];
                tissue += there;
                contrast += level[twin];
                lit += there > LIT ? 1 : 0;
                changing += there > LIT && changes[twin] ? 1 : 0;
            }
        }
        int pixels = own.width() * own.height();
        return lit > LEAST_LIT_SHARE * pixels
                && changing > LEAST_CHANGING * lit
                && contrast < DARKER * tissue
                && breaksAtMiddle(side, tissue / pixels, contrast / pixels);
    }

    /** A dark gutter between the panes, or a step where they touch. Tissue that only fades with depth has neither. */
    private boolean breaksAtMiddle(ContrastSide side, double tissue, double contrast) {
        boolean beside = side == ContrastSide.LEFT || side == ContrastSide.RIGHT;
        double[] lines = new double[beside ? width : height];
        boolean[] live = new boolean[lines.length];
        for (int pixel = 0; pixel < level.length; pixel++) {
            int line = beside ? pixel % width : pixel / width;
            lines[line] += level[pixel] * lines.length / (double) level.length;
            live[line] |= changes[pixel];
        }
        int reach = (int) Math.max(2, NEAR_MIDDLE * lines.length);
        int middle = lines.length / 2;
        int towardsTissue = side == ContrastSide.RIGHT || side == ContrastSide.BOTTOM ? -1 : 1;
        for (int line = middle - reach; line <= middle + reach; line++) {
            double step = lines[line + towardsTissue] - lines[line - towardsTissue];
            if (!live[line] || lines[line] < 0.3 * contrast || step > 0.6 * (tissue - contrast)) {
                return true;
            }
        }
        return false;
    }
}
