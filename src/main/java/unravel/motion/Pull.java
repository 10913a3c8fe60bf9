package unravel.motion;

/**
 * What one tile says about the shift at a point: the log-likelihood of a further shift (dx, dy) is
 * {@code towardsX dx + towardsY dy - (xx dx² + 2 xy dx dy + yy dy²) / 2}. Lengths are in the frame's pixels.
 */
record Pull(double x, double y, double towardsX, double towardsY, double xx, double xy, double yy) {}
