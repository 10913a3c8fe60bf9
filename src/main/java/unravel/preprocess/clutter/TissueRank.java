package unravel.preprocess.clutter;

import java.util.Arrays;

/**
 * Decides how many singular vectors are tissue. Strength alone cannot tell, since a slow bubble outweighs the last of
 * the tissue. A vector of tissue is slow and stands above the plateau of the spectrum, as noise does not. Its image is spread over
 * the field or follows the tissue's brightness, whereas that of bubbles keeps to a few vessels.
 */
final class TissueRank {
    /** The spectrum's fall at a vector is its energy over that of the vector this many places later. */
    private static final int FALL_DISTANCE = 8;

    private static final double FALL_ABOVE_PLATEAU = 1.6;
    private static final double CLEAR_FALL = 2;
    private static final double STEEP_FALL = 4;
    private static final double SHEER_FALL = 10;
    /** How much more of a typical pixel a vector must explain than the strongest vector of pure noise would. */
    private static final double ABOVE_CHANCE = 1.6;
    /** Median over mean of an image's energy: 0.69 for speckle, and seldom above 0.2 for bubbles. */
    private static final double SPREAD = 0.28;
    /** A pixel whose power flickers less than this is filled by a lasting echo. */
    private static final double STEADY_FLICKER = 0.3;
    /** The least share of the field that is steady where there is tissue; slow bubbles cover less. */
    private static final double STEADY_SHARE = 0.2;
    /** The mean standing of an image's energy: 0.75 when it follows speckle, at most 0.5 when it is unrelated. */
    private static final double FOLLOWS = 0.65;
    /** Late vectors of uneven tissue reach into its dimmer parts, while the spectrum still falls as bubbles' does not. */
    private static final double FOLLOWS_WHERE_SHEER = 0.55;

    private static final double FOLLOWS_BY_CHANCE = 0.7;
    /** The least correlation of a vector of tissue from one frame to the next. */
    private static final double SLOW = 0.4;
    /** The most that may be left of a stack's change, when tissue is found that is not speckled IQ. */
    private static final double UNEXPLAINED = 0.1;

    private final PixelSample sample;
    private final boolean speckled;
    private final double[] energies;
    /** For each series, the share of all that are no brighter; 0 where it flickers more than noise does. */
    private final double[] standing;

    TissueRank(PixelSample sample) {
        this.sample = sample;
        this.speckled = sample.isSpeckled();
        this.energies = sample.energies();
        this.standing = speckled && sample.frames() > FALL_DISTANCE ? standings() : new double[sample.size()];
    }

    int in(Lanczos.Spectrum spectrum) {
        int limit = Math.min(spectrum.size(), Math.min(sample.frames(), sample.size()) / 3);
        double[] remaining = energies.clone();
        int rank = 0;
        // Vectors of bubbles, or of a local pulse, may lie among the others: only two weak misses end the search.
        // The cut moves past misses once as many vectors of tissue have followed them.
        int owed = 0;
        for (int index = 0, misses = 0; index < limit && misses < 2; index++) {
            double[] image = spectrum.energyBySeries(index);
            double fall =
                    spectrum.energy(index) / spectrum.energy(Math.min(spectrum.size() - 1, index + FALL_DISTANCE));
            boolean likeTissue = (fall > FALL_ABOVE_PLATEAU && isSpread(image) && beatsChance(image, remaining, index))
                    || (fall > CLEAR_FALL && followsBrightness(image, fall));
            if (likeTissue && isSlow(spectrum.vector(index))) {
                owed = Math.max(0, owed - 1);
                rank = owed == 0 ? index + 1 : rank;
                misses = 0;
            } else {
                owed += likeTissue ? 0 : 1;
                misses += rank > 0 && fall > STEEP_FALL ? 0 : 1;
            }
            Vectors.addScaled(remaining, -1, image);
        }
        return rank == 0 || speckled || explainsMostChange(spectrum, rank) ? rank : 0;
    }

    private double[] standings() {
        double[] sorted = energies.clone();
        Arrays.sort(sorted);
        double[] shares = new double[energies.length];
        int steady = 0;
        for (int i = 0; i < energies.length; i++) {
            double flicker = sample.flicker(i);
            steady += flicker < STEADY_FLICKER ? 1 : 0;
            shares[i] = flicker < 1 ? (Arrays.binarySearch(sorted, energies[i]) + 1.0) / sorted.length : 0;
        }
        return steady >= STEADY_SHARE * energies.length ? shares : new double[energies.length];
    }

    /** Noise that is correlated in space can pass the other tests in a small field, but it is white in time. */
    private boolean isSlow(double[] vector) {
        double correlation = 0;
        for (int i = 1; i < vector.length; i++) {
            correlation += i == sample.frames() ? 0 : vector[i] * vector[i - 1];
        }
        return correlation > SLOW;
    }

    /** An image of few pixels can lie on bright ones by chance, so it has more to prove. */
    private boolean followsBrightness(double[] image, double fall) {
        double total = sum(image);
        double pixels = total * total / Vectors.dot(image, image);
        double least = fall > SHEER_FALL ? FOLLOWS_WHERE_SHEER : FOLLOWS;
        return Vectors.dot(image, standing) / total > least + FOLLOWS_BY_CHANCE / Math.sqrt(pixels);
    }

    private static boolean isSpread(double[] image) {
        double threshold = SPREAD * sum(image) / image.length;
        int above = 0;
        for (double energy : image) {
            above += energy > threshold ? 1 : 0;
        }
        return 2 * above > image.length;
    }

    /** The median share of a series in the strongest vector of noise follows from the Marchenko-Pastur edge. */
    private boolean beatsChance(double[] image, double[] remaining, int index) {
        double edge = 1 + Math.sqrt(sample.frames() / (double) sample.size());
        double share = ABOVE_CHANCE * Math.log(2) * edge * edge / (sample.frames() - index);
        int above = 0;
        for (int i = 0; i < image.length; i++) {
            above += image[i] > share * remaining[i] ? 1 : 0;
        }
        return 2 * above > image.length;
    }

    /** A static background is no tissue, and nor is a little flicker or bleaching of it. */
    private boolean explainsMostChange(Lanczos.Spectrum spectrum, int rank) {
        double total = sum(energies);
        double unexplained = total;
        for (int index = 0; index < rank; index++) {
            unexplained -= spectrum.energy(index);
        }
        double change = total - sample.staticEnergy();
        return change > 1e-12 * total && unexplained < UNEXPLAINED * change;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
