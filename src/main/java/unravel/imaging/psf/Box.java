package unravel.imaging.psf;

/** A rectangle of pixels, and where its first lies in a footprint's images, in a target and in the weights. */
final class Box {
    int rows;
    /** A whole number of {@link Kernels#LANES}. */
    int columns;

    int imageAt;
    int imageStride;
    /** From one image of the footprint to the next. */
    int imageLength;

    int realAt;
    int imaginaryAt;
    int targetStride;
    int weightAt;
    int weightStride;
}
