/** Cleaning, estimating and solving the block in memory, in the background. */
package unravel.ui.run;
