package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Sketch;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;

/** Continues a path through the residual while that pays, to give the descent its starting point. For one thread. */
public final class PathFollower {
    /** Frames without a new best before giving up. */
    private static final int PATIENCE = 10;

    private static final int RUN_UP = 6;
    /** Growing is blind to what lies ahead, so it must allow for more wander than a fit. */
    private static final double LOOSENESS = 1.4;
    /** Below this share of its usual mass a source is gone, and what follows would be another. */
    private static final double FADED = 0.15;
    /** The variance, in squared PSF widths, of a position seen in a frame that is twice as bright as expected. */
    private static final double DOUBT = 5;
    /** In squared standard deviations. With less, the pixels round the source were hardly measured. */
    private static final double LEAST_EVIDENCE = 0.5;

    private final Problem problem;
    private final Residual residual;
    private final Spot spot;
    private final double[] overlap = new double[6];
    private final double[] gram = new double[Spot.GRAM];

    PathFollower(Problem problem, Residual residual) {
        this.problem = problem;
        this.residual = residual;
        spot = residual.newSpot();
    }

    /** The growing end of a path. */
    private static final class Tip {
        int frame;
        final int direction;
        final Kalman x;
        final Kalman y;
        final Kalman mass;
        double usualMass;
        SpotForm form = SpotForm.USUAL;

        Tip(int frame, int direction, Kalman x, Kalman y, double mass, double massVariance) {
            this.frame = frame;
            this.direction = direction;
            this.x = x;
            this.y = y;
            this.mass = new Kalman(mass, massVariance, 0, 0);
            usualMass = mass;
        }

        Tip reversed() {
            return new Tip(frame, -direction, x.reversed(), y.reversed(), mass.value, 2 * mass.valueVariance);
        }
    }

    /** The path through a seed. A short run forwards first settles the velocity. */
    public Sketch grow(Seed seed, double velocityError) {
        double positionVariance = 0.3 * problem.sigma() * problem.sigma();
        double moving = problem.erratic() ? 0 : 1;
        double velocityVariance = moving
                * Math.pow(Math.min(velocityError, problem.scales().speeds().searched() / 2), 2);
        Tip tip = new Tip(
                seed.frame(),
                1,
                new Kalman(seed.x(), positionVariance, moving * seed.vx(), velocityVariance),
                new Kalman(seed.y(), positionVariance, moving * seed.vy(), velocityVariance),
                seed.mass(),
                0.05 * seed.mass() * seed.mass());
        measure(tip);
        for (int i = 0; i < moving * RUN_UP && tip.frame + 1 < residual.frameCount(); i++) {
            predict(tip);
            measure(tip);
        }
        Tip back = tip.reversed();
        back.usualMass = seed.mass();
        while (back.frame > seed.frame()) {
            predict(back);
            measure(back);
        }
        Sketch middle = Sketch.blank(seed.frame(), seed.frame());
        middle.set(seed.frame(), back.x.value, back.y.value, back.mass.value);
        Tip forth = back.reversed();
        return advance(advance(middle, back, List.of(), 0), forth, List.of(), 0);
    }

    /**
     * A path continued at one end, the last if {@code direction} is 1 and the first if -1.
     *
     * @param shadows sources that may hold the path's light: it coasts on while it is near one
     * @param least it grows by at least so many frames, if the stack has them
     */
    public Sketch extend(Sketch path, SpotForm form, int direction, List<Source> shadows, int least) {
        int end = direction > 0 ? path.last() : path.first();
        double moving = problem.erratic() ? 0 : direction;
        double vx = moving * path.vxAt(end + direction);
        double vy = moving * path.vyAt(end + direction);
        double mass =
                Math.max(path.massAt(end), shadows.isEmpty() && least == 0 ? 0 : path.massAt(end - direction * RUN_UP));
        double variance = Math.min(
                0.3 * problem.sigma() * problem.sigma(),
                0.3 / (square(problem.scales().clarity(mass)) + 1e-9));
        double velocityVariance = Math.abs(moving) * (2 * problem.spacing() * wander(vx, vy) + variance / 100);
        Tip tip = new Tip(
                end,
                direction,
                new Kalman(path.xAt(end), variance, vx, velocityVariance),
                new Kalman(path.yAt(end), variance, vy, velocityVariance),
                mass,
                0.05 * mass * mass);
        tip.usualMass = path.meanMass();
        tip.form = form;
        return advance(path, tip, shadows, least);
    }

    private Sketch advance(Sketch path, Tip tip, List<Source> shadows, int least) {
        List<double[]> steps = new ArrayList<>();
        int start = tip.frame;
        int kept = 0;
        int coasted = 0;
        double total = 0;
        double best = 0;
        while (tip.frame + tip.direction >= 0 && tip.frame + tip.direction < residual.frameCount()) {
            predict(tip);
            boolean hidden = coasted < 2 * PATIENCE && isNear(tip, shadows);
            coasted += hidden ? 1 : 0;
            total += hidden ? 0 : measure(tip);
            steps.add(new double[] {tip.x.value, tip.y.value, Math.max(0, tip.mass.value)});
            if (total > best || hidden || steps.size() <= least) {
                best = total;
                kept = steps.size();
            } else if (steps.size() - kept >= PATIENCE
                    || total < best - problem.costs().track()
                    || tip.mass.value < FADED * tip.usualMass) {
                break;
            }
        }
        int end = start + tip.direction * kept;
        Sketch grown = path.over(Math.min(path.first(), end), Math.max(path.last(), end));
        for (int i = 0; i < kept; i++) {
            grown.set(start + tip.direction * (i + 1), steps.get(i)[0], steps.get(i)[1], steps.get(i)[2]);
        }
        return grown;
    }

