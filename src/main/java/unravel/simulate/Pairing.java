package unravel.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.curve.Track;
import unravel.simulate.Assignment.Offer;

/** Which found track stands for each true point, when points are paired one to one within each frame and a radius. */
final class Pairing {
    static final int NONE = -1;
    /** Far above any distance, so that more pairs always beat closer ones. */
    private static final double GAIN_OF_A_PAIR = 1e6;

    private final List<Track> truth;
    private final int[][] partners;
    private final List<List<Offer>> nearByFrame = new ArrayList<>();

    Pairing(List<Track> truth, List<Track> found, int frames, double radius) {
        this.truth = truth;
        this.partners = new int[truth.size()][];
        for (int source = 0; source < truth.size(); source++) {
            partners[source] = new int[truth.get(source).frameCount()];
            Arrays.fill(partners[source], NONE);
        }
        for (int frame = 0; frame < frames; frame++) {
            List<Offer> near = new ArrayList<>();
            List<Integer> candidates = presentIn(found, frame);
            for (int source : presentIn(truth, frame)) {
                for (int track : candidates) {
                    double distance = distance(truth.get(source), found.get(track), frame);
                    if (distance <= radius) {
                        near.add(new Offer(source, track, GAIN_OF_A_PAIR - distance));
                    }
                }
            }
            nearByFrame.add(near);
            for (Offer pair : Assignment.best(near)) {
                partners[pair.left()][frame - truth.get(pair.left()).firstFrame()] = pair.right();
            }
        }
    }

    /** The index of the found track that is paired with a source in a frame of its span, or {@link #NONE}. */
    int partner(int source, int frame) {
        return partners[source][frame - truth.get(source).firstFrame()];
    }

    /** Every source (left) and track (right) within the radius of each other, whether paired or not. */
    List<Offer> near(int frame) {
        return nearByFrame.get(frame);
    }

    static double distance(Track one, Track other, int frame) {
        double dx = one.x()[frame - one.firstFrame()] - other.x()[frame - other.firstFrame()];
        double dy = one.y()[frame - one.firstFrame()] - other.y()[frame - other.firstFrame()];
        return Math.sqrt(dx * dx + dy * dy);
    }

    private static List<Integer> presentIn(List<Track> tracks, int frame) {
        List<Integer> present = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            if (tracks.get(i).firstFrame() <= frame && frame <= tracks.get(i).lastFrame()) {
                present.add(i);
            }
        }
        return present;
    }
}
