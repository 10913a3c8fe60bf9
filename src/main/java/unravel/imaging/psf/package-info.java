/**
 * The point spread function (PSF), and the pixels that one source lights. The solver needs only {@code Psf} and {@code
 * Footprint}.
 */
package unravel.imaging.psf;
