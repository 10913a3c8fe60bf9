package unravel.preprocess.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.imaging.TissueMotion;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.support.Notice;
import unravel.support.Workers;

/** Frames on their way through the stages, with what has been found in them. NaN marks what is not measured. */
public final class Cleanup {
    private final Stack raw;
    private final Cleaning settings;
    private final Placement placement;
    private final Workers workers;
    private final List<Notice> notices = new ArrayList<>();
    private final BitSet text = new BitSet();
    private final int[][] clipped;
    private Stack stack;
    private double[] singularValues = new double[0];
    private double[][] clutterVectors = new double[0][];
    private TissueMotion motion = TissueMotion.NONE;
    private boolean usesUp;
    private boolean screen;
    private boolean dark;
    private boolean envelope;
    private @Nullable DynamicRange dynamicRange;

    public Cleanup(Stack raw, Cleaning settings, Placement placement, Workers workers) {
        this.raw = raw;
        this.settings = settings;
        this.placement = placement;
        this.workers = workers;
        float[][] imaginary = raw.imaginary();
        stack = raw.withFrames(raw.real().clone(), imaginary == null ? null : imaginary.clone());
        clipped = new int[raw.frameCount()][0];
    }

    /** The frames as they are now. To write to them, use {@link #writable}. */
    public Stack stack() {
        return stack;
    }

    public Cleaning settings() {
        return settings;
    }

    public Placement placement() {
        return placement;
    }

    public Workers workers() {
        return workers;
    }

    /** From now on the raw frames are written to rather than copied, for a caller that has no more use for them. */
    public void useUpRawFrames() {
        usesUp = true;
    }

    /** The frames, which may be written to. */
    public Stack writable() {
        forEachFrame(this::own);
        return stack;
    }

    /** Runs in parallel, and stops when asked to. */
    public void forEachFrame(IntConsumer task) {
        workers.forEach(stack.frameCount(), frame -> {
            workers.cancellation().throwIfRequested();
            task.accept(frame);
        });
    }

    /** Leaves pixels out of every frame. */
    public void leaveOut(BitSet pixels) {
        if (!pixels.isEmpty()) {
            forEachFrame(frame -> leaveOut(frame, pixels));
        }
    }

    /** Several threads may call this, each for other frames. */
    public void leaveOut(int frame, BitSet pixels) {
        own(frame);
        float[][] imaginary = stack.imaginary();
        for (int from = pixels.nextSetBit(0); from >= 0; ) {
            int to = pixels.nextClearBit(from);
            Arrays.fill(stack.real()[frame], from, to, Float.NaN);
            if (imaginary != null) {
                Arrays.fill(imaginary[frame], from, to, Float.NaN);
            }
            from = pixels.nextSetBit(to);
        }
    }

    public void leaveOutFrame(int frame) {
        BitSet all = new BitSet();
        all.set(0, stack.width() * stack.height());
        leaveOut(frame, all);
    }

    /** Leaves out pixels that may spell a patient's name, so that pictures of the raw frames can do so too. */
    public void leaveOutText(BitSet pixels) {
        text.or(pixels);
        leaveOut(pixels);
    }

    public void note(Notice notice) {
        notices.add(notice);
    }

    /** The pixels of a frame whose values are only lower bounds, in order. */
    public void markClipped(int frame, int[] pixels) {
        clipped[frame] = pixels;
    }

    /** The values have changed their sign. */
    public void markDark() {
        dark = true;
    }

    /**
     * The values have been turned from logarithms into amplitudes, in units of their own.
     *
     * @param range null when they were plain decibels
     * @param showsNoise whether the floor of the echoes' noise can be seen in them
     */
    public void markExpanded(@Nullable DynamicRange range, boolean showsNoise) {
        stack = new Stack(stack.width(), stack.height(), stack.real(), null, stack.calibration(), 1);
        dynamicRange = range;
        envelope = showsNoise;
    }

    public @Nullable DynamicRange dynamicRange() {
        return dynamicRange;
    }

    /** The frames are coarse speckle that reaches down to black, in a blank surround, as on a scanner's screen. */
    public void markScreen() {
        screen = true;
    }

    public boolean isScreen() {
        return screen;
    }

    public boolean hasText() {
        return !text.isEmpty();
    }

    /** In the coordinates of these frames. */
    public void markMotion(TissueMotion value) {
        motion = value;
    }

    /** As in {@link Cleaned}. */
    public void markClutter(double[] values, double[][] vectors) {
        singularValues = values;
        clutterVectors = vectors;
    }

    /** A filter in time leaves signed values, whatever they were. */
    public void markFiltered() {
        envelope = false;
    }

    public Cleaned finish() {
        return new Cleaned(
                !usesUp && Arrays.equals(stack.real(), raw.real()) ? raw : stack,
                singularValues,
                clutterVectors,
                clipped,
                text,
                dark,
                envelope,
                dynamicRange,
                motion,
                placement,
                notices.stream().distinct().toList());
    }

    private void own(int frame) {
        if (usesUp) {
            return;
        }
        own(stack.real(), raw.real(), frame);
        float[][] imaginary = stack.imaginary();
        float[][] rawImaginary = raw.imaginary();
        if (imaginary != null && rawImaginary != null) {
            own(imaginary, rawImaginary, frame);
        }
    }

    private static void own(float[][] frames, float[][] rawFrames, int frame) {
        if (frames[frame] == rawFrames[frame]) {
            frames[frame] = rawFrames[frame].clone();
        }
    }
}
