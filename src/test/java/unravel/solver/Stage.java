package unravel.solver;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import unravel.curve.Sketch;
import unravel.imaging.Calibration;
import unravel.imaging.Psf;
import unravel.imaging.Stack;
import unravel.preprocess.Observation;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.moves.Attempts;
import unravel.solver.state.SolverState;
import unravel.support.Cancellation;
import unravel.support.Workers;

/** A small scene with known sources and scales, drawn without any of the solver's code. */
public record Stage(Observation observation, Scales scales, Problem problem, SolverState scene, Attempts bench) {
    public static final int SIDE = 48;
    public static final double SIGMA = 1.5;
    public static final double PEAK = 8;
    static final Workers ONE_THREAD = new Workers(1, new Cancellation());

    public static Sketch path(int first, int last, IntToDoubleFunction x, IntToDoubleFunction y) {
        Sketch path = Sketch.blank(first, last);
        for (int frame = first; frame <= last; frame++) {
            path.set(frame, x.applyAsDouble(frame), y.applyAsDouble(frame), PEAK);
        }
        return path;
    }

    /** Two diagonals that meet in frame 16 of 33. */
    public static List<Sketch> crossing() {
        return List.of(path(0, 32, t -> 8 + t, t -> 8 + t), path(0, 32, t -> 8 + t, t -> 40 - t));
    }

    public static Stack draw(List<Sketch> paths, double noise, boolean complex) {
        Random random = new Random(5);
        int frames = paths.stream().mapToInt(Sketch::last).max().orElseThrow() + 1;
        float[][] real = new float[frames][SIDE * SIDE];
        float[][] imaginary = new float[frames][SIDE * SIDE];
        for (Sketch path : paths) {
            for (int frame = path.first(); frame <= path.last(); frame++) {
                double phase = complex ? 7 * random.nextDouble() : 0;
                for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
                    double distance = Math.hypot(pixel % SIDE - path.xAt(frame), pixel / SIDE - path.yAt(frame));
                    double light = path.massAt(frame) * Math.exp(-distance * distance / (2 * SIGMA * SIGMA));
                    real[frame][pixel] += (float) (light * Math.cos(phase));
                    imaginary[frame][pixel] += (float) (light * Math.sin(phase));
                }
            }
        }
        for (int frame = 0; frame < frames; frame++) {
            for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
                real[frame][pixel] += (float) (noise * random.nextGaussian());
                imaginary[frame][pixel] += (float) (noise * random.nextGaussian());
            }
        }
        return new Stack(SIDE, SIDE, real, complex ? imaginary : null, Calibration.UNKNOWN, 1);
    }

    public static Stage of(Stack stack, Model model) {
        Observation observation =
                Observation.of(stack, new Overrides(new PsfSigma(SIGMA, SIGMA), null, 1.0, 0.0), new Cancellation());
        Scales scales =
                new Scales(Psf.gaussian(SIGMA, SIGMA), 0, 1, 1, PEAK, 0, 2, Scales.Motion.typicalOf(1.5, SIGMA), false);
        Problem problem = Problem.of(model, scales, observation.isComplex(), stack.frameCount());
        SolverState scene = new SolverState(Residual.of(observation, scales, 0, stack.frameCount(), ONE_THREAD));
        return new Stage(observation, scales, problem, scene, new Attempts(scene, problem, new Cancellation()));
    }

    /** The energy of the local minimum that descent alone reaches from some paths. */
    public double settledEnergy(List<Sketch> paths) {
        bench.open(List.of(), 0, scene.residual().frameCount() - 1);
        Fit fit = bench.slider().evaluate(paths.stream().map(problem.lift()::of).toList());
        for (int repeat = 0; repeat < 4; repeat++) {
            fit = bench.slider().slide(fit, Double.POSITIVE_INFINITY);
        }
        return fit.change();
    }

    double halfSumOfSquares() {
        double sum = 0;
        for (int frame = 0; frame < scene.residual().frameCount(); frame++) {
            float[] imaginary = scene.residual().imaginary(frame);
            for (int pixel = 0; pixel < scene.residual().field().pixels(); pixel++) {
                sum += Math.pow(scene.residual().real(frame)[pixel], 2)
                        + (imaginary == null ? 0 : Math.pow(imaginary[pixel], 2));
            }
        }
        return sum / 2;
    }
}
