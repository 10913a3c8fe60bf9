package unravel.experiment;

import unravel.settings.Settings;
import unravel.simulate.Simulation;
import unravel.simulate.UltrasoundScene;
import unravel.simulate.UltrasoundScene.View;
import unravel.simulate.echo.Transducer;

/** Recordings with physical echoes, whose PSF the solver has to learn. Each differs from the first as its label says. */
enum BeamformedScene implements ScoredScene {
    ECHOES("beamformed IQ: 20 bubbles over 20 dB, tissue"),
    ECHOES_UNEQUAL("bubbles over 40 dB"),
    ECHOES_ABERRATED("aberration of 0.1 periods"),
    ECHOES_CROWDED("50 bubbles a frame"),
    ECHOES_SHORT_PULSE("a pulse of 2 periods"),
    ECHOES_FINE_PIXELS("8 bubbles, pixels of half a wavelength"),
    ECHOES_MAGNITUDE("magnitudes, no tissue"),
    ECHOES_COMPRESSED("log-compressed to 8 bits, no tissue"),
    BREATHING("a breath of 2.5 wavelengths"),
    CLINICAL("a scanner's screen at 25 Hz");

    private final String label;

    BeamformedScene(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public Simulation simulate(long seed) {
        return scene().simulate(seed);
    }

    @Override
    public Settings settings() {
        return Settings.DEFAULTS;
    }

    @Override
    public boolean isLinear() {
        return scene().view().isLinear();
    }

    @Override
    public double psfGrowth() {
        return Double.NaN;
    }

    private UltrasoundScene scene() {
        UltrasoundScene usual = UltrasoundScene.BLOCK;
        return switch (this) {
            case ECHOES -> usual;
            case ECHOES_UNEQUAL -> usual.withSpread(40);
            case ECHOES_ABERRATED -> usual.withAberration(0.1);
            case ECHOES_CROWDED -> usual.withDensity(50);
            case ECHOES_SHORT_PULSE -> usual.with(Transducer.PLANE_WAVES.withPulsePeriods(2));
            case ECHOES_FINE_PIXELS -> usual.withPixel(0.5).withDensity(8);
            case ECHOES_MAGNITUDE -> usual.withTissue(null).with(View.MAGNITUDE);
            case ECHOES_COMPRESSED -> usual.withTissue(null).with(View.LOG_COMPRESSED);
            case BREATHING -> UltrasoundScene.BREATHING;
            case CLINICAL -> UltrasoundScene.CLINICAL;
        };
    }
}
