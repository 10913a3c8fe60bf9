package unravel.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.settings.PsfSigma;
import unravel.simulate.CarriedBubbles.Bubble;
import unravel.simulate.UltrasoundScene.View;
import unravel.simulate.echo.Beamformer;
import unravel.simulate.echo.EchoPulse;
import unravel.simulate.echo.ImageGrid;
import unravel.simulate.echo.MainLobe;
import unravel.simulate.flow.Deformation;
import unravel.simulate.flow.Deformation.Rhythm;
import unravel.support.Workers;

/** Turns an {@link UltrasoundScene} into frames: noise, bubbles and tissue as IQ, and then the view of that. */
final class UltrasoundRecorder {
    /** The blur, in wavelengths, that the receiver's band and the beamformer give to noise. */
    private static final double NOISE_BLUR = 0.45;
    /** The gain that makes up for attenuation raises the noise with depth. */
    private static final double NOISE_GROWTH = 0.3;

    private final UltrasoundScene scene;
    private final ImageGrid grid;
    private final Beamformer beamformer;
    private final MainLobe lobe;
    private final double carrier;
    private final List<Bubble> bubbles;
    private final List<EchoPulse> pulses;
    private final @Nullable MovingSpeckle tissue;
    /** One for each frame, so that frames can be made in any order. */
    private final long[] noiseSeeds;

    UltrasoundRecorder(UltrasoundScene scene, long seed) {
        this.scene = scene;
        grid = scene.grid();
        // Each part splits off a stream of its own, so that changing one part leaves the others as they were.
        SplittableRandom random = new SplittableRandom(seed);
        beamformer = new Beamformer(scene.transducer(), scene.sampling().fieldWidth(), random.split());
        double middleDepth = grid.depth((grid.height() - 1) / 2.0);
        lobe = MainLobe.of(beamformer, EchoPulse.plain(scene.transducer()), middleDepth);
        carrier = beamformer.carrier(0, middleDepth);
        Deformation deformation = deformation(scene, random.split());
        bubbles = new CarriedBubbles(scene, deformation, random.split()).draw();
        SplittableRandom pulseRandom = random.split();
        pulses = bubbles.stream()
                .map(bubble ->
                        EchoPulse.ofBubble(scene.transducer(), scene.echoes().variety(), pulseRandom))
                .toList();
        noiseSeeds = random.split().longs(scene.sampling().frames()).toArray();
        double level = tissueLevel(scene);
        tissue = level == 0 ? null : new MovingSpeckle(scene, deformation, lobe, carrier, level, random.split());
    }

    Simulation record() {
        PsfSigma psf = new PsfSigma(lobe.sigmaX() / grid.step(), lobe.sigmaDepth() / grid.step());
        List<boolean[]> required =
                bubbles.stream().map(bubble -> bubble.shown().required()).toList();
        Stack stack = firstFrames(scene.sampling().frames());
        return new Simulation(stack, truth(), required, psf, noiseLevel(), Recorder.matchRadius(psf));
    }

    List<Track> truth() {
        boolean moves = scene.body().breath() + scene.body().beat() > 0;
        List<Track> truth = new ArrayList<>();
        for (Bubble bubble : bubbles) {
            Track shown = bubble.shown().toTrack(truth.size());
            truth.add(moves ? shown.withStill(bubble.still().toTrack(0).course()) : shown);
        }
        return List.copyOf(truth);
    }

    Stack firstFrames(int frames) {
        float[][] real = new float[frames][];
        float[][] imaginary = scene.view() == View.IQ ? new float[frames][] : null;
        ScannerScreen screen = scene.view() == View.SCREEN
                ? new ScannerScreen(grid, scene.sampling().frameRateHz())
                : null;
        Workers.everyCore().forEach(frames, frame -> {
            float[][] iq = echoes(frame);
            real[frame] = iq[0];
            if (imaginary != null) {
                imaginary[frame] = iq[1];
            } else {
                detect(iq[0], iq[1]);
            }
            if (screen != null) {
                screen.draw(frame, iq[0]);
            }
        });
        return new Stack(
                grid.width(), grid.height(), real, imaginary, scene.sampling().calibration(), 1);
    }

    /** The real and the imaginary part of a frame. */
    private float[][] echoes(int frame) {
        float[][] iq = noise(new SplittableRandom(noiseSeeds[frame]));
        for (int i = 0; i < bubbles.size(); i++) {
            TrueSource bubble = bubbles.get(i).shown();
            int age = frame - bubble.firstFrame();
            if (age >= 0 && age < bubble.x().length) {
                double x = grid.x(bubble.x()[age]);
                double depth = grid.depth(bubble.y()[age]);
                beamformer.add(pulses.get(i), x, depth, bubble.amplitude()[age], grid, iq[0], iq[1]);
            }
        }
        if (tissue != null) {
            tissue.addTo(frame, iq[0], iq[1]);
        }
        return iq;
    }

    /** Noise passes through the beamformer too, and so lies around the same carrier as the echoes. */
    private float[][] noise(SplittableRandom random) {
        RandomField field = new RandomField(grid.width(), grid.height(), NOISE_BLUR / grid.step());
        float[] real = field.next(random);
        float[] imaginary = field.next(random);
        for (int row = 0; row < grid.height(); row++) {
            double level = noiseLevel() / Math.sqrt(2) * Scene.atDepth(NOISE_GROWTH, row, grid.height());
            float cos = (float) (level * Math.cos(2 * Math.PI * carrier * grid.depth(row)));
            float sin = (float) (level * Math.sin(2 * Math.PI * carrier * grid.depth(row)));
            for (int pixel = row * grid.width(); pixel < (row + 1) * grid.width(); pixel++) {
                float turned = real[pixel] * cos - imaginary[pixel] * sin;
                imaginary[pixel] = real[pixel] * sin + imaginary[pixel] * cos;
                real[pixel] = turned;
            }
        }
        return new float[][] {real, imaginary};
    }

    /** Puts the magnitude, or its grey level, in the place of the real part. */
    private void detect(float[] real, float[] imaginary) {
        double white = 1.2 * Math.max(scene.echoes().peak(1), 3 * tissueLevel(scene));
        double greysPerDecibel = 255 / View.DYNAMIC_RANGE;
        for (int pixel = 0; pixel < real.length; pixel++) {
            double power = (double) real[pixel] * real[pixel] + (double) imaginary[pixel] * imaginary[pixel];
            if (scene.view() == View.MAGNITUDE) {
                real[pixel] = (float) Math.sqrt(power);
            } else {
                double grey = 255 + greysPerDecibel * 10 * Math.log10(power / (white * white));
                real[pixel] = (float) Math.rint(Math.max(0, Math.min(255, grey)));
            }
        }
    }

    private double noiseLevel() {
        return Scene.PEAK / scene.echoes().snr();
    }

    private static double tissueLevel(UltrasoundScene scene) {
        Double decibels = scene.body().tissueDecibels();
        return decibels == null ? 0 : scene.echoes().peak(0.5) * Math.pow(10, decibels / 20);
    }

    private static Deformation deformation(UltrasoundScene scene, SplittableRandom random) {
        UltrasoundScene.Body body = scene.body();
        double rate = scene.sampling().frameRateHz();
        return new Deformation(
                scene.sampling().fieldWidth(),
                scene.sampling().fieldHeight(),
                new Rhythm(body.breath(), rate / body.breathHz()),
                new Rhythm(body.beat(), rate / body.heartHz()),
                random);
    }
}
