package unravel.simulate;

import java.util.List;
import unravel.curve.Track;

/**
 * How well tracks agree with a simulation's truth. A figure with nothing to measure is NaN.
 *
 * @param idf1 the F1 score over track points when each source may claim one track only; swaps and fragments lower it
 * @param falsePoints the share of track points that have no source of their own within half a PSF's width
 * @param crossings of the pairs that come within a PSF's width and part again, the share that keep both identities
 * @param rmse of matched positions, in pixels
 * @param velocityError the median relative error over matched points
 * @param amplitudeError likewise
 * @param solved the right number of tracks, an idf1 of at least 0.85, and every crossing kept
 */
public record Score(
        int tracks,
        double idf1,
        double falsePoints,
        double crossings,
        double rmse,
        double velocityError,
        double amplitudeError,
        boolean solved) {

    public static Score of(Simulation simulation, List<Track> found) {
        return new Scorer(simulation, found).score();
    }
}
