/** The sources found so far, and the one place where they change. */
package unravel.solver.state;
