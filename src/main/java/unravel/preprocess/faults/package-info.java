/** Finds the pixels and frames that carry no signal, or only part of it. */
package unravel.preprocess.faults;
