package unravel.preprocess;

import unravel.imaging.Stack;

/**
 * A stack after cleaning: linear values, bright sources, no tissue.
 *
 * @param singularValues the leading ones of the frames-by-pixels matrix, largest first, as estimated from a sample
 *     of the pixels; empty when not computed
 * @param clutterRank how many singular vectors were removed
 */
public record Cleaned(Stack stack, double[] singularValues, int clutterRank) {}
