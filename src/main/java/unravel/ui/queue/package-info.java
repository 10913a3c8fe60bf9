/** Solving a whole acquisition, part by part, into a result folder. */
package unravel.ui.queue;
