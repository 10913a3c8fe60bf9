package unravel.imaging;

import unravel.support.loops.Sums;

/** Complex images of one tile, one for each temporal vector. */
record TissueImages(float[][] re, float[][] im) {
    static TissueImages blank(int count, int pixels) {
        return new TissueImages(new float[count][pixels], new float[count][pixels]);
    }

    int count() {
        return re.length;
    }

    /** Adds values, times a complex factor, to one image. */
    void gather(int image, float a, float b, float[] valuesRe, float[] valuesIm) {
        addMix(re[image], a, valuesRe, -b, valuesIm);
        addMix(im[image], b, valuesRe, a, valuesIm);
    }

    /** Adds one image, times a complex factor, to values. */
    void scatter(int image, float a, float b, float[] valuesRe, float[] valuesIm) {
        addMix(valuesRe, a, re[image], -b, im[image]);
        addMix(valuesIm, b, re[image], a, im[image]);
    }

    /** Takes from a target as much of one image, which has length 1, as some values hold. */
    void removeShare(int image, float[] valuesRe, float[] valuesIm, float[] targetRe, float[] targetIm) {
        float[] x = re[image];
        float[] y = im[image];
        Sums sums = Sums.FASTEST;
        float along = sums.dot(x, valuesRe) + sums.dot(y, valuesIm);
        float across = sums.dot(x, valuesIm) - sums.dot(y, valuesRe);
        scatter(image, -along, -across, targetRe, targetIm);
    }

    /** Gram-Schmidt, twice over for the sake of rounding. An image of zeros stays so. */
    void orthonormalise() {
        for (int image = 0; image < count(); image++) {
            for (int pass = 0; pass < 2; pass++) {
                for (int earlier = 0; earlier < image; earlier++) {
                    removeShare(earlier, re[image], im[image], re[image], im[image]);
                }
                normalise(re[image], im[image]);
            }
        }
    }

    private static void normalise(float[] x, float[] y) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += (double) x[i] * x[i] + (double) y[i] * y[i];
        }
        double factor = squares > 0 ? 1 / Math.sqrt(squares) : 0;
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) (factor * x[i]);
            y[i] = (float) (factor * y[i]);
        }
    }

    private static void addMix(float[] sum, float a, float[] x, float b, float[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }
}
