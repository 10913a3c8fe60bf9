package unravel.simulate;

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
    IQ("Raw IQ under tissue", "Complex echoes of bubbles, hidden under moving tissue that is 30 dB brighter.");

    private static final long SHOWN_SEED = 1;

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
            case VESSELS, IQ -> Settings.DEFAULTS;
        };
    }

    /** The stack that users are shown. */
    public Simulation simulate() {
        return simulate(SHOWN_SEED);
    }

    /** The same seed gives the same stack. */
    public Simulation simulate(long seed) {
        return switch (this) {
            case CROSS -> Phantoms.observe(Phantoms.crossing(false), 0.6, seed);
            case THREE -> Phantoms.observe(Phantoms.threePaths(false), 0.6, seed);
            case CROSS_FADING -> Phantoms.observe(Phantoms.crossing(true), 0.1, seed);
            case THREE_FADING -> Phantoms.observe(Phantoms.threePaths(true), 0.6, seed);
            case VESSELS -> Scene.DEFAULTS.withSize(96, 96, 400).withDensity(30).simulate(seed);
            case IQ -> Scene.IQ_BLOCK.withSize(96, 72, 400).withDensity(25).simulate(seed);
        };
    }

    private static Settings phantomSettings(MassModel mass) {
        return Settings.DEFAULTS
                .withModel(Model.DEFAULTS.withMass(mass).withSpan(SpanModel.WHOLE))
                .withOverrides(Overrides.NONE.withPsfSigma(Phantoms.PSF).withMaxSpeed(new SpeedLimit(5, false)));
    }
}
