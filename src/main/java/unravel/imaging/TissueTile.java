package unravel.imaging;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.support.Cancellation;
import unravel.support.Quantiles;
import unravel.support.loops.Sums;

/**
 * A run of pixels through all frames, from which tissue is being taken. Each frame's are copied out and back, since
 * only loops whose arrays share one index are vectorised.
 */
final class TissueTile {
    /** A value so many times the usual size has a quarter of the say: in its pixel, and in its tile. */
    private static final float BRIGHT_FOR_PIXEL = 2;

    private static final float BRIGHT_FOR_TILE = 6;
    /** With fewer pixels for each image, fitting a frame would take too much of its bubbles. */
    private static final int PIXELS_PER_IMAGE = 16;

    /** Most weights are well below 1, so a longer step converges sooner; any below 2 is safe. */
    private static final float OVERSHOOT = 1.3f;

    private final double[][] vectors;
    private final float[][] real;
    private final float @Nullable [][] imaginary;
    private final int from;
    private final Cancellation cancellation;
    private final float[] re;
    private final float[] im;
    private final float[] weights;
    private final float[] weightedRe;
    private final float[] weightedIm;
    /** Of what is left in each pixel. */
    private final float[] meanSize;

    TissueTile(
            double[][] vectors,
            float[][] real,
            float @Nullable [][] imaginary,
            int from,
            int to,
            Cancellation cancellation) {
        this.vectors = vectors;
        this.real = real;
        this.imaginary = imaginary;
        this.from = from;
        this.cancellation = cancellation;
        re = new float[to - from];
        im = re.clone();
        weights = re.clone();
        weightedRe = re.clone();
        weightedIm = re.clone();
        meanSize = re.clone();
    }

    /** Projects the vectors out of each pixel, and returns orthonormal images that span what it took. */
    TissueImages project() {
        Arrays.fill(weights, 1);
        TissueImages images = fitPixels(frame -> {});
        images.orthonormalise();
        return images;
    }

    /** Fits the vectors to the frames in which each pixel is dark. */
    void refitPixels() {
        float[] scale = new float[re.length];
        for (int i = 0; i < scale.length; i++) {
            scale[i] = inverse(BRIGHT_FOR_PIXEL * meanSize[i]);
        }
        fitPixels(frame -> weighDown(scale));
    }

    /** Returns the change of half the weighted sum of squares. */
    double refitPixels(float[][] given) {
        double[] change = new double[1];
        IntConsumer setWeights = frame -> System.arraycopy(given[frame], from, weights, 0, weights.length);
        TissueImages images = gather(setWeights, frame -> change[0] -= halfSquares());
        subtract(images, frame -> {
            setWeights.accept(frame);
            weigh();
            change[0] += halfSquares();
        });
        return change[0];
    }

    private double halfSquares() {
        return (Sums.FASTEST.dot(weightedRe, re) + (double) Sums.FASTEST.dot(weightedIm, im)) / 2;
    }

    /** Fits the images to the pixels that are dark in each frame. */
    void refitFrames(TissueImages images) {
        float[] live = new float[re.length];
        int count = 0;
        for (float size : meanSize) {
            live[count] = size;
            count += size > 0 ? 1 : 0;
        }
        if (count < PIXELS_PER_IMAGE * images.count()) {
            return;
        }
        float[] scale = new float[re.length];
        Arrays.fill(scale, inverse(BRIGHT_FOR_TILE * Quantiles.of(live, count, 0.5)));
        for (int frame = 0; frame < real.length; frame++) {
            load(frame);
            weighDown(scale);
            weigh();
            for (int image = 0; image < images.count(); image++) {
                images.removeShare(image, weightedRe, weightedIm, re, im);
            }
            store(frame);
        }
    }

    private TissueImages fitPixels(IntConsumer setWeights) {
        TissueImages images = gather(setWeights, frame -> {});
        Arrays.fill(meanSize, 0);
        subtract(images, frame -> tallySizes());
        return images;
    }

    private TissueImages gather(IntConsumer setWeights, IntConsumer afterWeighing) {
        TissueImages images = TissueImages.blank(vectors.length, re.length);
        for (int frame = 0; frame < real.length; frame++) {
            load(frame);
            setWeights.accept(frame);
            weigh();
            afterWeighing.accept(frame);
            for (int k = 0; k < vectors.length; k++) {
                images.gather(k, part(k, 0, frame), -part(k, 1, frame), weightedRe, weightedIm);
            }
        }
        return images;
    }

    private void subtract(TissueImages images, IntConsumer afterFrame) {
        for (int frame = 0; frame < real.length; frame++) {
            load(frame);
            for (int k = 0; k < vectors.length; k++) {
                images.scatter(k, -part(k, 0, frame), -part(k, 1, frame), re, im);
            }
            afterFrame.accept(frame);
            store(frame);
        }
    }

    private void weighDown(float[] scale) {
        for (int i = 0; i < weights.length; i++) {
            float x = re[i] * scale[i];
            float y = im[i] * scale[i];
            float excess = 1 + x * x + y * y;
            weights[i] = OVERSHOOT / (excess * excess);
        }
    }

    private void weigh() {
        for (int i = 0; i < weights.length; i++) {
            weightedRe[i] = weights[i] * re[i];
            weightedIm[i] = weights[i] * im[i];
        }
    }

    private void tallySizes() {
        float share = 0.8f / real.length;
        for (int i = 0; i < meanSize.length; i++) {
            meanSize[i] += share * (Math.abs(re[i]) + Math.abs(im[i]));
        }
    }

    private void load(int frame) {
        cancellation.throwIfRequested();
        System.arraycopy(real[frame], from, re, 0, re.length);
        if (imaginary != null) {
            System.arraycopy(imaginary[frame], from, im, 0, im.length);
        }
    }

    private void store(int frame) {
        System.arraycopy(re, 0, real[frame], from, re.length);
        if (imaginary != null) {
            System.arraycopy(im, 0, imaginary[frame], from, im.length);
        }
    }

    private float part(int vector, int part, int frame) {
        return part == 1 && imaginary == null ? 0 : (float) vectors[vector][part * real.length + frame];
    }

    private static float inverse(double size) {
        return size > Float.MIN_NORMAL ? (float) (1 / size) : 0;
    }
}
