package unravel.solver.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Sketch;
import unravel.solver.energy.Fit;
import unravel.solver.energy.FrameTerm;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SourceIndex;

/**
 * Rewires a junction, which descent cannot do: the curves there are cut at two frames, and heads are joined to tails
 * in the few most promising other ways. That covers swapping tails, joining fragments and dropping a stub.
 *
 * @param meeting true where the two sources meet, false where the second might continue the first
 */
record Untangle(int firstId, int secondId, int leave, int arrive, boolean meeting) implements Move {
    private static final int GROUP = 4;
    /** In frames: a refit frees the nodes up to so far from the junction. */
    private static final int MARGIN = 3;

    private static final int MOST_WIRINGS = 2;
    /** How much worse than the present wiring another may look and still be tried. */
    private static final double BENEFIT_OF_DOUBT = 6;
    /** The forecast knows no curvature, so it grows less sure with the junction's length. */
    private static final double DOUBT_PER_FRAME = 1.5;

    private static final double DOUBT_PER_STRAIN = 2;
    /** What a link is forecast to save, as a share of a track's price. */
    private static final double LINK_SAVING = 0.5;
    /** A cut costs a track's price, and cannot repay that unless the junction is strained by this share of it. */
    private static final double CUT_STRAIN = 0.15;

    /** Among more sources than this, larger groups and doubtful wirings cost much and resolve little. */
    private static final int CROWD = 5;

    private static final int GROUP_IN_CROWD = 3;

    @Override
    public int[] subjects() {
        return new int[] {firstId, secondId};
    }

    @Override
    public @Nullable Proposal propose(Attempts attempts) {
        List<Source> around = around(attempts);
        boolean crowded = around.size() > CROWD;
        List<Source> group = group(around, crowded ? GROUP_IN_CROWD : GROUP);
        if (group.isEmpty()) {
            return null;
        }
        Problem problem = attempts.problem();
        int from = leave;
        int to = arrive;
        for (Source source : group) {
            from = hasHead(source) ? Math.min(from, leave(source)) : from;
            to = hasTail(source) ? Math.max(to, arrive(source)) : to;
        }

        List<Wiring> wirings = alternatives(group, problem, crowded, 0);
        if ((crowded || !meeting) && wirings.isEmpty()) {
            return null;
        }
        attempts.open(group, from - MARGIN, to + MARGIN);
        if (meeting) {
            wirings = alternatives(group, problem, crowded, strain(attempts.attempt(Attempts.curvesOf(group), false)));
        }
        for (Wiring wiring : wirings) {
            List<Curve> curves = rewired(group, wiring, problem);
            if (curves.size() <= FrameTerm.MOST_SOURCES) {
                attempts.attempt(curves, true);
            }
        }
        return attempts.proposal();
    }

    /** The sources at the junction; none if other moves have taken it apart. */
    private List<Source> around(Attempts attempts) {
        SourceIndex sources = attempts.state().sources();
        Source a = sources.get(firstId);
        Source b = sources.get(secondId);
        if (a == null || b == null || leave >= arrive) {
            return List.of();
        }
        boolean intact = meeting
                ? a.first() <= arrive && a.last() >= leave
                : a.path().covers(leave) && b.path().covers(arrive) && a.last() < arrive + 2 && b.first() > leave - 2;
        if (!intact) {
            return List.of();
        }
        Sketch course = meeting ? a.path() : Sketch.bridging(a.path(), leave, b.path(), arrive);
        List<Source> around = new ArrayList<>(List.of(a, b));
        List<Source> near =
                sources.near(course, leave, arrive, attempts.problem().near());
        near.stream().filter(other -> !SourceIndex.holds(List.of(a, b), other)).forEach(around::add);
        return meeting && !SourceIndex.holds(near, b) ? List.of() : around;
    }

    /** The two sources, then those that lie in the gap between them, or start or end where they meet. */
    private List<Source> group(List<Source> around, int size) {
        List<Source> group = new ArrayList<>();
        for (Source source : around) {
            boolean involved = group.size() < 2 || !meeting || source.first() >= leave || source.last() <= arrive;
            if (involved && group.size() < size) {
                group.add(source);
            }
        }
        return group;
    }

