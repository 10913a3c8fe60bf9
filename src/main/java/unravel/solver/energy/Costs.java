package unravel.solver.energy;

import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.SpanModel;
import unravel.settings.Weights;

/**
 * The regulariser's coefficients, in pixels, frames and units of the noise. A curve costs {@code track}, and each frame
 *
 * <pre>
 * frame + mass a + ½ sharing a² + ½ flicker ȧ² / a
 *       + ½ (forward v∥² + sideways v⊥² + turning θ̇²) + ½ steadiness (dv∥/dt)²
 * </pre>
 *
 * @param lifted false for the Euclidean metric, where {@code forward} prices the whole velocity
 * @param typicalMass the scale of a
 */
public record Costs(
        boolean lifted,
        double track,
        double frame,
        double mass,
        double sharing,
        double flicker,
        double forward,
        double sideways,
        double turning,
        double steadiness,
        double typicalMass) {

    /** More than any curve gains by threading pure noise, in tens of millions of pixels. */
    private static final double TRACK_PRICE = 24;

    private static final double FRAME_PRICE = 0.3;
    /** What a free phase in each frame gains from pure noise. */
    private static final double PHASE_PRICE = 0.9;
    /** Likewise for a position that is all but free in each frame; whole spans are too long for noise to fake. */
    private static final double STEP_PRICE = 1.2;
    /** In standard deviations of one frame. */
    private static final double MASS_PRICE = 0.1;
    /** The share of its mass that a lone source loses to ζ = 1, until the last refit. */
    private static final double SHARING = 0.005;
    /** However well the PSF fits, what is fainter than this share of a typical source is taken for its error. */
    private static final double LEAST_MISFIT = 0.1;
    /** The share of a measured misfit that a further source could explain. */
    private static final double MISFIT_LIKE_A_SOURCE = 0.7;
    /** For how many frames such an error can pass for a source. */
    private static final double MISFIT_FRAMES = 12;
    /** Interference dims sources as they cross, which must not pay for breaking their tracks. */
    private static final double MISFIT_FRAMES_IF_INTERFERING = 50;
    /** Speed is priced against at least this share of the limit, so that a fast minority stays affordable. */
    private static final double SPEED_SCALE = 0.7;

    static Costs of(Model model, Scales scales, boolean complex) {
        Weights weights = model.weights();
        Scales.Motion motion = scales.motion();
        double misfit = Math.max(LEAST_MISFIT, MISFIT_LIKE_A_SOURCE * scales.misfit());
        double typicalGain = square(scales.contrast()) / 2;
        double misfitFrames = scales.interfering() ? MISFIT_FRAMES_IF_INTERFERING : MISFIT_FRAMES;
        double forward = weights.beta() / square(Math.max(motion.speed(), SPEED_SCALE * scales.maxSpeed()));
        boolean lifted = model.metric() == Metric.REEDS_SHEPP;
        return new Costs(
                lifted,
                weights.alpha() * (TRACK_PRICE * scales.memory() + misfitFrames * LEAST_MISFIT * misfit * typicalGain),
                weights.alpha() * (FRAME_PRICE + square(misfit) * typicalGain)
                        + (complex ? PHASE_PRICE : 0)
                        + (Problem.isErratic(model) && model.span() == SpanModel.FREE ? STEP_PRICE : 0),
                weights.alpha() * MASS_PRICE * Math.sqrt(scales.psf().power()),
                weights.zeta() * SHARING * scales.psf().power(),
                weights.beta() / (square(motion.flicker()) * scales.peak()),
                forward,
                lifted ? forward / square(weights.epsilon()) : forward,
                lifted ? weights.beta() * square(weights.xi() / motion.turn()) : 0,
                weights.beta() * weights.kappa() / square(motion.acceleration()),
                scales.peak());
    }

    /** Without the terms that pull masses and speeds towards 0. */
    public Costs unbiased() {
        double slight = 0.02 * forward;
        return new Costs(
                lifted,
                track,
                frame,
                0,
                0,
                flicker,
                slight,
                lifted ? sideways : slight,
                turning,
                steadiness,
                typicalMass);
    }

    public Costs withTrackPriceTimes(double factor) {
        return new Costs(
                lifted,
                factor * track,
                frame,
                mass,
                sharing,
                flicker,
                forward,
                sideways,
                turning,
                steadiness,
                typicalMass);
    }

    /** What one frame of a curve costs, apart from its motion. */
    public double ofFrame(double a) {
        return frame + a * (mass + sharing * a / 2);
    }

    private static double square(double value) {
        return value * value;
    }
}
