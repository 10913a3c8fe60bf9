package unravel.simulate.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import unravel.simulate.flow.FlowPath.Section;

/**
 * Grows arteries and veins that fork and cross. Forks follow Murray's law: flow is conserved and goes with the cube of
 * the radius, so that speed goes with the radius.
 */
final class VesselTrees {
    private static final double AREA_PER_TREE = 1300;
    private static final int FORKS = 3;
    private static final double WIDEST_RADIUS = 1.1;
    private static final double TRUNK_LENGTH = 26;
    private static final double STEP = 0.25;
    /** The length over which a branch turns away and takes on its own radius. */
    private static final double FORK_LENGTH = 6;

    private final double speedPerRadius;
    private final SplittableRandom random;
    private final List<FlowPath> paths = new ArrayList<>();

    private VesselTrees(double peakSpeed, SplittableRandom random) {
        // Laminar flow is twice as fast on the centre line as on average.
        this.speedPerRadius = peakSpeed / 2 / WIDEST_RADIUS;
        this.random = random;
    }

    /** Every way through the trees of a field. {@code peakSpeed} is that on the centre line of the widest trunk. */
    static List<FlowPath> grow(double width, double height, double peakSpeed, SplittableRandom random) {
        VesselTrees trees = new VesselTrees(peakSpeed, random);
        long count = Math.max(2, Math.round(width * height / AREA_PER_TREE));
        double firstBearing = random.nextDouble(2 * Math.PI);
        for (int tree = 0; tree < count; tree++) {
            // A sunflower's spiral spreads the first forks evenly, and each tree grows roughly inwards from its own.
            double bearing = firstBearing + tree * Math.PI * (3 - Math.sqrt(5));
            double out = 0.45 * Math.sqrt((tree + 1.0) / count);
            double heading = bearing + Math.PI + random.nextDouble(-0.7, 0.7);
            double radius = WIDEST_RADIUS * (tree == 0 ? 1 : random.nextDouble(0.65, 1));
            Section start = new Section(
                    width * (0.5 + out * Math.cos(bearing)) - TRUNK_LENGTH * Math.cos(heading),
                    height * (0.5 + out * Math.sin(bearing)) - TRUNK_LENGTH * Math.sin(heading),
                    heading,
                    radius,
                    trees.speedPerRadius * radius);
            trees.branch(List.of(start), radius, 0, 0, tree % 2 == 1);
        }
        return trees.paths;
    }

    private void branch(List<Section> before, double radius, double turn, int forks, boolean isVein) {
        List<Section> sections = new ArrayList<>(before);
        extend(sections, radius, turn, TRUNK_LENGTH * Math.pow(0.85, forks) * random.nextDouble(0.8, 1.2));
        if (forks == FORKS) {
            paths.add(new FlowPath(sections, Math.PI * radius * radius * speedPerRadius * radius, isVein));
            return;
        }
        double share = random.nextDouble(0.15, 0.5);
        double opening = random.nextDouble(0.9, 1.4) * (random.nextBoolean() ? 1 : -1);
        // The thinner branch turns away more.
        branch(sections, radius * Math.cbrt(share), opening * (1 - share), forks + 1, isVein);
        branch(sections, radius * Math.cbrt(1 - share), -opening * share, forks + 1, isVein);
    }

    private void extend(List<Section> sections, double radius, double turn, double length) {
        Section fork = sections.get(sections.size() - 1);
        double swing = random.nextDouble(-0.35, 0.35);
        double rate = 2 * Math.PI / random.nextDouble(28, 55);
        Section last = fork;
        for (int step = 1; step * STEP <= length; step++) {
            double arc = step * STEP;
            double blend = (1 - Math.cos(Math.PI * Math.min(1, arc / FORK_LENGTH))) / 2;
            double heading = fork.heading() + blend * (turn + swing * Math.sin(rate * arc));
            double between = (last.heading() + heading) / 2;
            double here = fork.radius() + blend * (radius - fork.radius());
            last = new Section(
                    last.x() + STEP * Math.cos(between),
                    last.y() + STEP * Math.sin(between),
                    heading,
                    here,
                    speedPerRadius * here);
            sections.add(last);
        }
    }
}
