/** Learns the PSF, the noise and the scales of motion by solving a few frames. */
package unravel.solver.pilot;
