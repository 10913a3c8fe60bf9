package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.List;
import unravel.imaging.Psf;
import unravel.preprocess.Observation;
import unravel.settings.Model;
import unravel.settings.Preset;
import unravel.solver.Ufw;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;
import unravel.solver.moves.Prune;
import unravel.solver.state.SolverState;
import unravel.support.Quantiles;
import unravel.support.Workers;

/** Learns a recording's scales by solving a few of its frames, measuring the tracks found, and solving again. */
public final class Pilot {
    private static final int PIXELS = 450_000;
    private static final int FEWEST_FRAMES = 30;
    private static final int MOST_FRAMES = 120;
    private static final int MOST_STAGES = 4;

    private static final int BUBBLE_SIGHTINGS = 400;

    /** Tracks that barely pay their price may be noise, and are not measured. */
    private static final double RELIABLE = 0.4;
    /** Jitter is measured on few frames, and raises the noise only when it is clearly higher. */
    private static final double JITTER_TRUST = 0.9;
    /** Where there is no noise, this share of a typical source's evidence stands in for it. */
    private static final double LEAST_NOISE = 0.012;

    /**
     * What the user has fixed.
     *
     * @param maxSpeed in pixels per frame; NaN to estimate it
     */
    public record Given(boolean psf, boolean noise, boolean background, double maxSpeed) {}

    /** The scales, and the mean image of the sources that they were measured on. */
    public record Findings(Scales scales, float[] typicalBubble) {}

    private final Observation observation;
    private final Model model;
    private final Given given;
    private final Workers workers;
    private final int first;
    private final int frames;

    private Pilot(Observation observation, boolean erratic, Given given, Workers workers) {
        this.observation = observation;
        this.given = given;
        this.workers = workers;
        model = erratic ? Preset.DIFFUSING_PARTICLES.model() : Model.DEFAULTS;
        int wanted = Math.max(
                FEWEST_FRAMES,
                Math.min(MOST_FRAMES, PIXELS / observation.field().pixels()));
        frames = observation.frameCount() < 1.5 * wanted ? observation.frameCount() : wanted;
        first = liveliestStretch();
    }

    /** Whether a model is one for diffusing sources, which need scales of their own. */
    public static boolean isErratic(Model model) {
        return Problem.isErratic(model);
    }

    public static Findings run(Observation observation, boolean erratic, Given given, Workers workers) {
        return new Pilot(observation, erratic, given, workers).run();
    }

    private Findings run() {
        Scales scales = FirstGuess.of(observation, first, model, given, workers);
        float[] bubble = new float[0];
        for (int stage = 0; stage < MOST_STAGES; stage++) {
            SolverState scene = new SolverState(Residual.of(observation, scales, first, frames, workers));
            Problem problem = Problem.of(model, scales, observation.isComplex(), frames);

            new Ufw(scene, problem, workers, Ufw.SILENT).sketch();
            workers.cancellation().throwIfRequested();
            Ghosts.remove(scene, problem);
            List<List<Sighting>> tracks = reliableTracks(scene, problem);
            List<Sighting> clear = clearSightings(tracks);
            Scales next = measured(scene, tracks, clear, scales, problem.erratic());
            bubble = TypicalBubble.of(scene.residual(), clear, BUBBLE_SIGHTINGS);

            boolean settled = isClose(scales, next);
            scales = next;
            if (settled || tracks.isEmpty()) {
                break;
            }
        }

        return new Findings(scales, bubble);
    }

    /** The middle of the stack, unless another stretch holds far more signal. */
    private int liveliestStretch() {
        int spare = observation.frameCount() - frames;
        float[] real = new float[observation.field().pixels()];
        float[] imaginary = observation.isComplex() ? real.clone() : null;
        int best = spare / 2;
        double most = 0;
        for (int eighth : new int[] {4, 0, 1, 2, 3, 5, 6, 7, 8}) {
            observation.read(spare * eighth / 8 + frames / 2, real, imaginary);
            double excess = 1;
            for (float value : real) {
                excess += Math.abs(value) > 3 ? 1 : 0;
            }
            if (excess > 2 * most) {
                most = excess;
                best = spare * eighth / 8;
            }
        }
        return best;
    }

