package unravel.simulate.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One way through a tree of vessels, from where blood enters it to where it leaves. */
final class FlowPath {
    /** A cross-section, with the mean speed over it in wavelengths a frame. */
    record Section(double x, double y, double heading, double radius, double speed) {}

    private final List<Section> sections;
    private final double flow;
    private final boolean isVein;
    /** When blood at the mean speed passes each section. */
    private final double[] times;

    /**
     * Times the sections.
     *
     * @param fromTrunk the sections, from the trunk to the twig; a vein's blood takes them backwards
     * @param flow the volume that takes this way in a frame
     */
    FlowPath(List<Section> fromTrunk, double flow, boolean isVein) {
        this.sections = new ArrayList<>(fromTrunk);
        this.flow = flow;
        this.isVein = isVein;
        if (isVein) {
            Collections.reverse(sections);
        }
        times = new double[sections.size()];
        for (int i = 1; i < times.length; i++) {
            Section from = sections.get(i - 1);
            Section to = sections.get(i);
            times[i] = times[i - 1] + 2 * Math.hypot(to.x - from.x, to.y - from.y) / (from.speed + to.speed);
        }
    }

    double flow() {
        return flow;
    }

    boolean isVein() {
        return isVein;
    }

    /** The frames that blood at the mean speed needs for the whole way. */
    double duration() {
        return times[times.length - 1];
    }

    /** The point that is reached after a time at the mean speed, {@code side} radii beside the centre line. */
    Place at(double time, double side) {
        int found = Arrays.binarySearch(times, time);
        int index = Math.min(times.length - 2, found >= 0 ? found : -found - 2);
        double share = (time - times[index]) / (times[index + 1] - times[index]);
        Place from = beside(sections.get(index), side);
        Place to = beside(sections.get(index + 1), side);
        return new Place(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    }

    private static Place beside(Section section, double side) {
        double offset = side * section.radius;
        return new Place(
                section.x - offset * Math.sin(section.heading), section.y + offset * Math.cos(section.heading));
    }
}
