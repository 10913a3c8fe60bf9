package unravel.preprocess;

import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Statistics;

/**
 * Fits the smooth ground of one image, round its spots. A spot is told from a glow by being compact, and not by being
 * high, so that neither has to be known to find the other. For one thread.
 */
final class GroundFit {
    private static final int PASSES = 3;
    private static final double CONTRAST = 3.5;
    /** A spot of up to two and a half PSF widths has more than this in the fine band, for each part in the broad one. */
    private static final double COMPACT = 0.4;
    /** The weight of a pixel near a spot, if none round it is lower. It defines the ground where spots leave no other. */
    private static final float TRACE = 0.002f;

    private final SmoothMap map;
    private final MaskedBlur fine;
    private final MaskedBlur middle;
    private final MaskedBlur wide;
    private final double bandGain;
    private final int width;
    private final int reach;

    GroundFit(Field field, SmoothMap map, double sigma) {
        this.map = map;
        fine = new MaskedBlur(field.width(), field.height(), sigma, sigma);
        middle = new MaskedBlur(field.width(), field.height(), 2.5 * sigma, 2.5 * sigma);
        wide = new MaskedBlur(field.width(), field.height(), 6 * sigma, 6 * sigma);
        bandGain = 0.22 / sigma;
        width = field.width();
        reach = (int) Math.ceil(4 * sigma);
    }

    /**
     * The map's cells.
     *
     * @param bright whether the spots are all above the ground; otherwise they may be of either sign
     * @param deviation that of the noise in the image
     * @param negligible the level below which neither a spot nor a swell of the ground matters
     */
    float[] cells(float[] image, boolean bright, double deviation, double negligible) {
        float[] cells = new float[0];
        float[] rest = image;
        for (int pass = 0; pass < PASSES; pass++) {
            float[] near = nearSpots(rest, Math.max(CONTRAST * bandGain * deviation, 2 * negligible));
            float[] floor = bright ? lowestAround(rest) : rest;
            float[] weights = new float[image.length];
            float[] sums = new float[image.length];
            for (int i = 0; i < image.length; i++) {
                if (!Float.isNaN(image[i])) {
                    float rise = (float) ((rest[i] - floor[i]) / (CONTRAST * deviation + negligible));
                    weights[i] = near[i] < 0.1f ? 1 : TRACE / (1 + rise * rise * rise * rise);
                    sums[i] = weights[i] * image[i];
                }
            }
            cells = map.cells(sums, weights, deviation, negligible);
            rest = Statistics.difference(image, map.enlarged(cells));
        }
        return cells;
    }

    private float[] lowestAround(float[] image) {
        return lowestAlong(lowestAlong(image, 1, width), width, image.length / width);
    }

    private float[] lowestAlong(float[] image, int stride, int length) {
        float[] lowest = image.clone();
        for (int i = 0; i < image.length; i++) {
            int place = i / stride % length;
            for (int step = Math.max(-reach, -place); step <= Math.min(reach, length - 1 - place); step++) {
                lowest[i] = image[i + step * stride] < lowest[i] ? image[i + step * stride] : lowest[i];
            }
        }
        return lowest;
    }

    /** Above 0 in and around the spots. */
    private float[] nearSpots(float[] image, double least) {
        float[] centre = middle.apply(image);
        float[] band = Statistics.difference(fine.apply(image), centre);
        float[] broad = Statistics.difference(centre, wide.apply(image));
        float[] spots = new float[image.length];
        for (int i = 0; i < spots.length; i++) {
            float size = Math.abs(band[i]);
            spots[i] = Float.isNaN(size) ? size : size > least && size > COMPACT * Math.abs(broad[i]) ? 1 : 0;
        }
        return fine.apply(spots);
    }
}
