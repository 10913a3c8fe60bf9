package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.psf.Psf;
import unravel.preprocess.Observation;
import unravel.settings.MeasuredPsf;
import unravel.settings.Model;
import unravel.settings.Preset;
import unravel.solver.Ufw;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;
import unravel.solver.moves.Absorb;
import unravel.solver.moves.Prune;
import unravel.solver.state.SolverState;
import unravel.support.Quantiles;
import unravel.support.Workers;

/**
 * Learns a recording's scales by solving a few of its frames, measuring the tracks found, and solving others with what
 * it has learnt. So the misfit of the PSF is measured on sources that the PSF was not fitted to.
 */
public final class Pilot {
    private static final int MOST_STAGES = 5;
    private static final int BUBBLE_SIGHTINGS = 400;
    private static final int FEWEST_SIGHTINGS = 8;
    /** Tracks that barely pay their price may be noise, and are not measured. */
    private static final double RELIABLE = 0.4;
    /** Jitter is measured on few frames, and raises the noise only when it is clearly higher. */
    private static final double JITTER_TRUST = 0.9;
    /** Where there is no noise, this share of a typical source's evidence stands in for it. */
    private static final double LEAST_NOISE = 0.012;
    /** The speed limit over the fastest that is sought: the few frames of the pilot may lack the fastest sources. */
    private static final double HEADROOM = 1.5;
    /** A stage allows for this share of the last one's misfit, lest the sources that it hid count as misfit again. */
    private static final double HOPE = 0.3;

    /** In PSF widths. */
    private static final double CROWDING = 3.5;

    private static final double SLIGHT_MISFIT = 0.006;
    /** In standard deviations. Fainter sources would hide a misfit in their noise. */
    private static final double CLEAR_PEAK = 6;
    /** While the PSF fits badly, it is learnt from at least so many tracks, and from longer stretches if need be. */
    private static final int ENOUGH_TRACKS = 130;

    /**
     * What the user has fixed.
     *
     * @param psf the PSF is the observation's rough one, or the measured one if there is any
     * @param maxSpeed in pixels per frame; NaN to estimate it
     */
    public record Given(
            boolean psf, @Nullable MeasuredPsf measuredPsf, boolean noise, boolean background, double maxSpeed) {}

    /** The scales, and the mean image of the sources that they were measured on. */
    public record Findings(Scales scales, float[] typicalBubble) {}

    private final Observation observation;
    private final Model model;
    private final Given given;
    private final Workers workers;
    private final Snapshots snapshots = new Snapshots();
    private MotionEstimate motions = new MotionEstimate();
    private float[] bubble = new float[0];
    private int trackCount;

    private Pilot(Observation observation, boolean erratic, Given given, Workers workers) {
        this.observation = observation;
        this.given = given;
        this.workers = workers;
        model = erratic ? Preset.DIFFUSING_PARTICLES.model() : Model.DEFAULTS;
    }

    /** Whether a model is one for diffusing sources, which need scales of their own. */
    public static boolean isErratic(Model model) {
        return Problem.isErratic(model);
    }

    public static Findings run(Observation observation, boolean erratic, Given given, Workers workers) {
        return new Pilot(observation, erratic, given, workers).run();
    }

    private Findings run() {
        workers.headway().begin("Estimating the PSF and the speeds", 0.55);
        Stretches stretches = new Stretches(observation);
        Stretches.Stretch stretch = stretches.next(1);
        Scales scales = FirstGuess.of(observation, stretch.first(), model, given, workers);
        for (int stage = 0; stage < MOST_STAGES; stage++) {
            workers.headway().reach(0.6 + 0.4 * stage / MOST_STAGES);
            Scales before = scales;
            scales = learn(
                    stretch,
                    stage == 0 ? scales : scales.withMisfit(scales.misfit().times(HOPE)));
            boolean fits = scales.misfit().total() < SLIGHT_MISFIT;
            boolean seenAll = stretch.frames() == observation.frameCount()
                    || snapshots.trackCount() >= ENOUGH_TRACKS
                    || given.psf();
            // Hundreds of tracks that fit this badly twice over are speckle, which no PSF will fit.
            boolean speckle = stage > 0
                    && snapshots.trackCount() > 2 * ENOUGH_TRACKS
                    && Math.min(before.misfit().near(), scales.misfit().near()) >= MisfitEstimate.MOST;
            if (trackCount == 0
                    || speckle
                    || (stage > 0
                            && isClose(before, scales)
                            && (fits
                                    || (seenAll
                                            && 2 * scales.misfit().total()
                                                    > before.misfit().total())))) {
                break;
            }
            Stretches.Stretch last = stretch;
            stretch = stretches.next(
                    !fits && 4 * trackCount < ENOUGH_TRACKS ? 2 : trackCount > 2 * ENOUGH_TRACKS ? 0.6 : 1);
            if (stretch.overlaps(last) && stretch.frames() == observation.frameCount()) {
                snapshots.clear();
            }
            if (stage == 0 || stretch.overlaps(last)) {
                motions = new MotionEstimate();
            }
        }
        boolean learntEchoes = !given.psf() && (observation.isComplex() || observation.isEnvelope());
        double[] coverage = learntEchoes ? snapshots.coverage() : new double[0];
        Misfit misfit = MisfitEstimate.cautious(scales.misfit(), scales.psf(), coverage, observation.field());
        return new Findings(scales.withMisfit(misfit), bubble);
    }

