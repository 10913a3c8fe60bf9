package unravel.solver.energy;

import unravel.curve.Curve;
import unravel.imaging.psf.SpotForm;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.SpanModel;
import unravel.settings.Weights;

/**
 * The regulariser's coefficients, in pixels, frames and units of the noise. A curve costs {@code track}, and each frame
 *
 * <pre>
 * frame + mass c + ½ sharing c² + ½ flicker ȧ² / (a ā)
 *       + ½ (forward v∥² + sideways v⊥² + turning θ̇²) + ½ steadiness (dv∥/dt)²
 * </pre>
 *
 * where c is the mass in standard deviations of the noise and the misfit round it.
 *
 * @param lifted false for the Euclidean metric, where {@code forward} prices the whole velocity
 * @param swerve beyond so many standard deviations, slip, turns and changes of speed are priced linearly
 * @param twinkle the weight of the squared, relative difference between a frame's amplitude and the mass
 * @param longestGap for how many frames in a row a source may be unseen
 * @param biased false in the last refit, which frees masses and speeds of the terms that pull them towards 0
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
        double swerve,
        double twinkle,
        int longestGap,
        boolean biased) {
    /** More than any curve gains by threading pure noise, in tens of millions of pixels. */
    private static final double TRACK_PRICE = 28;

    private static final double FRAME_PRICE = 0.3;
    /** What a free phase in each frame gains from pure noise. */
    private static final double PHASE_PRICE = 0.9;
    /** Likewise for a position that is all but free in each frame; whole spans are too long for noise to fake. */
    private static final double STEP_PRICE = 1.2;
    /** In standard deviations of one frame. */
    private static final double MASS_PRICE = 0.1;
    /** The share of its mass that a lone source loses to ζ = 1, until the last refit. */
    private static final double SHARING = 0.005;
    /** Interference dims sources as they cross, which must not pay for breaking their tracks. */
    private static final double INTERFERENCE_PRICE = 0.12;
    /** Speed is priced against at least this share of the fastest sought, so that a fast minority stays affordable. */
    private static final double SPEED_SCALE = 0.7;
    /** As shares of a track's price: the first frame in which a source is unseen, and the longest gap. */
    private static final double BLINK_PRICE = 0.3;

    private static final double GAP_PRICE = 0.6;
    /** As shares of a track's price: for each step by which the form of a spot changes, and at most. */
    private static final double FORM_STEP_PRICE = 0.08;

    private static final double FORM_PRICE = 0.6;
    /** In each frame, for any form but the PSF's. Another width costs more, since two sources could pass for it. */
    private static final double FORM_FRAME_PRICE = 0.3;

    private static final double WIDTH_FRAME_PRICE = 1.5;

    /**
     * How much a source's brightness differs in one frame from its smooth course. Without this freedom, a second curve
     * on top of a bright source would pay for itself by supplying it. Whole spans keep to the paper's energy.
     */
    private static final double TWINKLE = 0.1;

    private static final double NO_TWINKLE = 1e-4;
    /** Vessels fork and hearts beat, and neither must be dearer than breaking the track. */
    private static final double SWERVE = 1;

    static Costs of(Model model, Scales scales, boolean complex) {
        Weights weights = model.weights();
        Scales.Motion motion = scales.motion();
        double interference = scales.interfering() ? INTERFERENCE_PRICE * square(scales.contrast()) / 2 : 0;
        double forward = weights.beta()
                / square(Math.max(motion.speed(), SPEED_SCALE * scales.speeds().searched()));
        boolean lifted = model.metric() == Metric.REEDS_SHEPP;
        return new Costs(
                lifted,
                weights.alpha() * (TRACK_PRICE * scales.memory() + interference),
                weights.alpha() * FRAME_PRICE
                        + (complex ? PHASE_PRICE : 0)
                        + (Problem.isErratic(model) && model.span() == SpanModel.FREE ? STEP_PRICE : 0),
                weights.alpha() * MASS_PRICE,
                weights.zeta() * SHARING,
                weights.beta() / square(motion.flicker()),
                forward,
                lifted ? forward / square(weights.epsilon()) : forward,
                lifted ? weights.beta() * square(weights.xi() / motion.turn()) : 0,
                weights.beta() * weights.kappa() / square(motion.acceleration()),
                model.span() == SpanModel.WHOLE ? Double.POSITIVE_INFINITY : SWERVE,
                1 / square(model.span() == SpanModel.WHOLE ? NO_TWINKLE : TWINKLE),
                model.span() == SpanModel.WHOLE ? 0 : model.longestGap(),
                true);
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
                swerve,
                twinkle,
                longestGap,
                false);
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
                swerve,
                twinkle,
                longestGap,
                biased);
    }

    /** What a piece pays for a form other than that of the piece before it; a curve starts from the PSF's. */
    double ofForm(Curve curve, int piece) {
        SpotForm before = piece == curve.firstPiece() ? SpotForm.USUAL : curve.formOfPiece(piece - 1);
        return track * Math.min(FORM_PRICE, FORM_STEP_PRICE * before.stepsTo(curve.formOfPiece(piece)));
    }

    /** What one frame of a curve costs, apart from its motion. */
    public double ofFrame(double contrast, SpotForm form) {
        double formPrice = form.isUsual() ? 0 : form.width() == 0 ? FORM_FRAME_PRICE : WIDTH_FRAME_PRICE;
        return frame + contrast * (mass + sharing * contrast / 2) + formPrice;
    }

    /** The slope of {@link #ofFrame}. */
    double frameSlope(double contrast) {
        return mass + sharing * contrast;
    }

    /** For an amplitude that is so many times the mass; 0 stands for a source that is unseen. */
    double ofTwinkle(double ratio) {
        return ratio == 0 ? 0 : twinkle * (ratio - 1) * (ratio - 1) / 2;
    }

    /** What a frame costs when it is the first, second or later in a row in which a source is unseen. */
    double ofUnseen(int run) {
        if (run > longestGap) {
            return longestGap == 0 ? Double.POSITIVE_INFINITY : 2 * track;
        }
        return run == 1 ? BLINK_PRICE * track : (GAP_PRICE - BLINK_PRICE) * track / (longestGap - 1) - frame;
    }

    private static double square(double value) {
        return value * value;
    }
}
