package unravel.solver.energy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;
import unravel.support.Cancellation;

/** Lowers the energy of a few curves by damped Gauss-Newton steps that keep masses non-negative. For one thread. */
public final class Descent {
    private static final int MOST_STEPS = 12;
    private static final double LEAST_DAMPING = 1e-3;
    /** A step that promises less than this share of a track's price is not worth taking. */
    private static final double TOLERANCE = 0.01;
    /** A fit is given up when this many times its next step would not reach the target. */
    private static final double HOPE = 4;
    /** The first step foresees less. */
    private static final double FIRST_HOPE = 8;
    /** What a new curve may leave to gain, as a share of a track's price and of what it has gained. */
    private static final double ROUGH = 0.3;

    private static final double ROUGH_SHARE = 0.02;

    private static final double FIRST_DAMPING = 0.03;

    private static final int MOST_RECOVERIES = 3;
    private static final double RECOVERY_DAMPING = 1;

    private final Problem problem;
    private final Discretisation discretisation;
    private final Patch patch;
    private final Energy energy;
    private final Cancellation cancellation;
    private BandedSystem system = new BandedSystem();
    private BandedSystem trialSystem = new BandedSystem();
    private double[] damping = new double[0];
    private double[] step = new double[0];

    public Descent(Problem problem, Residual residual, Patch patch, Cancellation cancellation) {
        this.problem = problem;
        this.patch = patch;
        this.cancellation = cancellation;
        discretisation = problem.discretisation();
        energy = new Energy(problem, residual, patch);
    }

    /** The curves as they are, with constant masses if the model is balanced. */
    public Fit evaluate(List<Curve> curves) {
        List<Curve> start = new ArrayList<>();
        for (Curve curve : curves) {
            start.add(
                    problem.balanced() ? curve.withNodes(levelled(curve.nodes().clone())) : curve);
        }
        return energy.evaluate(start, system);
    }

    /** The convex problem in the masses alone, from the fit last returned. */
    public Fit solveMasses(Fit start) {
        return descend(start, true, Double.POSITIVE_INFINITY);
    }

    /** Moves masses and nodes together, from the fit last returned; gives up if its change cannot get below a target. */
    public Fit slide(Fit start, double target) {
        return descend(start, false, target);
    }

    private Fit descend(Fit start, boolean massesOnly, double target) {
        Fit fit = start;
        // Closing the gaps between pieces takes steps of its own.
        int recoveries = discretisation.hasGaps() ? MOST_RECOVERIES : 0;
        int mostSteps = discretisation.hasGaps() ? 3 * MOST_STEPS : MOST_STEPS;
        // The slide that follows a mass step moves the masses too.
        double tolerance = (massesOnly ? 1 : TOLERANCE) * problem.costs().track();
        double caution = FIRST_DAMPING;
        for (int attempt = 0; attempt < mostSteps && !cancellation.isRequested(); attempt++) {
            setDamping(fit.curves(), system, caution, massesOnly);
            double promised = system.solve(damping, step);
            if (caution <= 1 && (promised < tolerance || isDecided(fit, promised, target, attempt == 0))) {

                break;
            }
            Fit trial = Double.isNaN(promised) ? fit : energy.evaluate(stepped(fit.curves()), trialSystem);

            // The gaps' penalty bends the valley, so a good step can land on its wall: give it a few more to come down.
            for (int more = 0; more < recoveries && trial.change() > fit.change() && promised > 3 * tolerance; more++) {
                setDamping(trial.curves(), trialSystem, Math.max(caution, RECOVERY_DAMPING), massesOnly);
                if (!(trial.change() - trialSystem.solve(damping, step) < fit.change())) {
                    break;
                }
                trial = energy.evaluate(stepped(trial.curves()), trialSystem);
            }
            if (trial.change() < fit.change()) {
                fit = trial;
                BandedSystem previous = system;
                system = trialSystem;
                trialSystem = previous;
                caution = Math.max(LEAST_DAMPING, caution / 5);
            } else if (promised < tolerance) {
                break;
            } else {
                caution = Math.max(0.3, 10 * caution);
            }
        }
        return fit;
    }

    /** Whether the fit cannot reach its target, or is of new curves and so far past it that a later slide can finish. */
    private boolean isDecided(Fit fit, double promised, double target, boolean atStart) {
        if (fit.change() - (atStart ? FIRST_HOPE : HOPE) * promised > target) {
            return true;
        }
        return !atStart
                && patch.sources().isEmpty()
                && promised
                        < Math.min(ROUGH * problem.costs().track(), ROUGH_SHARE * (Math.min(0, target) - fit.change()));
    }

    private void setDamping(List<Curve> curves, BandedSystem system, double caution, boolean massesOnly) {
        if (damping.length < system.size()) {
            damping = new double[2 * system.size()];
            step = new double[2 * system.size()];
        }
        Arrays.fill(damping, 0, system.size(), Double.POSITIVE_INFINITY);
        for (int c = 0; c < curves.size(); c++) {
            Curve curve = curves.get(c);
            for (int node = firstFree(curve); node <= lastFree(curve); node++) {
                int index = energy.index(c, node);
                for (int k = 0; k < discretisation.dimension(); k++) {
                    boolean held = k == Piece.MASS
                            ? !problem.balanced()
                                    && curve.nodes()[curve.offset(node) + k] <= 0
                                    && system.gradient(index + k) > 0
                            : massesOnly;
                    double curvature = k == Piece.MASS && problem.balanced() ? 0 : system.diagonal(index + k);
                    if (!held) {
                        damping[index + k] = caution * discretisation.stepMetric(k, curvature);
                    }
                }
            }
        }
    }

    private List<Curve> stepped(List<Curve> curves) {
        List<Curve> moved = new ArrayList<>(curves.size());
        for (int c = 0; c < curves.size(); c++) {
            Curve curve = curves.get(c);
            double[] nodes = curve.nodes().clone();
            for (int node = firstFree(curve); node <= lastFree(curve); node++) {
                int at = curve.offset(node);
                discretisation.retract(nodes, at, step, energy.index(c, node));
                nodes[at + Piece.MASS] = Math.max(0, nodes[at + Piece.MASS]);
            }
            moved.add(curve.withNodes(problem.balanced() ? levelled(nodes) : nodes));
        }
        return moved;
    }

    private double[] levelled(double[] nodes) {
        int dimension = discretisation.dimension();
        double sum = 0;
        for (int at = Piece.MASS; at < nodes.length; at += dimension) {
            sum += nodes[at];
        }
        for (int at = Piece.MASS; at < nodes.length; at += dimension) {
            nodes[at] = sum * dimension / nodes.length;
        }
        return nodes;
    }

    private int firstFree(Curve curve) {
        return Math.max(curve.firstPiece(), patch.range().firstNode());
    }

    private int lastFree(Curve curve) {
        return Math.min(curve.lastNode(), patch.range().lastNode());
    }
}
