package unravel.simulate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.settings.Choice;
import unravel.settings.MassModel;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.SpeedLimit;

/** The built-in stacks, each with its truth. */
public enum Example implements Choice {
    CROSS("Two crossing sources", "The paper's first phantom: two paths cross under heavy noise."),
    THREE("Three sources", "The paper's second phantom: three paths pass the same places at different times."),
    CROSS_FADING("Crossing and fading", "Two sources cross while one brightens and the other fades."),
    THREE_FADING("Three fading sources", "Three paths under heavy noise, each with a changing brightness."),
    VESSELS("Vessel network", "Bubbles come and go in vessels that branch and cross."),
    IQ("Raw IQ under tissue", "Beamformed echoes of faint and bright bubbles, under tissue 30 dB brighter."),
    BREATHING("Tissue that breathes", "Raw IQ in which a breath carries the vessels away and bends them."),
    CLINICAL("Clinical clip", "A scanner's screen at 25 Hz, on which bubbles jump from frame to frame.");

    private static final long SHOWN_SEED = 1;
    private static final int PREVIEW_FRAMES = 12;

    /** The whole truth, and enough frames for a thumbnail. */
    public record Glimpse(Stack frames, List<Track> truth) {}

    private final String label;
    private final String description;

    Example(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** Its title. */
    @Override
    public String label() {
        return label;
    }

    /** One sentence on what it shows. */
    public String description() {
        return description;
    }

    /** The settings that it opens with. As in the paper, a phantom's PSF is known and its sources never leave. */
    public Settings settings() {
        return switch (this) {
            case CROSS, THREE -> phantomSettings(MassModel.BALANCED);
            case CROSS_FADING, THREE_FADING -> phantomSettings(MassModel.UNBALANCED);
            case VESSELS, IQ, BREATHING, CLINICAL -> Settings.DEFAULTS;
        };
    }

    /** The stack that users are shown. */
    public Simulation simulate() {
        return simulate(SHOWN_SEED);
    }

    /** Of the stack that users are shown, without the time that all its frames may take. */
    public Glimpse glimpse() {
        return switch (this) {
            case IQ -> glimpse(UltrasoundScene.BLOCK);
            case BREATHING -> glimpse(UltrasoundScene.BREATHING);
            case CLINICAL -> glimpse(UltrasoundScene.CLINICAL);
            default -> {
                Simulation whole = simulate();
                yield new Glimpse(whole.stack(), whole.truth());
            }
        };
    }

    /** What a project stores in the place of its frames. It changes when they do, or old tracks would not fit them. */
    public String projectKey() {
        return this == IQ ? "iq-2" : key();
    }

    /** The example that a project was made from; empty when this version does not know it. */
    public static Optional<Example> ofProject(String projectKey) {
        return Stream.of(values())
                .filter(example ->
                        example.projectKey().equals(projectKey) || example.key().equals(projectKey))
                .findFirst();
    }

    /** The recording that a project with this example's key, of any release, was made from. */
    public Simulation simulateAsIn(String projectKey) {
        return this == IQ && !projectKey.equals(projectKey())
                ? Scene.IQ_BLOCK.withSize(96, 72, 400).withDensity(25).simulate(SHOWN_SEED)
                : simulate();
    }

    /** The same seed gives the same stack. */
    public Simulation simulate(long seed) {
        return switch (this) {
            case CROSS -> Phantoms.observe(Phantoms.crossing(false), 0.6, seed);
            case THREE -> Phantoms.observe(Phantoms.threePaths(false), 0.6, seed);
            case CROSS_FADING -> Phantoms.observe(Phantoms.crossing(true), 0.1, seed);
            case THREE_FADING -> Phantoms.observe(Phantoms.threePaths(true), 0.6, seed);
            case VESSELS -> Scene.DEFAULTS.withSize(96, 96, 400).withDensity(30).simulate(seed);
            case IQ -> UltrasoundScene.BLOCK.simulate(seed);
            case BREATHING -> UltrasoundScene.BREATHING.simulate(seed);
            case CLINICAL -> UltrasoundScene.CLINICAL.simulate(seed);
        };
    }

    private static Glimpse glimpse(UltrasoundScene scene) {
        UltrasoundRecorder recorder = new UltrasoundRecorder(scene, SHOWN_SEED);
        return new Glimpse(recorder.firstFrames(PREVIEW_FRAMES), recorder.truth());
    }

    private static Settings phantomSettings(MassModel mass) {
        return Settings.DEFAULTS
                .withModel(Model.DEFAULTS.withMass(mass).withSpan(SpanModel.WHOLE))
                .withOverrides(Overrides.NONE.withPsfSigma(Phantoms.PSF).withMaxSpeed(new SpeedLimit(5, false)));
    }
}
