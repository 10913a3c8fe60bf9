package unravel.solver.moves;

/**
 * A short straight stretch along which the residual looks like a source.
 *
 * @param contrast the matched filter at its middle, in standard deviations
 * @param mass the mean height along it
 * @param gain what a source there would take off the energy, before its price
 */
public record Seed(int frame, double x, double y, double vx, double vy, double contrast, double mass, double gain) {}
