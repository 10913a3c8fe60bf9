/** Arrays with little or no header: NumPy and raw files. */
package unravel.io.array;
