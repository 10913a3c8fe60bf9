/**
 * Measures how the tissue moves, by registering each frame to a still frame. Start at {@link unravel.motion.MotionMeter}.
 *
 * <p>Frames are never resampled for this. So inside the package a field of shifts runs backwards, from a frame's pixels
 * to the still frame, until {@code FieldInverse} turns it into the forward one of a {@code TissueMotion}.
 */
package unravel.motion;
