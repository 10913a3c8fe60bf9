package unravel.pipeline.block;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.curve.Carriage;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.imaging.UsedPixels;
import unravel.imaging.psf.Psf;
import unravel.motion.MotionRecord;
import unravel.motion.TrackDrift;
import unravel.preprocess.Estimates;
import unravel.preprocess.Field;
import unravel.preprocess.Observation;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Model;
import unravel.settings.MotionModel;
import unravel.settings.Overrides;
import unravel.settings.Settings;
import unravel.settings.SpeedLimit;
import unravel.solver.Explanation;
import unravel.solver.Progress;
import unravel.solver.Solver;
import unravel.solver.StopReason;
import unravel.solver.energy.Scales;
import unravel.solver.pilot.Pilot;
import unravel.support.Notice;
import unravel.support.Workers;

/** A block of frames that has been cleaned and measured, ready to be solved any number of times, from any thread. */
public final class PreparedBlock {
    private final Cleaned cleaned;
    private final MotionRecord motion;
    private final List<Notice> readingNotices;
    private final boolean drifts;
    private final Observation observation;
    private final Pilot.Given given;
    /** Cleaning turns dark particles bright by a change of sign, which the background that users see does not have. */
    private final int polarity;

    private final boolean erratic;
    private final Pilot.Findings findings;
    /** Made when first needed. Two threads that race here get the same. */
    private volatile @Nullable PreparedBlock forOtherMotion;

    private PreparedBlock(
            Cleaned cleaned, MotionRecord motion, List<Notice> readingNotices, Settings settings, Workers workers) {
        this.readingNotices = readingNotices;
        this.cleaned = cleaned;
        this.motion = motion;
        drifts = settings.steadying().model() == MotionModel.DRIFT;
        Overrides overrides = settings.overrides();
        SpeedLimit limit = overrides.maxSpeed();
        given = new Pilot.Given(
                overrides.psfSigma() != null || overrides.psf() != null,
                overrides.psf(),
                overrides.noise() != null,
                overrides.background() != null,
                limit == null
                        ? Double.NaN
                        : limit.pixelsPerFrame(cleaned.stack().calibration()));
        workers.headway().begin("Measuring the background and the noise", 0.45);
        polarity = cleaned.dark() ? -1 : 1;
        Double background = overrides.background();
        erratic = Pilot.isErratic(settings.model());
        Overrides levels = background == null ? overrides : overrides.withBackground(polarity * background);
        Measured measured = Measured.of(cleaned, levels, erratic, given, workers);
        observation = measured.observation();
        findings = measured.findings();
    }

    /** The same cleaned frames, measured for the other kind of motion. */
    private PreparedBlock(PreparedBlock other, Workers workers) {
        cleaned = other.cleaned;
        motion = other.motion;
        readingNotices = other.readingNotices;
        drifts = other.drifts;
        observation = other.observation;
        given = other.given;
        polarity = other.polarity;
        erratic = !other.erratic;
        findings = Pilot.run(observation, erratic, given, workers);
        forOtherMotion = other;
    }

    /**
     * Uses the settings' cleaning, overrides and calibration; the caller has already cut out the selection.
     *
     * @throws CancellationException when stopped
     */
    public static PreparedBlock of(Stack raw, Settings settings, Workers workers) {
        return of(Footage.of(raw, settings), settings, workers);
    }

    /** Measures the tissue's motion first, since cleaning takes the tissue away. */
    public static PreparedBlock of(Footage raw, Settings settings, Workers workers) {
        return of(raw, false, settings, workers);
    }

    /** The same in less memory, for frames that nothing else will read: they are cleaned where they lie. */
    public static PreparedBlock usingUp(Footage raw, Settings settings, Workers workers) {
        return of(raw, true, settings, workers);
    }

