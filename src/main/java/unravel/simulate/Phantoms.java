package unravel.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import unravel.imaging.Stack;
import unravel.settings.PsfSigma;

/** The phantoms of Bertrand and Laville. Paths are given on [-1, 1]², for times from 0 to 1. */
final class Phantoms {
    private static final int SIDE = 64;
    private static final double HALF_FIELD = (SIDE - 1) / 2.0;
    /** The paper's kernel is exp(-r² / 0.01). */
    private static final double SIGMA = HALF_FIELD * Math.sqrt(0.01 / 2);

    static final PsfSigma PSF = new PsfSigma(SIGMA, SIGMA);

    private static final double HOOK_CORNER = 0.8;

    private Phantoms() {}

    static List<TrueSource> crossing(boolean fading) {
        DoubleUnaryOperator forth = t -> 1.6 * t - 0.8;
        return List.of(
                sample(21, forth, forth, t -> fading ? 0.4 + 1.2 * t : 1),
                sample(21, forth, t -> 0.8 - 1.6 * t, t -> fading ? 1.3 - t * t : 1));
    }

    /** A line, a hook with a corner, and an arc. */
    static List<TrueSource> threePaths(boolean fading) {
        DoubleUnaryOperator forth = t -> 1.2 * t - 0.6;
        return List.of(
                sample(51, forth, forth, t -> fading ? 1 - 0.4 * t : 1),
                sample(
                        51,
                        t -> 0.25 + 0.5 * Math.cos(hookAngle(t)) - 0.27 * pastCorner(t),
                        t -> -0.45 + 0.5 * Math.sin(hookAngle(t)) - 0.16 * pastCorner(t),
                        t -> fading ? 0.6 + 0.4 * t : 1),
                sample(
                        51,
                        t -> -0.5 + 0.5 * Math.cos(0.8 * Math.PI * t - 2),
                        t -> 0.5 + 0.5 * Math.sin(0.8 * Math.PI * t - 2),
                        t -> fading ? 0.6 + 0.4 * Math.sin(Math.PI * t) : 1));
    }

    /** Draws the sources under white noise, whose deviation is a share of the brightest clean pixel. */
    static Simulation observe(List<TrueSource> sources, double noiseShare, long seed) {
        float[][] frames = new float[sources.get(0).x().length][SIDE * SIDE];
        SourcePainter painter = new SourcePainter(SIDE, SIDE, new Scene.Beam(SIGMA, SIGMA, 0, 0));
        sources.forEach(source -> painter.paint(source, frames));
        double brightest = 0;
        for (float[] frame : frames) {
            for (float value : frame) {
                brightest = Math.max(brightest, value);
            }
        }
        double noise = noiseShare * brightest;
        SplittableRandom random = new SplittableRandom(seed);
        for (float[] frame : frames) {
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] += (float) (noise * random.nextGaussian());
            }
        }
        double halfWidth = Math.sqrt(2 * Math.log(2)) * SIGMA;
        return TrueSource.withTruth(Stack.ofReal(SIDE, SIDE, frames), sources, PSF, noise, halfWidth);
    }

    private static double hookAngle(double t) {
        return 1.17 * Math.PI * Math.max(0, 1 - t / HOOK_CORNER);
    }

    private static double pastCorner(double t) {
        return Math.max(0, (t - HOOK_CORNER) / (1 - HOOK_CORNER));
    }

    private static TrueSource sample(
            int frames, DoubleUnaryOperator x, DoubleUnaryOperator y, DoubleUnaryOperator mass) {
        TrueSource source = TrueSource.blank(0, frames);
        for (int frame = 0; frame < frames; frame++) {
            double t = frame / (frames - 1.0);
            source.x()[frame] = HALF_FIELD * (1 + x.applyAsDouble(t));
            source.y()[frame] = HALF_FIELD * (1 + y.applyAsDouble(t));
            source.amplitude()[frame] = mass.applyAsDouble(t);
        }
        Arrays.fill(source.required(), true);
        return source;
    }
}
