package unravel.simulate;

import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.simulate.echo.ImageGrid;
import unravel.simulate.echo.Transducer;

/**
 * A recipe for a recording as a beamformer makes it, of bubbles of unequal brightness in vessels that fork. Unlike a
 * {@link Scene}, it has no Gaussian PSF. The faintest bubble peaks at 100.
 *
 * <pre>UltrasoundScene.SMALL.withPixel(0.5).withSpread(40).withAberration(0.1).withTissue(30.0).simulate(seed)</pre>
 */
public record UltrasoundScene(
        Sampling sampling, Transducer transducer, Blood blood, Echoes echoes, Body body, View view) {

    /** IQ of a few bubbles without tissue, small enough for a quick test. */
    public static final UltrasoundScene SMALL = new UltrasoundScene(
            new Sampling(56, 48, 120, 1, 0.1, 1000),
            Transducer.PLANE_WAVES,
            new Blood(6, 90, 0.5, 60),
            new Echoes(20, 0.1, 6),
            new Body(null, 6, 0, 1, 0),
            View.IQ);

    /** IQ of a rodent's organ under tissue that stirs with the heartbeat. */
    public static final UltrasoundScene BLOCK =
            SMALL.withSize(96, 72, 400).withDensity(20).withTissue(30.0).withBeat(0.02);

    /** The same while a breath passes, which moves the tissue by several vessels' widths. */
    public static final UltrasoundScene BREATHING = BLOCK.withBreath(2.5, 1.5).withBeat(0.1);

    /** A scanner's contrast view at 25 Hz, in which a fast bubble jumps by several of its widths. */
    public static final UltrasoundScene CLINICAL = new UltrasoundScene(
            new Sampling(192, 136, 150, 0.45, 0.5, 25),
            Transducer.SECTOR,
            new Blood(8, 65, 0.4, 18),
            new Echoes(14, 0.1, 10),
            new Body(null, 1.2, 0, 0.25, 0),
            View.SCREEN);

    /** What a pixel holds. */
    public enum View {
        IQ,
        MAGNITUDE,
        /** Whole grey levels from 0 to 255, which span {@link #DYNAMIC_RANGE} decibels. */
        LOG_COMPRESSED,
        /** The same inside a fan, with text, a running clock and a grey scale beside it. */
        SCREEN;

        public static final double DYNAMIC_RANGE = 50;

        public boolean isLinear() {
            return this == IQ || this == MAGNITUDE;
        }
    }

    /** The frames' size and rate. {@code pixel} is a pixel's side in wavelengths. */
    public record Sampling(int width, int height, int frames, double pixel, double wavelengthMm, double frameRateHz) {
        public Sampling {
            Scene.require(Math.min(width, height) >= 8 && frames >= 2 && pixel > 0, "sampling");
        }

        Calibration calibration() {
            double side = pixel * wavelengthMm;
            return new Calibration(new Calibration.PixelSize(side, side), frameRateHz, wavelengthMm);
        }

        double fieldWidth() {
            return pixel * (width - 1);
        }

        double fieldHeight() {
            return pixel * (height - 1);
        }
    }

    /**
     * How many bubbles there are, and how they move.
     *
     * @param density the mean number of bubbles in a frame
     * @param peakSpeedMmS on the centre line of the widest vessel, as a mean over the heartbeat
     * @param pulsatility an artery's greatest speed less its least, over its mean
     * @param lifeFrames the median time for which a bubble stays in the slice
     */
    public record Blood(double density, double peakSpeedMmS, double pulsatility, int lifeFrames) {
        public Blood {
            Scene.require(
                    density >= 0 && peakSpeedMmS > 0 && pulsatility >= 0 && pulsatility < 2 && lifeFrames >= 6,
                    "blood");
        }
    }

    /**
     * How bubbles differ, and how clear they are.
     *
     * @param spreadDecibels from the faintest bubble to the brightest, with all levels between equally common
     * @param variety the relative deviation of the length of their pulses; 0 makes them all alike
     * @param snr the faintest bubble's peak over the noise at the middle row; may be infinite
     */
    public record Echoes(double spreadDecibels, double variety, double snr) {
        public Echoes {
            Scene.require(spreadDecibels >= 0 && variety >= 0 && snr > 0, "echoes");
        }

        /** Of a bubble that outshines the given share of the others. */
        double peak(double rank) {
            return Scene.PEAK * Math.pow(10, rank * spreadDecibels / 20);
        }
    }

    /**
     * The tissue, which carries the vessels with it. Displacements are in wavelengths.
     *
     * @param tissueDecibels its echo's level over the median bubble; null when it gives none
     */
    public record Body(@Nullable Double tissueDecibels, double heartHz, double beat, double breathHz, double breath) {
        public Body {
            Scene.require(heartHz > 0 && beat >= 0 && breathHz > 0 && breath >= 0, "body");
        }
    }

    /** The same seed gives the same stack, and the same bubbles whatever the echoes, the tissue's level and the view. */
    public Simulation simulate(long seed) {
        return new UltrasoundRecorder(this, seed).record();
    }

    public UltrasoundScene withSize(int width, int height, int frames) {
        return with(new Sampling(width, height, frames, sampling.pixel, sampling.wavelengthMm, sampling.frameRateHz));
    }

    /** Keeps the number of pixels, so that the field shrinks or grows. */
    public UltrasoundScene withPixel(double wavelengths) {
        Sampling old = sampling;
        return with(new Sampling(old.width, old.height, old.frames, wavelengths, old.wavelengthMm, old.frameRateHz));
    }

    /** In periods; 0.1 is a thin skull. */
    public UltrasoundScene withAberration(double delay) {
        return with(transducer.withAberration(delay));
    }

    public UltrasoundScene withDensity(double bubblesPerFrame) {
        return with(new Blood(bubblesPerFrame, blood.peakSpeedMmS, blood.pulsatility, blood.lifeFrames));
    }

    public UltrasoundScene withSpread(double decibels) {
        return with(new Echoes(decibels, echoes.variety, echoes.snr));
    }

    public UltrasoundScene withTissue(@Nullable Double decibels) {
        return with(new Body(decibels, body.heartHz, body.beat, body.breathHz, body.breath));
    }

    public UltrasoundScene withBeat(double wavelengths) {
        return with(new Body(body.tissueDecibels, body.heartHz, wavelengths, body.breathHz, body.breath));
    }

    public UltrasoundScene withBreath(double wavelengths, double hertz) {
        return with(new Body(body.tissueDecibels, body.heartHz, body.beat, hertz, wavelengths));
    }

    public UltrasoundScene with(Sampling value) {
        return new UltrasoundScene(value, transducer, blood, echoes, body, view);
    }

    public UltrasoundScene with(Transducer value) {
        return new UltrasoundScene(sampling, value, blood, echoes, body, view);
    }

    public UltrasoundScene with(Blood value) {
        return new UltrasoundScene(sampling, transducer, value, echoes, body, view);
    }

    public UltrasoundScene with(Echoes value) {
        return new UltrasoundScene(sampling, transducer, blood, value, body, view);
    }

    public UltrasoundScene with(Body value) {
        return new UltrasoundScene(sampling, transducer, blood, echoes, value, view);
    }

    public UltrasoundScene with(View value) {
        return new UltrasoundScene(sampling, transducer, blood, echoes, body, value);
    }

    ImageGrid grid() {
        return ImageGrid.under(transducer, sampling.width, sampling.height, sampling.pixel);
    }
}
