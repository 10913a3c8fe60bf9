/** Loops over whole frames, which Java would not turn into vector instructions by itself, or only late in a run. */
package unravel.support.loops;
