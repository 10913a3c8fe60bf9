/** The search for new curves in the residual. */
package unravel.solver.oracle;
