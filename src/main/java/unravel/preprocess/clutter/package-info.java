/** Filters in time, which take the tissue away. */
package unravel.preprocess.clutter;