    private static PreparedBlock of(Footage raw, boolean inPlace, Settings settings, Workers workers) {
        workers.headway().begin("Looking for moving tissue", 0.1);
        MotionRecord motion = raw.measure(settings, workers);
        workers.headway().begin("Cleaning the frames", 0.3);
        Cleaned cleaned = inPlace ? raw.cleanInPlace(settings, motion, workers) : raw.clean(settings, motion, workers);
        return new PreparedBlock(cleaned, motion, raw.notices(), settings, workers);
    }

    /** Without any drift of the tracks, which only a solve can give. */
    public MotionRecord motion() {
        return motion;
    }

    public UsedPixels used() {
        Field field = observation.field();
        return UsedPixels.where(field.left(), field.top(), field.width(), field.height(), field::contains);
    }

    public Cleaned cleaned() {
        return cleaned;
    }

    /** What reading, cleaning and measuring the frames left out, assumed or found wrong, apart from the motion. */
    public List<Notice> notices() {
        return Stream.of(readingNotices, cleaned.notices(), observation.notices())
                .flatMap(List::stream)
                .toList();
    }

    /** Whether the estimates, the model frames and the residual frames are those that a solve with this model uses. */
    public boolean suits(Model model) {
        return Pilot.isErratic(model) == erratic;
    }

    /**
     * This block, or the same cleaned frames measured anew: flowing and diffusing sources have different scales.
     *
     * @throws CancellationException when stopped
     */
    public PreparedBlock suitedTo(Model model, Workers workers) {
        if (suits(model)) {
            return this;
        }
        PreparedBlock other = forOtherMotion;
        if (other == null) {
            other = new PreparedBlock(this, workers);
            forOtherMotion = other;
        }
        return other;
    }

    /** Runs UFW from the given tracks, usually none. When stopped, it returns the tracks so far. */
    public BlockResult solve(Model model, List<Track> start, Consumer<Progress> listener, Workers workers) {
        PreparedBlock suited;
        try {
            suited = suitedTo(model, workers);
        } catch (CancellationException stopped) {
            return new BlockResult(start, estimates(), StopReason.STOPPED, 0, 0)
                    .with(start, motion)
                    .withNotices(notices())
                    .withUsed(used());
        }
        Solver.Solution solution = Solver.solve(observation, suited.findings.scales(), model, start, listener, workers);
        MotionRecord whole =
                drifts ? TrackDrift.of(solution.tracks(), List.of(motion)).get(0) : motion;
        return new BlockResult(
                drifts ? steadied(solution.tracks(), whole) : solution.tracks(),
                suited.estimates(),
                solution.stopReason(),
                solution.rounds(),
                solution.energy(),
                whole,
                BlockResult.UNANCHORED,
                Stream.concat(suited.notices().stream(), solution.notices().stream())
                        .toList(),
                used());
    }

    private static List<Track> steadied(List<Track> tracks, MotionRecord record) {
        return tracks.stream()
                .map(track -> Carriage.steadied(track, record.motion()))
                .toList();
    }

    /** What the tracks predict for a frame, background included, on the scale of the cleaned stack's brightness. */
    public float[] modelFrame(List<Track> tracks, int frame) {
        return Explanation.of(observation, findings.scales(), tracks, frame).model();
    }

    /** What the tracks leave unexplained in a frame: signed, or a magnitude for complex frames. */
    public float[] residualFrame(List<Track> tracks, int frame) {
        return Explanation.of(observation, findings.scales(), tracks, frame).residual();
    }

    public Psf psf() {
        return findings.scales().psf();
    }

    public Estimates estimates() {
        Scales scales = findings.scales();
        double unit = observation.typicalNoise();
        return new Estimates(
                scales.psf().sigmaX(),
                scales.psf().sigmaY(),
                scales.psf().growth(),
                unit * scales.noise(),
                polarity * (observation.typicalBackground() + unit * scales.offset()),
                findings.typicalBubble().length == 0
                        ? 0
                        : observation.amplitudeOf(
                                scales.noise() * scales.peak(),
                                observation.field().width() / 2.0,
                                observation.field().height() / 2.0),
                scales.speeds().limit(),
                findings.typicalBubble());
    }
}
