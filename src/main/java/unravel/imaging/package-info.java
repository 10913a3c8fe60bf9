/**
 * Stacks of frames, their calibration, and the PSF.
 *
 * <p>Internal, except for {@code Calibration}; docs/developers.md lists the supported API.
 */
package unravel.imaging;
