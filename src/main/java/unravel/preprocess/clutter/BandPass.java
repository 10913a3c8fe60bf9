package unravel.preprocess.clutter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import unravel.imaging.Calibration;
import unravel.settings.PassBand;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * A temporal band-pass: a second-order Butterworth filter at each edge, run forwards and backwards so that no bubble
 * is delayed. It halves the amplitude at the edges, and treats flow up and down alike.
 */
final class BandPass {
    private static final double NYQUIST = 0.5;
    private static final int TILE_PIXELS = 512;

    private final List<Section> sections;

    private BandPass(List<Section> sections) {
        this.sections = sections;
    }

    static BandPass of(PassBand band, Calibration calibration) {
        Double rate = band.hertz() ? calibration.frameRateHz() : Double.valueOf(1);
        if (rate == null) {
            throw new InputException(
                    "A pass band in Hz needs the frame rate: enter it, or give the band in cycles per frame.");
        }
        if (band.low() / rate >= NYQUIST) {
            throw new InputException("The pass band must start below half the frame rate, which is "
                    + BigDecimal.valueOf(NYQUIST * rate).stripTrailingZeros().toPlainString()
                    + (band.hertz() ? " Hz." : " cycles per frame."));
        }
        List<Section> sections = new ArrayList<>();
        if (band.low() > 0) {
            sections.add(Section.butterworth(band.low() / rate, true));
        }
        if (band.high() / rate < NYQUIST) {
            sections.add(Section.butterworth(band.high() / rate, false));
        }
        return new BandPass(sections);
    }

    /** Writes to the frames, all of whose values must be finite. */
    void apply(float[][] frames, Workers workers) {
        int pixels = frames[0].length;
        float[][] reversed = new float[frames.length][];
        for (int frame = 0; frame < frames.length; frame++) {
            reversed[frame] = frames[frames.length - 1 - frame];
        }
        workers.forEach((pixels + TILE_PIXELS - 1) / TILE_PIXELS, tile -> {
            int from = tile * TILE_PIXELS;
            for (Section section : sections) {
                workers.cancellation().throwIfRequested();
                section.run(frames, from, Math.min(TILE_PIXELS, pixels - from));
                section.run(reversed, from, Math.min(TILE_PIXELS, pixels - from));
            }
        });
    }

    /** The filter (b0 + b1 z + b0 z²) / (1 + a1 z + a2 z²), where z is a delay of one frame. */
    private record Section(double cutoff, double b0, double b1, double a1, double a2, double gainAtRest) {
        static Section butterworth(double cutoff, boolean highPass) {
            double k = Math.tan(Math.PI * cutoff);
            double scale = 1 / (1 + Math.sqrt(2) * k + k * k);
            double b0 = highPass ? scale : k * k * scale;
            double a1 = 2 * (k * k - 1) * scale;
            double a2 = (1 - Math.sqrt(2) * k + k * k) * scale;
            return new Section(cutoff, b0, highPass ? -2 * b0 : 2 * b0, a1, a2, highPass ? 0 : 1);
        }

        /** Starts as if each pixel had always been at its early mean, so that a bright background does not ring. */
        void run(float[][] frames, int from, int count) {
            double[] near = new double[count];
            double[] far = new double[count];
            int early = (int) Math.min(frames.length, Math.ceil(0.25 / cutoff));
            for (int i = 0; i < count; i++) {
                double level = 0;
                for (int frame = 0; frame < early; frame++) {
                    level += frames[frame][from + i] / (double) early;
                }
                near[i] = (gainAtRest - b0) * level;
                far[i] = (b0 - a2 * gainAtRest) * level;
            }
            for (float[] frame : frames) {
                advance(frame, from, near, far);
            }
        }

        private void advance(float[] frame, int from, double[] near, double[] far) {
            for (int i = 0; i < near.length; i++) {
                double in = frame[from + i];
                double out = b0 * in + near[i];
                near[i] = b1 * in - a1 * out + far[i];
                far[i] = b0 * in - a2 * out;
                frame[from + i] = (float) out;
            }
        }
    }
}