    /** What the curves pay for their motion within the junction, beyond what any curve does. */
    private double strain(Fit fit) {
        double strain = 0;
        for (Fit.Share share : fit.shares()) {
            int end = Math.min(arrive + 1 - share.first(), share.strain().length);
            for (int i = Math.max(0, leave - share.first()); i < end; i++) {
                strain += share.strain()[i] - Slide.USUAL_STRAIN;
            }
        }
        return Math.max(0, strain);
    }

    /** A present wiring that is under strain is likely wrong, however plausible its ends look. */
    private List<Wiring> alternatives(List<Source> group, Problem problem, boolean crowded, double strain) {
        int size = group.size();
        double[][] links = new double[size][size];
        int[] present = new int[size];
        double presentCost = 0;
        int presentLinks = 0;
        double saving = LINK_SAVING * problem.costs().track();
        for (int i = 0; i < size; i++) {
            Source head = group.get(i);
            for (int j = 0; j < size; j++) {
                Source tail = group.get(j);
                links[i][j] = hasHead(head) && hasTail(tail)
                        ? Wiring.mismatch(problem, head.path(), leave(head), tail.path(), arrive(tail))
                        : Double.POSITIVE_INFINITY;
            }
            present[i] = Double.isFinite(links[i][i]) ? i : Wiring.NONE;
            presentCost += present[i] == i ? links[i][i] - saving : 0;
            presentLinks += present[i] == i ? 1 : 0;
        }
        double doubt = crowded ? 0 : BENEFIT_OF_DOUBT + DOUBT_PER_FRAME * (arrive - leave) + DOUBT_PER_STRAIN * strain;
        boolean mayCut = !problem.whole()
                && (!meeting || strain > CUT_STRAIN * problem.costs().track());
        List<Wiring> chosen = new ArrayList<>();
        for (Wiring wiring : Wiring.all(links, saving)) {
            if (chosen.size() < (crowded ? 1 : MOST_WIRINGS)
                    && wiring.cost() < presentCost + doubt
                    && !Arrays.equals(wiring.successor(), present)
                    && wiring.linkCount() >= (mayCut ? presentLinks - 1 : presentLinks)) {
                chosen.add(wiring);
            }
        }
        return chosen;
    }

    private List<Curve> rewired(List<Source> group, Wiring wiring, Problem problem) {
        List<Curve> curves = new ArrayList<>();
        boolean[] reached = new boolean[group.size()];
        for (int tail : wiring.successor()) {
            if (tail != Wiring.NONE) {
                reached[tail] = true;
            }
        }
        int middle = (leave + arrive) / 2;
        for (int i = 0; i < group.size(); i++) {
            Source source = group.get(i);
            Curve curve = source.curve();
            int successor = wiring.successor()[i];
            if (successor != Wiring.NONE) {
                curves.add(successor == i ? curve : joined(source, group.get(successor), problem));
            } else if (hasHead(source)) {
                curves.add(hasTail(source) ? curve.cut(curve.first(), middle) : curve);
            }
            if (hasTail(source) && !reached[i]) {
                curves.add(hasHead(source) ? curve.cut(middle + 1, curve.last()) : curve);
            }
        }
        return curves;
    }

    private Curve joined(Source head, Source tail, Problem problem) {
        Discretisation curves = problem.discretisation();
        int lead = curves.support() / 2 - 1;
        return problem.lift()
                .spliced(
                        Sketch.bridging(head.path(), leave(head), tail.path(), arrive(tail)),
                        head.curve(),
                        leave(head) / curves.spacing() + lead,
                        tail.curve(),
                        (arrive(tail) + curves.spacing() - 1) / curves.spacing() + lead);
    }

    private boolean hasHead(Source source) {
        return source.first() < leave;
    }

    private boolean hasTail(Source source) {
        return source.last() > arrive;
    }

    private int leave(Source source) {
        return Math.min(leave, source.last());
    }

    private int arrive(Source source) {
        return Math.max(arrive, source.first());
    }
}
