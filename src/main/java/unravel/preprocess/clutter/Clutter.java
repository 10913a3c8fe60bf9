package unravel.preprocess.clutter;

import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.imaging.TemporalBasis;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * The SVD clutter filter: the ways in which tissue changes over time, to be projected out of every pixel.
 *
 * @param vectors orthonormal, each with its real parts and then any imaginary parts
 * @param singularValues in the file's units; scaled up from a sample of the pixels, which overstates those of noise
 */
record Clutter(double[][] vectors, double[] singularValues) {
    private static final Clutter NONE = new Clutter(new double[0][], new double[0]);
    /** The steps beyond the cut that it takes for the spectrum around the cut to settle. */
    private static final int SPARE_STEPS = 24;

    private static final int FIRST_GUESS = 3;
    private static final int SHOWN_BEYOND_CUT = 12;

    /** From this rank on, the last vectors of tissue are no stronger than those of bubbles, and mix with them. */
    private static final int LONG_TAIL = 6;

    /** A spectrum, and how many of its vectors are tissue. */
    private record Cut(Lanczos.Spectrum spectrum, int rank) {
        static Cut of(PixelSample sample, @Nullable Integer givenRank, int guess, Workers workers) {
            Lanczos lanczos = new Lanczos(sample, workers);
            TissueRank tissue = new TissueRank(sample);
            int rank = givenRank == null ? guess : givenRank;
            Lanczos.Spectrum spectrum;
            do {
                spectrum = lanczos.after(rank + rank / 2 + SPARE_STEPS);
                rank = givenRank == null ? tissue.in(spectrum) : givenRank;
            } while (spectrum.size() < Math.min(rank + SPARE_STEPS, sample.frames()));

            return new Cut(spectrum, rank);
        }

        /** The energy of each series that is no tissue. */
        double[] leftBySeries(PixelSample sample) {
            double[] left = sample.energies();
            for (int index = 0; index < rank; index++) {
                Vectors.addScaled(left, -1, spectrum.energyBySeries(index));
            }
            return left;
        }
    }

    /** Decides the rank from the stack when none is given. */
    static Clutter find(Stack stack, @Nullable Integer givenRank, Workers workers) {
        if (givenRank != null && givenRank >= stack.frameCount()) {
            throw new InputException("Removing " + givenRank + " singular vectors would leave nothing of "
                    + stack.frameCount() + " frames: choose a lower clutter rank.");
        }
        if (givenRank != null && givenRank == 0) {
            return NONE;
        }
        PixelSample sample = PixelSample.of(stack, workers);
        if (sample.size() == 0) {
            return NONE;
        }
        Cut cut = Cut.of(sample, givenRank, FIRST_GUESS, workers);
        if (cut.rank() >= LONG_TAIL) {
            cut = Cut.of(sample.withFaintVessels(cut.leftBySeries(sample)), givenRank, cut.rank(), workers);
        }
        Lanczos.Spectrum spectrum = cut.spectrum();
        int rank = cut.rank();
        if (givenRank == null && rank > 0 && !sample.isSpeckled() && !Scenery.isTextured(stack)) {
            rank = 0;
        }
        double[][] vectors = new double[rank][];
        for (int index = 0; index < rank; index++) {
            vectors[index] = spectrum.vector(index);
        }
        double[] values = new double[Math.min(spectrum.size(), rank + SHOWN_BEYOND_CUT)];
        for (int index = 0; index < values.length; index++) {
            values[index] = stack.valueScale() * Math.sqrt(spectrum.energy(index) * sample.pixelsPerSeries());
        }
        return new Clutter(vectors, values);
    }

    int rank() {
        return vectors.length;
    }

    /** Writes to the stack, all of whose values must be finite. */
    void removeFrom(Stack stack, Workers workers) {
        new TemporalBasis(vectors).removeFrom(stack.real(), stack.imaginary(), workers);
    }
}
