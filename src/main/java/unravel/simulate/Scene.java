package unravel.simulate;

import org.jspecify.annotations.Nullable;

/**
 * A recipe for a recording of sources with a Gaussian PSF, which come and go. A typical bubble peaks at {@link #PEAK}; lengths are in pixels
 * and times in frames. A growth is the change from the first row to the last, relative to the middle row.
 */
public record Scene(
        int width,
        int height,
        int frames,
        Flow flow,
        Beam beam,
        Noise noise,
        Signal signal,
        Echo echo,
        @Nullable Tissue tissue) {

    static final double PEAK = 100;

    /** A sparse, clear, linear recording. */
    public static final Scene DEFAULTS = new Scene(
            96,
            96,
            300,
            new Flow(12, 0.12, 0.9, 0),
            new Beam(1.1, 1.1, 0, 0),
            new Noise(8, 0, 0, 0),
            Signal.LINEAR,
            new Echo(1, 0),
            null);

    /** A block of raw IQ of the size that PALA records. */
    public static final Scene IQ_BLOCK = DEFAULTS.withSize(118, 78, 800)
            .withDensity(45)
            .withBeam(new Beam(0.95, 0.8, 0.3, 0.1))
            .withNoise(new Noise(8, 0.5, 0, 0))
            .withSignal(Signal.IQ)
            .withTissue(new Tissue(30, 0.02, 1));

    /** What a pixel holds. */
    public enum Signal {
        /** Sources add up on a background, as in fluorescence. */
        LINEAR,
        /** The magnitude of interfering echoes. */
        ENVELOPE,
        /** Complex echoes. */
        IQ
    }

    /**
     * How many bubbles there are, and how they move.
     *
     * @param density the mean number of bubbles in a frame
     * @param minSpeed on the centre line of the slowest vessel
     * @param diffusion when above 0 there are no vessels, and sources take Brownian steps of this deviation per axis
     */
    public record Flow(double density, double minSpeed, double maxSpeed, double diffusion) {
        public Flow {
            require(density >= 0 && minSpeed > 0 && maxSpeed >= minSpeed && diffusion >= 0, "flow");
        }
    }

    /**
     * The PSF: a Gaussian main lobe, by its standard deviations at the middle row.
     *
     * @param growth of the lateral width
     * @param sideLobe the height of the two lateral side lobes, as a share of the peak
     */
    public record Beam(double sigmaX, double sigmaY, double growth, double sideLobe) {
        public Beam {
            require(sigmaX > 0 && sigmaY > 0 && Math.abs(growth) < 2 && sideLobe >= 0, "beam");
        }
    }

    /**
     * What is added to the bubbles' images.
     *
     * @param snr a typical peak over the noise at the middle row; may be infinite
     * @param correlation the deviation of the Gaussian blur that correlates the noise within a frame; 0 for white
     * @param unevenness how far a linear signal's static background swings about its mean, in typical peaks
     */
    public record Noise(double snr, double correlation, double growth, double unevenness) {
        public Noise {
            require(snr > 0 && correlation >= 0 && Math.abs(growth) < 2 && unevenness >= 0, "noise");
        }
    }

    /**
     * How the phase of an echo behaves.
     *
     * @param pixelWavelengths a pixel's side; an echo's phase turns twice for each wavelength of depth
     * @param phaseJitter the deviation, in radians, of the random step that an echo's phase takes in each frame
     */
    public record Echo(double pixelWavelengths, double phaseJitter) {
        public Echo {
            require(pixelWavelengths > 0 && phaseJitter >= 0, "echo");
        }
    }

    /**
     * Speckle that moves in depth. More motion and more modes spread it over more singular vectors.
     *
     * @param decibels its level over a typical bubble
     * @param motion the size of its displacement, in wavelengths
     * @param modes how many patterns of displacement, each with its own rhythm, make up the motion
     */
    public record Tissue(double decibels, double motion, int modes) {
        public Tissue {
            require(Double.isFinite(decibels) && motion >= 0 && modes >= 1, "tissue");
        }
    }

    public Scene {
        require(width >= 2 && height >= 2 && frames >= 2, "size");
    }

    /** The same seed gives the same stack, and the same bubbles whatever the noise, signal and tissue. */
    public Simulation simulate(long seed) {
        return Recorder.record(this, seed);
    }

    public Scene withSize(int newWidth, int newHeight, int newFrames) {
        return new Scene(newWidth, newHeight, newFrames, flow, beam, noise, signal, echo, tissue);
    }

    Scene withFlow(Flow value) {
        return new Scene(width, height, frames, value, beam, noise, signal, echo, tissue);
    }

    public Scene withDensity(double bubblesPerFrame) {
        return withFlow(new Flow(bubblesPerFrame, flow.minSpeed(), flow.maxSpeed(), flow.diffusion()));
    }

    public Scene withSpeeds(double min, double max) {
        return withFlow(new Flow(flow.density(), min, max, flow.diffusion()));
    }

    public Scene withDiffusion(double step) {
        return withFlow(new Flow(flow.density(), flow.minSpeed(), flow.maxSpeed(), step));
    }

    public Scene withBeam(Beam value) {
        return new Scene(width, height, frames, flow, value, noise, signal, echo, tissue);
    }

    public Scene withPsf(double sigmaX, double sigmaY) {
        return withBeam(new Beam(sigmaX, sigmaY, beam.growth(), beam.sideLobe()));
    }

    public Scene withNoise(Noise value) {
        return new Scene(width, height, frames, flow, beam, value, signal, echo, tissue);
    }

    public Scene withSnr(double snr) {
        return withNoise(new Noise(snr, noise.correlation(), noise.growth(), noise.unevenness()));
    }

    public Scene withSignal(Signal value) {
        return new Scene(width, height, frames, flow, beam, noise, value, echo, tissue);
    }

    public Scene withEcho(Echo value) {
        return new Scene(width, height, frames, flow, beam, noise, signal, value, tissue);
    }

    public Scene withTissue(@Nullable Tissue value) {
        return new Scene(width, height, frames, flow, beam, noise, signal, echo, value);
    }

    /** The factor, at a row, on something that grows with depth. */
    static double atDepth(double growth, double row, int height) {
        return 1 + growth * (Math.max(0, Math.min(1, row / (height - 1))) - 0.5);
    }

    static void require(boolean valid, String part) {
        if (!valid) {
            throw new IllegalArgumentException("The scene's " + part + " is out of range.");
        }
    }
}
