package unravel.simulate;

import java.util.List;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.settings.PsfSigma;

/**
 * A simulated stack with the sources that were drawn into it.
 *
 * @param truth where the tissue moves, each track also has its course with the tissue held where it lay in frame 0
 * @param required for each true track and each of its frames, whether a reconstruction has to find it; a source that
 *     is fading in or out, or lies at the border, counts neither for nor against
 * @param psfSigma the width of the PSF's main lobe at the middle row
 * @param noise the root mean square of the noise at the middle row, both parts together when it is complex,
 *     and before any compression, as are the true amplitudes
 * @param matchRadius how far, in pixels, a position may lie from the truth and still be right
 */
public record Simulation(
        Stack stack, List<Track> truth, List<boolean[]> required, PsfSigma psfSigma, double noise, double matchRadius) {

    public List<Track> stillTruth() {
        return truth.stream().map(Track::heldStill).toList();
    }

    boolean isRequired(int source, int frame) {
        return required.get(source)[frame - truth.get(source).firstFrame()];
    }

    /** The PSF's full width at half its maximum, averaged over both axes. */
    double psfWidth() {
        return Math.sqrt(2 * Math.log(2)) * (psfSigma.x() + psfSigma.y());
    }
}
