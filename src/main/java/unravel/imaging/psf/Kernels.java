package unravel.imaging.psf;

import unravel.support.loops.VectorModule;

/**
 * The loops over a footprint's pixels, where the solver spends most of its time. Sums are kept apart for each of {@link
 * #LANES} columns, so that plain loops and vectors of any width give the same bits.
 */
interface Kernels {
    int LANES = 8;

    /** A kernel writes at most six sums into its array of lanes. As many zeros follow, for the sums to start from. */
    int ZEROS = 6 * LANES;

    Kernels FASTEST = VectorModule.formOf(Kernels.class).orElseGet(PlainKernels::new);

    /** The sum of one set of lanes. */
    static float total(float[] lanes, int at) {
        return ((lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]))
                + ((lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]));
    }

    /** The profiles in x between four anchors and two phases; their slopes follow them in {@code out}. */
    void blend(PsfTable table, int[] corners, float[] shares, float along, float[] out);

    /** One part of the value and of the two slopes, as sums of products of the profiles. */
    void paint(float[] across, int acrossAt, PsfTable table, float[] down, float[] images, Box box);

    /** The three real images against a real target. */
    void correlate(float[] images, float[] weights, float[] target, Box box, float[] lanes);

    /** The three real images against each part of a complex target. */
    void correlateParts(float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes);

    /** Three real images against each other: 00, 01, 02, 11, 12 and 22. */
    void gram(float[] images, float[] weights, Box box, float[] lanes);

    /** For three complex images, the imaginary parts of the products 01, 02 and 12, with the first conjugated. */
    void skew(float[] images, float[] weights, Box box, float[] lanes);

    /** The conjugates of the three complex images against a complex target. */
    void correlate(float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes);

    /** Adds a mix of two images to a frame, and sums the change of half its weighted squares. */
    void add(
            float[] images,
            float first,
            int secondAt,
            float second,
            float[] weights,
            float[] frame,
            Box box,
            float[] lanes);
}
