package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Sketch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Scales;

/**
 * One way to connect the curves that enter a junction with those that leave it.
 *
 * @param successor for each source of the group, the one whose tail its head leads to, or NONE
 * @param cost a rough forecast of its energy
 */
record Wiring(int[] successor, double cost) {
    static final int NONE = -1;

    /** In PSF widths, and as a share of a track's price. */
    private static final double MEETING = 0.7;

    private static final double MEETING_PRICE = 0.5;
    /** In squared standard deviations. */
    private static final double SWERVE = 9;
    /** How far a curve may be off beside another, in PSF widths. */
    private static final double POSITION_ERROR = 0.25;
    /** The squared number of frames over which such an error builds up. */
    private static final double SQUARED_BASELINE = 200;

    /** Every wiring, cheapest first, given the cost of each link (infinite if impossible) and the gain of any link. */
    static List<Wiring> all(double[][] links, double saving) {
        List<Wiring> wirings = new ArrayList<>();
        enumerate(links, saving, new int[links.length], 0, 0, wirings);
        wirings.sort((a, b) -> Double.compare(a.cost, b.cost));
        return wirings;
    }

    private static void enumerate(
            double[][] links, double saving, int[] chosen, int head, double cost, List<Wiring> out) {
        if (head == links.length) {
            out.add(new Wiring(chosen.clone(), cost));
            return;
        }
        for (int tail = NONE; tail < links.length; tail++) {
            boolean free = tail == NONE || Double.isFinite(links[head][tail]);
            for (int earlier = 0; earlier < head && tail != NONE; earlier++) {
                free &= chosen[earlier] != tail;
            }
            if (free) {
                chosen[head] = tail;
                enumerate(
                        links, saving, chosen, head + 1, tail == NONE ? cost : cost + links[head][tail] - saving, out);
            }
        }
    }

    int linkCount() {
        int count = 0;
        for (int tail : successor) {
            count += tail == NONE ? 0 : 1;
        }
        return count;
    }

    /** How unlikely it is that one path, left at a frame, is the other at a later frame; in units of energy. */
    static double mismatch(Problem problem, Sketch head, int leave, Sketch tail, int arrive) {
        double frames = arrive - leave;
        Scales scales = problem.scales();
        double blur = 2 * (square(POSITION_ERROR * problem.sigma()) + square(scales.precision()) / 2);
        double dx = tail.xAt(arrive) - head.xAt(leave);
        double dy = tail.yAt(arrive) - head.yAt(leave);
        double headMass = head.massAt(leave - 2);
        double tailMass = tail.massAt(arrive + 2);
        double flicker = square(scales.motion().flicker()) * frames + 0.1;
        double cost = square(headMass - tailMass) / (flicker * square((headMass + tailMass) / 2) + 1e-9);
        if (problem.erratic()) {
            return (cost
                            + (dx * dx + dy * dy)
                                    / (blur + frames / problem.costs().forward()))
                    / 2;
        }
        if (!problem.costs().lifted()) {
            // Without a heading, nothing speaks against a change of direction.
            double reach = frames * scales.speeds().searched();
            return (cost + (dx * dx + dy * dy) / (blur + reach * reach)) / 2;
        }
        double headVx = head.vxAt(leave - 1);
        double headVy = head.vyAt(leave - 1);
        double tailVx = tail.vxAt(arrive + 1);
        double tailVy = tail.vyAt(arrive + 1);
        double speed = Math.sqrt((square(headVx) + square(headVy) + square(tailVx) + square(tailVy)) / 2);
        double wander = scales.motion().wander(speed);
        double velocityBlur = 2 * problem.spacing() * wander + blur / SQUARED_BASELINE;
        double missX = dx - frames * (headVx + tailVx) / 2;
        double missY = dy - frames * (headVy + tailVy) / 2;
        double missed =
                (missX * missX + missY * missY) / (blur + frames * frames * (velocityBlur / 2 + wander * frames / 12));
        double turned = (square(tailVx - headVx) + square(tailVy - headVy)) / (2 * velocityBlur + wander * frames);
        // Like the energy itself, the forecast allows for a sudden swerve.
        double motion = (missed + turned) / (1 + Math.sqrt(1 + (missed + turned) / SWERVE));
        // Ends that meet are worth a try, however sharply the path bends there.
        boolean meet = head.last() < tail.first() + 2
                && head.distanceTo(tail, (head.last() + tail.first()) / 2) < MEETING * problem.sigma();
        return cost / 2
                + (meet ? Math.min(motion, MEETING_PRICE * problem.costs().track()) : motion);
    }

    private static double square(double value) {
        return value * value;
    }
}
