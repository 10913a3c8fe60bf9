/** Plain arrays: NumPy's and raw files, and the choice of a stack among the named arrays of any file. */
package unravel.io.array;
