package unravel.solver.energy;

import unravel.curve.Discretisation;

/** The nodes that a move may change, and the frames that they reach. All bounds are included. */
public record NodeRange(int firstNode, int lastNode, int firstFrame, int lastFrame) {
    /** Frees the nodes from just before one frame to just after another; all of them when masses are constant. */
    public static NodeRange around(Problem problem, int from, int to, int frameCount) {
        Discretisation curves = problem.discretisation();
        int spacing = curves.spacing();
        int start = problem.balanced() ? 0 : Math.max(0, from);
        int end = problem.balanced() ? frameCount - 1 : Math.min(frameCount - 1, to);
        int firstNode = start == 0 ? 0 : start / spacing + curves.support() / 2 - 1;
        int lastNode = end / spacing + (end == frameCount - 1 ? curves.support() - 1 : curves.support() / 2);
        return new NodeRange(
                firstNode,
                lastNode,
                Math.max(0, (firstNode - curves.support() + 1) * spacing),
                Math.min(frameCount - 1, (lastNode + 1) * spacing - 1));
    }

    boolean covers(int frame) {
        return frame >= firstFrame && frame <= lastFrame;
    }
}
