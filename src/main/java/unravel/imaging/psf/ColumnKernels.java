package unravel.imaging.psf;

import unravel.support.loops.VectorModule;

/**
 * Weighted sums down {@link Kernels#LANES} columns of a frame, which are all that a PSF of one real term needs of its
 * pixels. Each sum fills that many values of {@code sums}. A profile in y holds a value d and a slope s for each row.
 */
interface ColumnKernels {
    ColumnKernels FASTEST = VectorModule.formOf(ColumnKernels.class).orElseGet(PlainColumnKernels::new);

    /** The most values that a kernel writes. As many zeros follow as there are lanes, for the sums to start from. */
    int ZEROS = 7 * Kernels.LANES;

    /** Of d and of s with the real part, the same with the imaginary part, and then of d d, d s and s s. */
    void correlate(
            float[] down, int rows, float[] weights, float[] real, float[] imaginary, int at, int stride, float[] sums);

    /** Of two profiles, each from some place on: d d, s d, d s and s s, with the first profile's factor first. */
    void overlap(
            float[] down,
            int downAt,
            float[] other,
            int otherAt,
            int rows,
            float[] weights,
            int at,
            int stride,
            float[] sums);

    /** Adds to a frame the product of two profiles and a factor, and sums the change of half its weighted squares. */
    void add(
            float[] across,
            int acrossAt,
            float factor,
            float[] down,
            int rows,
            float[] weights,
            float[] frame,
            int at,
            int stride,
            float[] sums);
}
