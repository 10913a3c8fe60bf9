package unravel.solver.energy;

import unravel.curve.Discretisation;
import unravel.curve.Lift;
import unravel.geometry.ReedsShepp;
import unravel.settings.CurveKind;
import unravel.settings.MassModel;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.SpanModel;

/**
 * A model made concrete for one recording.
 *
 * @param erratic whether sources diffuse, so that a velocity says nothing of the next step
 * @param sigma the PSF's width
 */
public record Problem(
        Scales scales, Costs costs, Lift lift, boolean balanced, boolean whole, boolean erratic, double sigma) {
    private static final int WIDEST_AUTOMATIC_SPACING = 10;
    /** In units of the time over which wander outgrows the error of a position. */
    private static final double BEZIER_SPACING = 1.8;

    private static final double NEAR = 2.6;

    public static Problem of(Model model, Scales scales, boolean complex, int frames) {
        Costs costs = Costs.of(model, scales, complex);
        ReedsShepp metric = costs.lifted()
                ? new ReedsShepp(model.weights().epsilon(), Math.sqrt(costs.turning() / costs.forward()))
                : new ReedsShepp(1, 1);
        Integer given = model.nodeSpacing();
        int spacing = Math.min(frames, given != null ? given : automaticSpacing(model.curve(), scales));
        double sigma = scales.psf().sigma();
        return new Problem(
                scales,
                costs,
                new Lift(Discretisation.of(model.curve(), spacing, metric), costs.lifted() ? sigma : 0),
                model.mass() == MassModel.BALANCED,
                model.span() == SpanModel.WHOLE,
                isErratic(model),
                sigma);
    }

    public static boolean isErratic(Model model) {
        Integer spacing = model.nodeSpacing();
        return model.metric() == Metric.EUCLIDEAN && spacing != null && spacing <= 2;
    }

    /** Close enough that the regulariser, not the nodes, decides how smooth a track is. */
    private static int automaticSpacing(CurveKind kind, Scales scales) {
        double wander = Math.sqrt(scales.motion().wander(scales.motion().speed() / 2));
        double frames = Math.sqrt(scales.precision() / wander) * (kind == CurveKind.BEZIER ? BEZIER_SPACING : 1.1);
        double longest = Math.min(
                WIDEST_AUTOMATIC_SPACING,
                (kind == CurveKind.BEZIER ? 14 : 8)
                        * scales.psf().sigma()
                        / scales.speeds().searched());
        return (int) Math.max(kind == CurveKind.BEZIER ? 3 : 2, Math.round(Math.min(longest, frames)));
    }

    public Discretisation discretisation() {
        return lift.discretisation();
    }

    public int spacing() {
        return lift.discretisation().spacing();
    }

    /** Within this distance two sources draw on each other's light. */
    public double near() {
        return NEAR * sigma;
    }

    public Problem withCosts(Costs newCosts) {
        return new Problem(scales, newCosts, lift, balanced, whole, erratic, sigma);
    }

    public Problem withWholeSpans(boolean value) {
        return new Problem(scales, costs, lift, balanced, value, erratic, sigma);
    }
}
