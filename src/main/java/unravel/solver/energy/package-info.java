/** The energy of a few curves against a residual, its derivatives, and the descent that lowers it. */
package unravel.solver.energy;