    private static List<List<Sighting>> reliableTracks(SolverState scene, Problem problem) {
        List<List<Sighting>> tracks = new ArrayList<>();
        for (Source source : scene.sources().all()) {
            double gain = Prune.ownGain(source.path(), source.first(), source.last(), List.of(), problem);
            if (source.curve().length()
                            >= Math.min(
                                    problem.erratic() ? 4 : 8, scene.residual().frameCount())
                    && gain > RELIABLE * problem.costs().track()) {
                tracks.add(Sighting.of(source, scene, 1.5 * problem.near()));
            }
        }
        return tracks;
    }

    private static List<Sighting> clearSightings(List<List<Sighting>> tracks) {
        List<Sighting> clear = new ArrayList<>();
        for (List<Sighting> track : tracks) {
            double usual = track.get(0).source().path().meanMass();
            for (Sighting sighting : track) {
                if (sighting.alone() && sighting.fittedMass() > 0.5 * usual) {
                    clear.add(sighting);
                }
            }
        }
        return clear;
    }

    private Scales measured(
            SolverState scene, List<List<Sighting>> tracks, List<Sighting> clear, Scales before, boolean erratic) {
        NoiseEstimate rest = NoiseEstimate.of(scene.residual(), false);
        double jitter = NoiseEstimate.jitter(tracks);
        boolean measurable = observation.noiseIsMeasured();
        // A source can be noisier than the ground between sources, and then it is the source's noise that a fit meets.
        double spread = measurable ? rest.spread() * (observation.isEnvelope() ? NoiseEstimate.ENVELOPE_FACTOR : 1) : 1;
        if (!erratic && !Double.isNaN(jitter)) {
            spread = measurable
                    ? Math.max(spread, Math.min(2 * rest.spread(), JITTER_TRUST * jitter))
                    : Math.max(jitter, LEAST_NOISE * before.contrast());
        }
        spread = given.noise() || !(spread > 0) ? 1 : spread;
        double offset = before.offset() + (measurable && !given.background() ? rest.offset() * before.noise() : 0);
        double memory = measurable ? rest.memory() : 1;

        if (clear.size() < 8) {
            return new Scales(
                    before.psf(),
                    offset,
                    before.noise() * spread,
                    memory,
                    before.peak() / spread,
                    0,
                    before.maxSpeed(),
                    before.motion(),
                    observation.isEnvelope());
        }
        Psf psf = given.psf() ? before.psf() : PsfEstimate.of(scene.residual(), clear, before.contrast() / spread);
        double peak =
                Quantiles.of(clear.stream().mapToDouble(Sighting::fittedMass).toArray(), 0.5);
        Scales.Motion motion =
                MotionEstimate.of(tracks, before, erratic || Double.isNaN(jitter) ? spread : jitter, erratic);
        double fastest = erratic
                ? 2.5 * motion.speed()
                : Math.max(Math.max(psf.sigma(), 1.5 * motion.speed()), 1.2 * MotionEstimate.speed(tracks, 0.995));
        double limit = Double.isNaN(given.maxSpeed()) ? fastest : given.maxSpeed();
        return new Scales(
                psf,
                offset,
                before.noise() * spread,
                memory,
                peak / spread,
                NoiseEstimate.misfit(scene.residual(), tracks),
                limit,
                motion,
                observation.isEnvelope());
    }

    private static boolean isClose(Scales a, Scales b) {
        return within(a.psf().x().sigma(), b.psf().x().sigma(), 1.04)
                && within(a.psf().y().sigma(), b.psf().y().sigma(), 1.04)
                && within(a.psf().x().profile().reach(), b.psf().x().profile().reach(), 1.3)
                && within(a.noise(), b.noise(), 1.25)
                && within(a.motion().speed(), b.motion().speed(), 1.5)
                && within(a.motion().turn(), b.motion().turn(), 2)
                && within(a.motion().acceleration(), b.motion().acceleration(), 2);
    }

    private static boolean within(double a, double b, double ratio) {
        return a <= ratio * b && b <= ratio * a;
    }
}
