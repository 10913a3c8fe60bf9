package unravel.solver;

import java.util.List;
import java.util.function.Supplier;
import unravel.curve.Track;

/**
 * The solver's state after one of its steps. Listeners get it on the solver's thread, many times a second.
 *
 * @param round from 1
 * @param energy in units of the noise's variance, with 0 for no tracks; it falls as the run goes on
 * @param certificate the best value of the latest search for a curve; the run ends when it is at most 1
 * @param tracks samples the current tracks; valid only during the call to the listener, and not free
 */
public record Progress(int round, double energy, double certificate, int trackCount, Supplier<List<Track>> tracks) {}
