package unravel.simulate;

import java.util.List;
import java.util.SplittableRandom;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.settings.PsfSigma;

/** Turns a scene into frames, as its instrument would record them. */
final class Recorder {
    private static final double WAVELENGTH_MM = 0.1;
    private static final double FRAME_RATE_HZ = 1000;
    private static final double BACKGROUND_PEAKS = 3;

    private final Scene scene;
    private final SourcePainter painter;
    // One stream for each part, so that changing one part of a scene leaves the others as they were.
    private final SplittableRandom bubbleRandom;
    private final SplittableRandom noiseRandom;
    private final SplittableRandom phaseRandom;
    private final SplittableRandom groundRandom;

    private Recorder(Scene scene, long seed) {
        this.scene = scene;
        this.painter = new SourcePainter(scene.width(), scene.height(), scene.beam());
        SplittableRandom random = new SplittableRandom(seed);
        this.bubbleRandom = random.split();
        this.noiseRandom = random.split();
        this.phaseRandom = random.split();
        this.groundRandom = random.split();
    }

    static Simulation record(Scene scene, long seed) {
        Recorder recorder = new Recorder(scene, seed);
        List<TrueSource> sources = Bubbles.draw(scene, recorder.bubbleRandom);
        Stack stack = scene.signal() == Scene.Signal.LINEAR ? recorder.intensities(sources) : recorder.echoes(sources);
        PsfSigma psf = new PsfSigma(scene.beam().sigmaX(), scene.beam().sigmaY());
        return TrueSource.withTruth(stack, sources, psf, recorder.noiseLevel(), matchRadius(psf));
    }

    static double matchRadius(PsfSigma psf) {
        return Math.max(0.5, 0.45 * (psf.x() + psf.y()) / 2);
    }

    private Stack intensities(List<TrueSource> sources) {
        float[][] frames = noise(noiseLevel());
        sources.forEach(source -> painter.paint(source, frames));
        float[] background = background();
        for (float[] frame : frames) {
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] += background[pixel];
            }
        }
        return new Stack(scene.width(), scene.height(), frames, null, calibration(), 1);
    }

    private Stack echoes(List<TrueSource> sources) {
        float[][] real = noise(noiseLevel() / Math.sqrt(2));
        float[][] imaginary = noise(noiseLevel() / Math.sqrt(2));
        sources.forEach(source -> painter.paintEcho(source, phases(source), real, imaginary));
        Scene.Tissue tissue = scene.tissue();
        if (tissue != null) {
            TissuePainter.paint(scene, tissue, real, imaginary, groundRandom);
        }
        Stack iq = new Stack(scene.width(), scene.height(), real, imaginary, calibration(), 1);
        if (scene.signal() == Scene.Signal.IQ) {
            return iq;
        }
        for (int frame = 0; frame < real.length; frame++) {
            real[frame] = iq.brightness(frame);
        }
        return iq.withFrames(real, null);
    }

    private double[] phases(TrueSource source) {
        double[] phases = new double[source.y().length];
        double drift = phaseRandom.nextDouble(2 * Math.PI);
        for (int i = 0; i < phases.length; i++) {
            drift += scene.echo().phaseJitter() * phaseRandom.nextGaussian();
            phases[i] = drift - 4 * Math.PI * scene.echo().pixelWavelengths() * source.y()[i];
        }
        return phases;
    }

    private double noiseLevel() {
        return Scene.PEAK / scene.noise().snr();
    }

    private float[][] noise(double deviation) {
        int width = scene.width();
        RandomField field = new RandomField(width, scene.height(), scene.noise().correlation());
        float[][] frames = new float[scene.frames()][];
        for (int frame = 0; frame < frames.length; frame++) {
            float[] image = field.next(noiseRandom);
            for (int row = 0; row < scene.height(); row++) {
                float level = (float) (deviation * Scene.atDepth(scene.noise().growth(), row, scene.height()));
                for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
                    image[pixel] *= level;
                }
            }
            frames[frame] = image;
        }
        return frames;
    }

    /** A slope across the field and broad hills on it, never below the even level. */
    private float[] background() {
        double unevenness = scene.noise().unevenness();
        double phaseX = groundRandom.nextDouble(2 * Math.PI);
        double phaseY = groundRandom.nextDouble(2 * Math.PI);
        float[] image = new float[scene.width() * scene.height()];
        for (int row = 0; row < scene.height(); row++) {
            for (int column = 0; column < scene.width(); column++) {
                double slope = column / (scene.width() - 1.0) - 0.5;
                double hills = 0.5 * Math.sin(phaseX + column / 11.0) * Math.sin(phaseY + row / 14.0);
                image[row * scene.width() + column] =
                        (float) (Scene.PEAK * (BACKGROUND_PEAKS + unevenness * (1 + slope + hills)));
            }
        }
        return image;
    }

    private Calibration calibration() {
        double side = WAVELENGTH_MM * scene.echo().pixelWavelengths();
        return new Calibration(new Calibration.PixelSize(side, side), FRAME_RATE_HZ, WAVELENGTH_MM);
    }
}
