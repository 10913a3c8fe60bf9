package unravel.solver;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import unravel.curve.Sketch;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.imaging.psf.Psf;
import unravel.preprocess.Observation;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Misfit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;
import unravel.solver.moves.Attempts;
import unravel.solver.moves.Move;
import unravel.solver.moves.Scheduler;
import unravel.solver.state.SolverState;
import unravel.support.Cancellation;
import unravel.support.Workers;

/** A small state with known sources and scales, drawn without any of the solver's code. */
public record Stage(Observation observation, Scales scales, Problem problem, SolverState state, Attempts attempts) {
    public static final int SIDE = 48;
    public static final double SIGMA = 1.5;
    public static final double PEAK = 8;
    public static final Workers ONE_THREAD = new Workers(1, new Cancellation());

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
        return of(stack, model, Psf.gaussian(SIGMA, SIGMA), Misfit.NONE);
    }

    public static Stage of(Stack stack, Model model, Psf psf, Misfit misfit) {
        Observation observation =
                Observation.of(stack, new Overrides(new PsfSigma(SIGMA, SIGMA), null, 1.0, 0.0), new Cancellation());
        Scales scales = new Scales(
                psf, 0, 1, 1, PEAK, misfit, new Scales.Speeds(2, 3), Scales.Motion.typicalOf(1.5, SIGMA), false);
        Problem problem = Problem.of(model, scales, observation.isComplex(), stack.frameCount());
        SolverState state = new SolverState(Residual.of(observation, scales, 0, stack.frameCount(), ONE_THREAD));
        return new Stage(observation, scales, problem, state, new Attempts(state, problem, new Cancellation()));
    }

    /** The energy of the local minimum that descent alone reaches from some paths. */
    public double settledEnergy(List<Sketch> paths) {
        attempts.open(List.of(), 0, state.residual().frameCount() - 1);
        Fit fit = attempts.descent()
                .evaluate(paths.stream().map(problem.lift()::of).toList());
        for (int repeat = 0; repeat < 4; repeat++) {
            fit = attempts.descent().slide(fit, Double.POSITIVE_INFINITY);
        }
        return fit.change();
    }

    /** Puts paths into the state as they are, and returns the sources that they became. */
    public List<Source> place(Sketch... paths) {
        Stream.of(paths).forEach(path -> Solver.place(path, attempts));
        return state.sources().all();
    }

    /** Tries moves, and returns the sources that are there afterwards. */
    public List<Source> after(List<? extends Move> moves) {
        new Scheduler(state, problem, ONE_THREAD, () -> {}).run(moves);
        return state.sources().all();
    }

    /** Summed here, and not by the residual itself. */
    double halfSumOfSquares() {
        Residual residual = state.residual();
        double sum = 0;
        for (int frame = 0; frame < residual.frameCount(); frame++) {
            for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
                int at = residual.layout().index(pixel);
                for (int part = 0; part < residual.parts(); part++) {
                    sum += residual.weights(frame)[at] * Math.pow(residual.part(part, frame)[at], 2);
                }
            }
        }
        return sum / 2;
    }
}
