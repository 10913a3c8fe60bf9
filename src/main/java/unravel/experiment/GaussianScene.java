package unravel.experiment;

import unravel.settings.Preset;
import unravel.settings.Settings;
import unravel.simulate.Scene;
import unravel.simulate.Scene.Beam;
import unravel.simulate.Scene.Echo;
import unravel.simulate.Scene.Noise;
import unravel.simulate.Scene.Signal;
import unravel.simulate.Scene.Tissue;
import unravel.simulate.Simulation;

/** Recordings with a Gaussian PSF: five typical ones, then one for each extreme that must work. */
enum GaussianScene implements ScoredScene {
    SPARSE("12 bubbles a frame, SNR 8"),
    DENSE("70 bubbles a frame"),
    FAINT("20 bubbles a frame, SNR 2"),
    ENVELOPE("35 interfering echoes, magnitude only"),
    IQ("45 echoes under 30 dB of tissue"),
    EMPTY("noise alone"),
    NARROW_PSF("PSF of 0.7 px"),
    WIDE_PSF("PSF of 4 px"),
    OBLONG_PSF("PSF of 3 by 0.8 px"),
    GROWING_PSF("PSF twice as wide at the bottom"),
    SIDE_LOBES("side lobes of 20%, SNR 20"),
    CORRELATED_NOISE("noise blurred by 0.8 px"),
    GROWING_NOISE("noise three times as strong at the bottom"),
    UNEVEN_BACKGROUND("background that swings by 2 peaks"),
    SLOW("0.03 to 0.1 px a frame"),
    FAST("1.5 to 3 px a frame"),
    ALL_SPEEDS("0.03 to 3 px a frame"),
    IQ_FINE_PIXELS("pixels of half a wavelength"),
    IQ_ODD_PIXELS("pixels of 0.7 wavelengths"),
    IQ_PHASE_JITTER("phase steps of 0.5 rad a frame"),
    IQ_RESTLESS_TISSUE("40 dB of tissue over tens of vectors"),
    DIFFUSING("Brownian steps of 0.5 px, with that preset");

    private final String label;

    GaussianScene(String label) {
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
    public boolean isLinear() {
        return true;
    }

    @Override
    public double psfGrowth() {
        return scene().beam().growth();
    }

    private Scene scene() {
        Scene usual = Scene.DEFAULTS.withDensity(20);
        Scene echoes = Scene.IQ_BLOCK.withSize(96, 72, 400).withDensity(25);
        return switch (this) {
            case SPARSE -> Scene.DEFAULTS;
            case DENSE -> usual.withDensity(70);
            case FAINT -> usual.withSnr(2);
            case ENVELOPE ->
                Scene.IQ_BLOCK
                        .withSize(96, 96, 300)
                        .withDensity(35)
                        .withTissue(null)
                        .withSignal(Signal.ENVELOPE);
            case IQ -> Scene.IQ_BLOCK;
            case EMPTY -> usual.withDensity(0);
            case NARROW_PSF -> usual.withPsf(0.7, 0.7);
            case WIDE_PSF -> usual.withPsf(4, 4).withSize(160, 160, 300).withDensity(8);
            case OBLONG_PSF -> usual.withPsf(3, 0.8).withDensity(12);
            case GROWING_PSF -> usual.withBeam(new Beam(1.4, 1, 2 / 3.0, 0));
            case SIDE_LOBES -> usual.withBeam(new Beam(1.1, 1.1, 0, 0.2)).withSnr(20);
            case CORRELATED_NOISE -> usual.withNoise(new Noise(8, 0.8, 0, 0));
            case GROWING_NOISE -> usual.withNoise(new Noise(6, 0, 1, 0));
            case UNEVEN_BACKGROUND -> usual.withNoise(new Noise(8, 0, 0, 2));
            case SLOW -> usual.withSpeeds(0.03, 0.1);
            case FAST -> usual.withSpeeds(1.5, 3);
            case ALL_SPEEDS -> usual.withSpeeds(0.03, 3);
            case IQ_FINE_PIXELS ->
                echoes.withEcho(new Echo(0.5, 0))
                        .withPsf(1.9, 1.6)
                        .withNoise(new Noise(8, 1, 0, 0))
                        .withDensity(10);
            case IQ_ODD_PIXELS ->
                echoes.withEcho(new Echo(0.7, 0)).withPsf(1.35, 1.15).withDensity(18);
            case IQ_PHASE_JITTER -> echoes.withEcho(new Echo(1, 0.5));
            case IQ_RESTLESS_TISSUE -> echoes.withTissue(new Tissue(40, 0.15, 6));
            case DIFFUSING -> usual.withDiffusion(0.5);
        };
    }

    /** The solver is told nothing about the scene, except that particles diffuse. */
    @Override
    public Settings settings() {
        return this == DIFFUSING ? Settings.DEFAULTS.withModel(Preset.DIFFUSING_PARTICLES.model()) : Settings.DEFAULTS;
    }
}
