/** Turns grey levels into amplitudes of bright sources. */
package unravel.preprocess.grey;
