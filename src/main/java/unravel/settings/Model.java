package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * The shape of the problem that the solver is given.
 *
 * @param nodeSpacing frames between control points; null lets the solver choose from the speed
 */
public record Model(
        CurveKind curve,
        Metric metric,
        MassModel mass,
        SpanModel span,
        @Nullable Integer nodeSpacing,
        Weights weights) {
    public static final Model DEFAULTS = new Model(
            CurveKind.BEZIER, Metric.REEDS_SHEPP, MassModel.UNBALANCED, SpanModel.FREE, null, Weights.DEFAULTS);

    public Model {
        if (nodeSpacing != null && nodeSpacing < 1) {
            throw new InputException(
                    "The spacing of control points must be at least 1 frame, not " + nodeSpacing + ".");
        }
    }

    public Model withCurve(CurveKind value) {
        return new Model(value, metric, mass, span, nodeSpacing, weights);
    }

    public Model withMetric(Metric value) {
        return new Model(curve, value, mass, span, nodeSpacing, weights);
    }

    public Model withMass(MassModel value) {
        return new Model(curve, metric, value, span, nodeSpacing, weights);
    }

    public Model withSpan(SpanModel value) {
        return new Model(curve, metric, mass, value, nodeSpacing, weights);
    }

    public Model withNodeSpacing(@Nullable Integer value) {
        return new Model(curve, metric, mass, span, value, weights);
    }

    public Model withWeights(Weights value) {
        return new Model(curve, metric, mass, span, nodeSpacing, value);
    }
}
