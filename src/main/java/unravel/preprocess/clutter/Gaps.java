package unravel.preprocess.clutter;

import java.util.BitSet;
import unravel.support.Workers;
import unravel.support.loops.Sums;

/** Values that are not finite, bridged while frames are filtered in time so that they do not spread to the others. */
final class Gaps {
    private final float[][] frames;
    private final BitSet[] missing;

    private Gaps(float[][] frames, BitSet[] missing) {
        this.frames = frames;
        this.missing = missing;
    }

    /** Writes to the frames. */
    static Gaps bridge(float[][] frames, Workers workers) {
        BitSet[] missing = new BitSet[frames.length];
        workers.forEach(frames.length, frame -> missing[frame] = missingIn(frames[frame]));
        BitSet anywhere = new BitSet();
        BitSet always = (BitSet) missing[0].clone();
        for (BitSet pixels : missing) {
            anywhere.or(pixels);
            always.and(pixels);
        }
        anywhere.andNot(always);
        workers.forEach(frames.length, frame -> always.stream().forEach(pixel -> frames[frame][pixel] = 0));
        double[] series = new double[frames.length];
        for (int pixel = anywhere.nextSetBit(0); pixel >= 0; pixel = anywhere.nextSetBit(pixel + 1)) {
            workers.cancellation().throwIfRequested();
            for (int frame = 0; frame < frames.length; frame++) {
                series[frame] = frames[frame][pixel];
            }
            interpolate(series, 0, series.length);
            for (int frame = 0; frame < frames.length; frame++) {
                frames[frame][pixel] = (float) series[frame];
            }
        }
        return new Gaps(frames, missing);
    }

    /** Puts NaN where values were missing. */
    void reopen() {
        for (int frame = 0; frame < frames.length; frame++) {
            for (int pixel = missing[frame].nextSetBit(0); pixel >= 0; pixel = missing[frame].nextSetBit(pixel + 1)) {
                frames[frame][pixel] = Float.NaN;
            }
        }
    }

    /** Fills a stretch linearly between its finite values, level beyond them, and with zeros if it has none. */
    static void interpolate(double[] series, int from, int to) {
        for (int start = from; start < to; start++) {
            if (Double.isFinite(series[start])) {
                continue;
            }
            int end = start;
            while (end < to && !Double.isFinite(series[end])) {
                end++;
            }
            double before = start > from ? series[start - 1] : end < to ? series[end] : 0;
            double after = end < to ? series[end] : before;
            for (int i = start; i < end; i++) {
                series[i] = before + (after - before) * (i - start + 1) / (end - start + 1);
            }
        }
    }

    private static BitSet missingIn(float[] frame) {
        BitSet pixels = new BitSet(0);
        if (Sums.areTame(frame)) {
            return pixels;
        }
        for (int pixel = 0; pixel < frame.length; pixel++) {
            if (!Float.isFinite(frame[pixel])) {
                pixels.set(pixel);
            }
        }
        return pixels;
    }
}
