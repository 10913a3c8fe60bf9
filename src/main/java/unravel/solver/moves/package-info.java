/** The changes that descent cannot make, and the scheduler that tries them in parallel. */
package unravel.solver.moves;
