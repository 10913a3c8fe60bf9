package unravel.preprocess.clutter;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.LitPixels;
import unravel.support.Quantiles;
import unravel.support.Workers;

/**
 * The time series of pixels spread evenly over the field. Tissue fills the field, so they show how it changes as well
 * as all pixels would: removing r vectors found from n pixels leaves tissue with about r / n of the noise's power.
 *
 * @param series for each pixel its real parts, followed by its imaginary parts when it has them
 * @param pixelsPerSeries how many pixels of the field each stands for
 */
record PixelSample(double[][] series, int frames, boolean complex, double pixelsPerSeries) {
    private static final int FEWEST = 1024;
    private static final int MOST = 8192;
    private static final int USUAL_STRIDE = 9;
    private static final int SERIES_PER_TASK = 32;

    static PixelSample of(Stack stack, Workers workers) {
        boolean[] lit = LitPixels.of(stack);
        int[] live = IntStream.range(0, lit.length).filter(pixel -> lit[pixel]).toArray();
        int count = Math.min(live.length, Math.max(FEWEST, Math.min(MOST, live.length / USUAL_STRIDE)));
        // One at random from each run of pixels, since a fixed stride could fall into step with the rows.
        SplittableRandom random = new SplittableRandom(0);
        int[] chosen = new int[count];
        for (int i = 0; i < count; i++) {
            long length = live.length;
            chosen[i] = live[random.nextInt((int) (i * length / count), (int) ((i + 1) * length / count))];
        }
        int frames = stack.frameCount();
        float[][] imaginary = stack.imaginary();
        double[][] series = new double[count][];
        workers.forEach((count + SERIES_PER_TASK - 1) / SERIES_PER_TASK, task -> {
            workers.cancellation().throwIfRequested();
            int from = task * SERIES_PER_TASK;
            int to = Math.min(count, from + SERIES_PER_TASK);
            for (int i = from; i < to; i++) {
                series[i] = new double[imaginary == null ? frames : 2 * frames];
            }
            gather(stack.real(), chosen, series, from, to, 0);
            if (imaginary != null) {
                gather(imaginary, chosen, series, from, to, frames);
            }
        });
        return new PixelSample(series, frames, imaginary != null, live.length / (double) Math.max(1, count));
    }

    /** The same pixels, with those that hold more than the median energy beside their tissue scaled down to it. */
    PixelSample withFaintVessels(double[] left) {
        double usual = Quantiles.of(left.clone(), 0.5);
        double[][] scaled = new double[series.length][];
        for (int i = 0; i < series.length; i++) {
            double factor = usual > 0 && left[i] > usual ? Math.sqrt(usual / left[i]) : 1;
            scaled[i] = Arrays.stream(series[i]).map(value -> factor * value).toArray();
        }
        return new PixelSample(scaled, frames, complex, pixelsPerSeries);
    }

    int size() {
        return series.length;
    }

    /** The summed squares of each series. */
    double[] energies() {
        double[] energies = new double[series.length];
        Arrays.setAll(energies, i -> Vectors.dot(series[i], series[i]));
        return energies;
    }

    /** The part of the summed squares that lies in the means of the series. */
    double staticEnergy() {
        double energy = 0;
        for (double[] values : series) {
            double re = sum(values, 0, frames);
            double im = sum(values, frames, values.length);
            energy += (re * re + im * im) / frames;
        }
        return energy;
    }

    /** Whether the means have a phase of their own in each pixel, as echoes do and a background does not. */
    boolean isSpeckled() {
        double totalRe = 0;
        double totalIm = 0;
        double lengths = 0;
        for (int i = 0; complex && i < series.length; i++) {
            double re = sum(series[i], 0, frames);
            double im = sum(series[i], frames, 2 * frames);
            totalRe += re;
            totalIm += im;
            lengths += Math.sqrt(re * re + im * im);
        }
        return Math.hypot(totalRe, totalIm) < 0.9 * lengths;
    }

    /** The variance of a complex series' power over its squared mean: 1 for noise, and more where bubbles pass. */
    double flicker(int index) {
        double[] values = series[index];
        double sum = 0;
        double squares = 0;
        for (int frame = 0; frame < frames; frame++) {
            double power = values[frame] * values[frame] + values[frames + frame] * values[frames + frame];
            sum += power;
            squares += power * power;
        }
        return frames * squares / (sum * sum) - 1;
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    private static void gather(float[][] frames, int[] pixels, double[][] series, int from, int to, int offset) {
        boolean finite = true;
        for (int frame = 0; frame < frames.length; frame++) {
            finite &= gather(frames[frame], pixels, series, from, to, offset + frame);
        }
        for (int i = from; !finite && i < to; i++) {
            Gaps.interpolate(series[i], offset, offset + frames.length);
        }
    }

    private static boolean gather(float[] frame, int[] pixels, double[][] series, int from, int to, int index) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            series[i][index] = frame[pixels[i]];
            sum += frame[pixels[i]];
        }
        return Float.isFinite(sum);
    }
}
