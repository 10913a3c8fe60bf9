/** Simulated vessels, the blood in them, and the motion of the tissue around them. Lengths are in wavelengths. */
package unravel.simulate.flow;
