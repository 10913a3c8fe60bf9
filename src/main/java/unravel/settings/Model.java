package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * The shape of the problem that the solver is given.
 *
 * @param nodeSpacing frames between control points; null lets the solver choose from the speed
 * @param longestGap the most frames in a row that a track may bridge without being seen
 */
public record Model(
        CurveKind curve,
        Metric metric,
        MassModel mass,
        SpanModel span,
        @Nullable Integer nodeSpacing,
        Weights weights,
        int longestGap) {
    private static final int USUAL_GAP = 2;
    private static final int MOST_GAP = 100;

    public static final Model DEFAULTS = new Model(
            CurveKind.BEZIER, Metric.REEDS_SHEPP, MassModel.UNBALANCED, SpanModel.FREE, null, Weights.DEFAULTS);

    public Model {
        if (nodeSpacing != null && nodeSpacing < 1) {
            throw new InputException(
                    "The spacing of control points must be at least 1 frame, not " + nodeSpacing + ".");
        }
        if (longestGap < 0 || longestGap > MOST_GAP) {
            throw new InputException(
                    "The longest gap must be from 0 to " + MOST_GAP + " frames, not " + longestGap + ".");
        }
    }

    /** With the default longest gap. */
    public Model(
            CurveKind curve,
            Metric metric,
            MassModel mass,
            SpanModel span,
            @Nullable Integer nodeSpacing,
            Weights weights) {
        this(curve, metric, mass, span, nodeSpacing, weights, USUAL_GAP);
    }

    public Model withCurve(CurveKind value) {
        return new Model(value, metric, mass, span, nodeSpacing, weights, longestGap);
    }

    public Model withMetric(Metric value) {
        return new Model(curve, value, mass, span, nodeSpacing, weights, longestGap);
    }

    public Model withMass(MassModel value) {
        return new Model(curve, metric, value, span, nodeSpacing, weights, longestGap);
    }

    public Model withSpan(SpanModel value) {
        return new Model(curve, metric, mass, value, nodeSpacing, weights, longestGap);
    }

    public Model withNodeSpacing(@Nullable Integer value) {
        return new Model(curve, metric, mass, span, value, weights, longestGap);
    }

    public Model withWeights(Weights value) {
        return new Model(curve, metric, mass, span, nodeSpacing, value, longestGap);
    }

    public Model withLongestGap(int value) {
        return new Model(curve, metric, mass, span, nodeSpacing, weights, value);
    }
}
