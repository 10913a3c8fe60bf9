package unravel.solver.pilot;

import java.util.List;
import unravel.imaging.psf.Psf;
import unravel.preprocess.Observation;
import unravel.settings.MeasuredPsf;
import unravel.settings.Model;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.moves.Seed;
import unravel.solver.oracle.SeedFinder;
import unravel.solver.state.SolverState;
import unravel.support.Quantiles;
import unravel.support.Workers;

/** Scales to find the first tracks with, from the strongest seeds at any plausible speed. */
final class FirstGuess {
    private static final int FRAMES = 30;
    private static final double FASTEST = 3.5;
    /** Until the PSF is known, its errors must not become tracks. */
    private static final Misfit MISFIT = new Misfit(0.04, 0.02);
    /** How far the lower tail of a magnitude's noise understates its width. */
    private static final double SHORT_TAIL = 1.15;
    /** Seeds fainter than this, in standard deviations of one frame, are mostly noise, whose speeds say nothing. */
    private static final double CREDIBLE = 6;

    private FirstGuess() {}

    static Scales of(Observation observation, int first, Model model, Pilot.Given given, Workers workers) {
        MeasuredPsf measured = given.measuredPsf();
        Psf psf = measured == null
                ? observation.roughPsf()
                : PsfImage.psfOf(measured, observation.isComplex() ? observation.carrier() : null);
        boolean envelope = observation.isEnvelope();
        double limit = Double.isNaN(given.maxSpeed()) ? Math.max(FASTEST, 2 * psf.sigma()) : given.maxSpeed();
        Scales.Speeds speeds = new Scales.Speeds(limit, Double.isNaN(given.maxSpeed()) ? 2 * limit : limit);
        Scales plain =
                new Scales(psf, 0, 1, 1, 1, MISFIT, speeds, Scales.Motion.typicalOf(limit, psf.sigma()), envelope);
        int frames = Math.min(FRAMES, observation.frameCount() - first);
        Residual residual = Residual.of(observation, plain, first, frames, workers);
        double noise = given.noise() || !observation.noiseIsMeasured()
                ? 1
                : Math.max(
                        0.5,
                        NoiseEstimate.of(residual, true).spread()
                                * (envelope ? NoiseEstimate.ENVELOPE_FACTOR * SHORT_TAIL : 1));
        Problem problem = Problem.of(model, plain, observation.isComplex(), frames);
        List<Seed> seeds = strongest(new SeedFinder(new SolverState(residual), problem).find(0, workers));
        workers.cancellation().throwIfRequested();

        double peak = Quantiles.of(seeds.stream().mapToDouble(Seed::mass).toArray(), 0.3) / noise;
        double speed = Quantiles.of(
                seeds.stream()
                        .mapToDouble(seed -> Math.hypot(seed.vx(), seed.vy()))
                        .toArray(),
                0.75);
        boolean credible = peak * Math.sqrt(psf.power()) > CREDIBLE || !Double.isNaN(given.maxSpeed());
        speed = Math.max(0.7 * psf.sigma(), credible ? 1.3 * speed : Math.min(speed, 1.2 * psf.sigma()));
        Scales.Motion motion = Scales.Motion.typicalOf(Math.min(limit, speed), psf.sigma());
        return new Scales(
                psf, 0, noise, 1, Math.max(peak, 2 / Math.sqrt(psf.power())), MISFIT, speeds, motion, envelope);
    }

    /** Those with most of the gain, so that the many weak seeds of side lobes and noise do not set the scale. */
    private static List<Seed> strongest(List<Seed> seeds) {
        double wanted = 0.7 * seeds.stream().mapToDouble(Seed::gain).sum();
        int count = 0;
        for (double sum = 0; count < seeds.size() && sum < wanted; count++) {
            sum += seeds.get(count).gain();
        }
        return seeds.subList(0, count);
    }
}
