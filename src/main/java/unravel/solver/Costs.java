package unravel.solver;

import unravel.settings.Metric;
import unravel.settings.Model;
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
record Costs(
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
    private static final double TRACK_PRICE = Tune.of("P", 24);

    private static final double FRAME_PRICE = Tune.of("fp", 0.3);
    /** What a free phase in each frame gains from pure noise. */
    private static final double PHASE_PRICE = Tune.of("pp", 0.9);
    /** What a bright source's misfit can look like, as a share of a typical source. */
    private static final double MISFIT = Tune.of("misfit", 0.1);

    static Costs of(Model model, Scales scales, boolean complex) {
        Weights weights = model.weights();
        Scales.Motion motion = scales.motion();
        double misfit = square(MISFIT * scales.contrast()) / 2;
        double forward = weights.beta() / square(Math.max(motion.speed(), Tune.of("vk", 0.7) * scales.maxSpeed()));
        
boolean lifted = model.metric() == Metric.REEDS_SHEPP;
        return new Costs(
                lifted,
                weights.alpha() * (TRACK_PRICE * scales.memory() + (scales.interfering() ? Tune.of("pme", 50) : Tune.of("pm", 12)) * misfit),
                weights.alpha() * (FRAME_PRICE + misfit ) + (complex ? PHASE_PRICE : 0),
                weights.alpha() * Tune.of("al", 0.1) * Math.sqrt(scales.psf().power()),
                weights.zeta() * 0.005 * scales.psf().power(),
                weights.beta() / (square(motion.flicker()) * scales.peak()),
                forward,
                lifted ? forward / square(weights.epsilon()) : forward,
                lifted ? weights.beta() * square(weights.xi() / motion.turn()) : 0,
                weights.beta() * weights.kappa() / square(motion.acceleration()),
                scales.peak());
    }

    /** Without the terms that pull masses and speeds towards 0. */
    Costs unbiased() {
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

    Costs withTrackPrice(double price) {
        return new Costs(
                lifted, price, frame, mass, sharing, flicker, forward, sideways, turning, steadiness, typicalMass);
    }

    /** What one frame of a curve costs, apart from its motion. */
    double ofFrame(double a) {
        return frame + a * (mass + sharing * a / 2);
    }

    private static double square(double value) {
        return value * value;
    }
}
