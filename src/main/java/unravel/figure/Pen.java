package unravel.figure;

/** Takes the many short lines that tracks are made of. */
@FunctionalInterface
public interface Pen {
    /** The colour's alpha multiplies the pen's own opacity. */
    void line(double u0, double v0, double u1, double v1, int argb);

    /** Puts what was collected on the picture. */
    default void finish() {}
}