    private boolean isNear(Tip tip, List<Source> shadows) {
        for (Source shadow : shadows) {
            double dx = shadow.path().xAt(tip.frame) - tip.x.value;
            double dy = shadow.path().yAt(tip.frame) - tip.y.value;
            if (shadow.path().covers(tip.frame) && Math.sqrt(dx * dx + dy * dy) < problem.near()) {
                return true;
            }
        }
        return false;
    }

    private double wander(double vx, double vy) {
        return LOOSENESS * problem.scales().motion().wander(Math.sqrt(vx * vx + vy * vy));
    }

    private void predict(Tip tip) {
        double slip = 1 / problem.costs().sideways();
        double jitter = problem.erratic() || problem.costs().lifted() ? slip : 0;
        double wander = problem.erratic() ? 0 : wander(tip.x.rate, tip.y.rate);
        double flicker = problem.scales().motion().flicker() * tip.usualMass;
        tip.frame += tip.direction;
        tip.x.predict(jitter, wander);
        tip.y.predict(jitter, wander);
        tip.mass.predict((problem.balanced() ? 0.1 : LOOSENESS) * flicker * flicker, 0);
    }

    /** Corrects the tip with its frame, and returns what that frame earns. */
    private double measure(Tip tip) {
        double x = tip.x.value;
        double y = tip.y.value;
        double sigma = problem.sigma();
        double spread = Math.max(tip.x.valueVariance, tip.y.valueVariance) / (sigma * sigma);
        for (int looks = spread > 0.2 ? 3 : spread > 0.05 ? 2 : 1; ; looks--) {
            spot.at(tip.frame, x, y, tip.form).measure(overlap, gram);
            if (gram[0] * square(tip.usualMass) < LEAST_EVIDENCE
                    || gram[Spot.XX] <= 0
                    || gram[Spot.YY] <= 0
                    || isOutside()) {
                return -problem.costs().frame() - 1;
            }
            double size = residual.isComplex() ? Math.sqrt(overlap[0] * overlap[0] + overlap[3] * overlap[3]) : 1;
            double cos = residual.isComplex() && size > 0 ? overlap[0] / size : 1;
            double sin = size > 0 ? overlap[3] / size : 0;
            double fit = cos * overlap[0] + sin * overlap[3];
            double seenMass = fit / gram[0];
            double mass = Math.max(1e-6, tip.mass.blend(seenMass, 1 / gram[0]));
            // A frame much brighter than expected holds another source too, and says less about this one.
            double excess = Math.max(0, seenMass - tip.usualMass - 2 / Math.sqrt(gram[0])) / tip.usualMass;
            double doubt = DOUBT * excess * excess * sigma * sigma;
            double lever = Math.max(mass, seenMass);
            double seenX = x + (cos * overlap[1] + sin * overlap[4] - seenMass * gram[1]) / (lever * gram[Spot.XX]);
            double seenY = y + (cos * overlap[2] + sin * overlap[5] - seenMass * gram[2]) / (lever * gram[Spot.YY]);
            double varianceX = 1 / (mass * lever * gram[Spot.XX]) + doubt;
            double varianceY = 1 / (mass * lever * gram[Spot.YY]) + doubt;
            if (looks == 1) {
                double detour =
                        square(x - tip.x.value) / tip.x.valueVariance + square(y - tip.y.value) / tip.y.valueVariance;
                tip.x.update(seenX, varianceX);
                tip.y.update(seenY, varianceY);
                double expected = Math.max(0, (tip.mass.value + mass) / 2);
                tip.mass.update(seenMass, 1 / gram[0]);
                tip.usualMass += 0.05 * (mass - tip.usualMass);
                return expected * (fit - expected * gram[0] / 2)
                        - problem.costs().ofFrame(expected * Math.sqrt(gram[0]), tip.form)
                        - detour / 2;
            }
            x += Math.max(-1.5 * sigma, Math.min(1.5 * sigma, tip.x.blend(seenX, varianceX) - x));
            y += Math.max(-1.5 * sigma, Math.min(1.5 * sigma, tip.y.blend(seenY, varianceY) - y));
        }
    }

    private boolean isOutside() {
        Footprint seen = spot.footprint();
        double margin = 0.5 + problem.sigma();
        return seen.x() < -margin
                || seen.y() < -margin
                || seen.x() > residual.width() - 1 + margin
                || seen.y() > residual.height() - 1 + margin;
    }

    private static double square(double value) {
        return value * value;
    }
}
