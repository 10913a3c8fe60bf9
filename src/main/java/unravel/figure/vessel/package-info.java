/** Pictures of the vessel network. Start at {@code NetworkLayer}. */
package unravel.figure.vessel;