    private Scales learn(Stretches.Stretch stretch, Scales scales) {
        SolverState state =
                new SolverState(Residual.of(observation, scales, stretch.first(), stretch.frames(), workers));
        Residual data = state.residual().copy();
        Problem problem = Problem.of(model, scales, observation.isComplex(), stretch.frames());
        new Ufw(state, problem, workers, Ufw.SILENT).sketch();
        workers.cancellation().throwIfRequested();
        if (state.residual().isComplex()) {
            // Two curves with free phases can imitate the very faults of the PSF that are to be learnt.
            Absorb.runFreely(state, problem, workers);
        }
        Ghosts.remove(state, problem);
        List<List<Sighting>> tracks = reliableTracks(state, problem);
        List<Sighting> clear = clearSightings(tracks);
        trackCount = tracks.size();
        bubble = TypicalBubble.of(state.residual(), clear, BUBBLE_SIGHTINGS);
        Scales next = measured(state, data, tracks, clear, scales, problem.erratic());
        return next;
    }

    private static List<List<Sighting>> reliableTracks(SolverState state, Problem problem) {
        List<List<Sighting>> tracks = new ArrayList<>();
        for (Source source : state.sources().all()) {
            double gain = Prune.ownGain(source.path(), source.first(), source.last(), List.of(), problem);
            if (source.curve().length()
                            >= Math.min(
                                    problem.erratic() ? 4 : 8, state.residual().frameCount())
                    && gain > RELIABLE * problem.costs().track()) {
                tracks.add(Sighting.of(source, state, 1.5 * problem.near()));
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
            SolverState state,
            Residual data,
            List<List<Sighting>> tracks,
            List<Sighting> clear,
            Scales before,
            boolean erratic) {
        NoiseEstimate rest = NoiseEstimate.of(state.residual(), false);
        double jitter = NoiseEstimate.jitter(tracks, Sighting::variance);
        boolean measurable = observation.noiseIsMeasured();
        // A source can be noisier than the ground between sources, and then it is the source's noise that a fit meets.
        double spread = measurable ? rest.spread() * (observation.isEnvelope() ? NoiseEstimate.ENVELOPE_FACTOR : 1) : 1;
        if (!erratic && !Double.isNaN(jitter)) {
            spread = measurable
                    ? Math.max(spread, Math.min(2 * rest.spread(), JITTER_TRUST * jitter))
                    : Math.max(rest.spread(), noiseIfNone(tracks, before));
        }
        spread = given.noise() || !(spread > 0) ? 1 : spread;
        double offset = before.offset() + (measurable && !given.background() ? rest.offset() * before.noise() : 0);
        double memory = measurable ? rest.memory() : 1;

        Misfit lobes = MisfitEstimate.of(data, state, CROWDING * before.psf().sigma());
        Misfit misfit = measurable && !given.noise() ? lobes.withGround(UnevenNoise.of(state.residual())) : lobes;
        if (clear.size() < FEWEST_SIGHTINGS) {
            return new Scales(
                    before.psf(),
                    offset,
                    before.noise() * spread,
                    memory,
                    before.peak() / spread,
                    misfit,
                    before.speeds(),
                    before.motion(),
                    observation.isEnvelope());
        }
        Psf psf = given.psf()
                ? before.psf()
                : snapshots.learnFrom(
                        state.residual(), clear, MisfitEstimate.isNone(lobes) && before.peak() > CLEAR_PEAK);
        double peak =
                Quantiles.of(clear.stream().mapToDouble(Sighting::fittedMass).toArray(), 0.5);
        Scales.Motion motion =
                motions.learnFrom(tracks, before, erratic || Double.isNaN(jitter) ? spread : jitter, erratic);
        double fastest = erratic
                ? 2.5 * motion.speed()
                : Math.max(Math.max(psf.sigma(), 1.5 * motion.speed()), 1.2 * motions.speed(0.995));
        Scales.Speeds speeds = Double.isNaN(given.maxSpeed())
                ? new Scales.Speeds(fastest, (erratic ? 2 : HEADROOM) * fastest)
                : before.speeds();
        return new Scales(
                psf,
                offset,
                before.noise() * spread,
                memory,
                peak / spread,
                misfit,
                speeds,
                motion,
                observation.isEnvelope());
    }

    /** Without noise to measure, sightings still jump from frame to frame, and that stands in for it. */
    private static double noiseIfNone(List<List<Sighting>> tracks, Scales scales) {
        return Math.max(
                NoiseEstimate.jitter(tracks, seen -> 2 / (Math.PI * seen.fittedMass() * seen.fittedMass())),
                LEAST_NOISE * scales.peak() * Math.sqrt(scales.psf().power()));
    }

    private static boolean isClose(Scales a, Scales b) {
        return within(a.psf().sigmaX(), b.psf().sigmaX(), 1.04)
                && within(a.psf().sigmaY(), b.psf().sigmaY(), 1.04)
                && within(a.noise(), b.noise(), 1.25)
                && within(a.motion().speed(), b.motion().speed(), 1.5)
                && within(a.motion().turn(), b.motion().turn(), 3)
                && within(a.motion().acceleration(), b.motion().acceleration(), 3);
    }

    private static boolean within(double a, double b, double ratio) {
        return a <= ratio * b && b <= ratio * a;
    }
}
