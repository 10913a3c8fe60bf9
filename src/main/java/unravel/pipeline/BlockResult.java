package unravel.pipeline;

import java.util.List;
import unravel.curve.Track;
import unravel.preprocess.Estimates;
import unravel.solver.StopReason;

/** The tracks of one block of frames, in that block's coordinates, with the estimates as the solver refined them. */
public record BlockResult(List<Track> tracks, Estimates estimates, StopReason stopReason, int rounds, double energy) {}
