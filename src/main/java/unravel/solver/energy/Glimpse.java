package unravel.solver.energy;

import unravel.imaging.psf.SpotForm;

/**
 * One curve in one frame: what the frame shows of it, and how the data term depends on it. The amplitude is its mass
 * times a phasor times a twinkle near 1, and the last two are solved for and eliminated. Scratch space for one thread.
 */
final class Glimpse {
    /** These four are a {@link View}'s, with the patch's sources put back. */
    Spot spot;

    double[] overlap;
    double[] gram;
    double unit;
    double mass;

    /** The complex amplitude over the mass, and its size; 0 for a source that is unseen. */
    double re;

    double im;
    double twinkle;
    /** How much the term would rise without the source, less the price of its twinkle. */
    double gain;
    /** In the mass, x and y. */
    final double[] gradient = new double[3];
    /** The diagonal of the Gauss-Newton matrix. */
    final double[] curvature = new double[3];

    private final View own;
    private final Costs costs;
    private final boolean complex;

    Glimpse(Residual residual, Costs costs) {
        this.costs = costs;
        complex = residual.isComplex();
        own = new View(residual);
        spot = own.spot;
        overlap = own.overlap;
        gram = own.gram;
    }

    void look(Patch patch, int frame, double x, double y, double newMass, SpotForm form) {
        View view = patch.viewAt(frame, x, y, form, own);
        spot = view.spot;
        overlap = view.overlap;
        gram = view.gram;
        unit = view.unit;
        mass = newMass;
    }

    /** What a unit of amplitude costs. */
    double massPrice() {
        return unit * costs.frameSlope(unit * mass);
    }

    /** The best twinkle, given the product of the spot, in its phase, with what the others leave. */
    double twinkleFor(double fit) {
        return Math.max(
                Amplitudes.FAINTEST,
                (mass * (fit - massPrice()) + costs.twinkle()) / (mass * mass * gram[0] + costs.twinkle()));
    }

    /**
     * {@link FrameTerm#evaluate} in closed form, for a spot that overlaps no other. A PSF is all but orthogonal to its
     * own slopes, so the matrix is taken to be diagonal.
     */
    double evaluateAlone() {
        double size = complex ? Math.sqrt(overlap[0] * overlap[0] + overlap[3] * overlap[3]) : 0;
        double fit = complex ? size : overlap[0];
        twinkle = twinkleFor(fit);
        gain = mass * twinkle * (fit - mass * twinkle * gram[0] / 2) - costs.ofTwinkle(twinkle);
        if (gain < -costs.ofUnseen(1)) {
            twinkle = 0;
            gain = 0;
        }
        double scale = size > 0 ? twinkle / size : 0;
        re = size > 0 ? scale * overlap[0] : twinkle;
        im = scale * overlap[3];
        double squared = twinkle * twinkle;
        double light = mass * squared;
        gradient[0] = light * gram[0] - twinkle * fit;
        gradient[1] = mass * (light * gram[1] - re * overlap[1] - im * overlap[4]);
        gradient[2] = mass * (light * gram[2] - re * overlap[2] - im * overlap[5]);

        double byTwinkle = mass * mass / (mass * mass * gram[0] + costs.twinkle());
        double byPhase = gram[4] == 0 && gram[5] == 0 ? 0 : 1 / ((1 + Amplitudes.RIDGE) * gram[0] + 1e-30);
        curvature[0] = squared * gram[0] * (1 - byTwinkle * gram[0]);
        curvature[1] = mass * light * (gram[Spot.XX] - byTwinkle * gram[1] * gram[1] - byPhase * gram[4] * gram[4]);
        curvature[2] = mass * light * (gram[Spot.YY] - byTwinkle * gram[2] * gram[2] - byPhase * gram[5] * gram[5]);
        return mass * (light * gram[0] / 2 - twinkle * fit);
    }
}
