package unravel.simulate.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Carries bubbles through vessels in laminar, pulsing flow. At any moment they are spread evenly through the blood, so
 * that more of them pass on the fast streamlines, and each fork divides them as it divides the flow.
 */
public final class Bloodstream {
    /** How much of the arteries' pulse is left in the veins. */
    private static final double VENOUS_PULSE = 0.3;

    private final List<FlowPath> paths;
    private final Pulsation pulsation;
    private final double longestDuration;
    private final double totalFlow;

    /** Where a bubble is in each frame from {@code firstFrame} on. */
    public record Passage(int firstFrame, List<Place> places) {}

    Bloodstream(List<FlowPath> paths, Pulsation pulsation) {
        this.paths = paths;
        this.pulsation = pulsation;
        longestDuration = paths.stream().mapToDouble(FlowPath::duration).max().orElseThrow();
        totalFlow = paths.stream().mapToDouble(FlowPath::flow).sum();
    }

    /** In new trees. {@code peakSpeed} is the mean over time on the fastest centre line, in wavelengths a frame. */
    public static Bloodstream inTrees(
            double width, double height, double peakSpeed, Pulsation pulsation, SplittableRandom random) {
        return new Bloodstream(VesselTrees.grow(width, height, peakSpeed, random), pulsation);
    }

    /**
     * Follows a bubble from a random place in the blood, which may be upstream of the vessels.
     *
     * @param longestLife at least the life of any bubble that is drawn
     * @return the frames of its life in which it is inside the vessels; often none
     */
    public Passage draw(int firstFrame, int life, int longestLife, SplittableRandom random) {
        // Volume is flow times time, so a way chosen by its flow and a uniform time give a uniform place.
        FlowPath path = pathByFlow(random.nextDouble(totalFlow));
        double start = random.nextDouble(-2 * (1 + pulsation.index()) * longestLife, longestDuration);
        double radiusSquared = random.nextDouble();
        double side = Math.sqrt(radiusSquared) * Math.cos(random.nextDouble(Math.PI));
        double pace = 2 * (1 - radiusSquared);
        Pulsation pulse =
                path.isVein() ? new Pulsation(VENOUS_PULSE * pulsation.index(), pulsation.periodFrames()) : pulsation;
        double atBirth = pulse.progress(firstFrame);
        List<Place> places = new ArrayList<>();
        int entered = firstFrame;
        for (int frame = firstFrame; frame < firstFrame + life; frame++) {
            double time = start + pace * (pulse.progress(frame) - atBirth);
            if (time > path.duration()) {
                break;
            } else if (time < 0) {
                entered = frame + 1;
            } else {
                places.add(path.at(time, side));
            }
        }
        return new Passage(entered, places);
    }

    private FlowPath pathByFlow(double drawn) {
        double passed = 0;
        for (FlowPath path : paths) {
            passed += path.flow();
            if (drawn < passed) {
                return path;
            }
        }
        return paths.get(paths.size() - 1);
    }
}
