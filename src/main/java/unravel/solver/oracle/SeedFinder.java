package unravel.solver.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.solver.energy.MatchedFilter;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.moves.Seed;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/**
 * Looks before it detects: sums the matched filter along short straight stretches, at every velocity up to the limit,
 * through each point that stands out a little in its own frame. This finds sources that no single frame shows.
 */
public final class SeedFinder {
    private static final int FRAMES_PER_TASK = 64;
    private static final double LEAST_CONTRAST = 2.3;
    /** A stretch is worth growing when it has earned this share of a track's price. */
    private static final double PROMISE = 0.35;

    private final SolverState state;
    private final Problem problem;
    private final Residual residual;
    private final int half;
    private final double[][] velocities;
    /** By velocity and then by frame, from -half to half. */
    private final int[][] offsets;

    private final int margin;
    private final double threshold;

    public SeedFinder(SolverState state, Problem problem) {
        this.state = state;
        this.problem = problem;
        residual = state.residual();
        Scales scales = problem.scales();
        double maxSpeed = Math.min(scales.speeds().searched(), Math.max(residual.width(), residual.height()) / 2.0);
        int wanted = problem.erratic() ? 1 : scales.contrast() < 6 ? 6 : scales.contrast() < 10 ? 4 : 3;
        half = (int) Math.max(1, Math.min(wanted, 7.5 * problem.sigma() / maxSpeed));
        velocities = bank(maxSpeed, Math.max(1.3 * problem.sigma() / half, maxSpeed / 12));
        margin = (int) Math.ceil(half * maxSpeed) + 1;
        offsets = new int[velocities.length][2 * half + 1];
        for (int v = 0; v < velocities.length; v++) {
            for (int k = -half; k <= half; k++) {
                offsets[v][k + half] = (int) Math.rint(k * velocities[v][1]) * (residual.width() + 2 * margin)
                        + (int) Math.rint(k * velocities[v][0]);
            }
        }
        double breakEven = Math.sqrt(2 * problem.costs().frame());
        threshold = Math.max(LEAST_CONTRAST + (residual.isComplex() ? 0.7 : 0), 1.2 * breakEven);
    }

    /** A hexagonal lattice within the speed limit, slowest first. */
    private static double[][] bank(double maxSpeed, double step) {
        List<double[]> bank = new ArrayList<>();
        int reach = (int) (1.2 * maxSpeed / step) + 1;
        for (int row = -reach; row <= reach; row++) {
            for (int column = -reach; column <= reach; column++) {
                double[] velocity = {step * (column + (row & 1) / 2.0), step * row * Math.sqrt(0.75)};
                if (Math.hypot(velocity[0], velocity[1]) <= maxSpeed) {
                    bank.add(velocity);
                }
            }
        }
        bank.sort((a, b) -> Double.compare(Math.hypot(a[0], a[1]), Math.hypot(b[0], b[1])));
        return bank.toArray(new double[0][]);
    }

    /** How uncertain a seed's velocity is. */
    double velocityError() {
        return 0.6 * problem.sigma() / half;
    }

    /** The seeds where the residual has changed since a mark, strongest first; at least the best, however poor. */
    public List<Seed> find(int mark, Workers workers) {
        int tasks = (residual.frameCount() + FRAMES_PER_TASK - 1) / FRAMES_PER_TASK;
        List<List<Seed>> found = new ArrayList<>();
        for (int task = 0; task < tasks; task++) {
            found.add(new ArrayList<>());
        }
        workers.forEach(tasks, task -> {
            Sweep sweep = new Sweep(mark, found.get(task));
            int end = Math.min(residual.frameCount(), (task + 1) * FRAMES_PER_TASK);
            for (int frame = task * FRAMES_PER_TASK;
                    frame < end && !workers.cancellation().isRequested();
                    frame++) {
                if (state.changes().since(mark, frame) && (half < 3 || frame % 2 == 0)) {
                    sweep.search(frame);
                }
            }
        });
        List<Seed> seeds = new ArrayList<>();
        found.forEach(seeds::addAll);
        seeds.sort((a, b) -> Double.compare(b.gain(), a.gain()));
        int count = Math.min(1, seeds.size());
        while (count < seeds.size()
                && seeds.get(count).gain() > PROMISE * problem.costs().track()) {
            count++;
        }
        return seeds.subList(0, count);
    }

    /** Goes through consecutive frames, keeping the filtered ones that a stretch can reach. */
    private final class Sweep {
        private final int mark;
        private final List<Seed> seeds;
        private final MatchedFilter filter = new MatchedFilter(residual);
        private final int stride = residual.width() + 2 * margin;
        private final float[][] ring = new float[2 * half + 1][stride * (residual.height() + 2 * margin)];
        private final int[] held = new int[ring.length];
        private final double[] still = new double[2];
        private final float[][] stretch = new float[ring.length][];

        Sweep(int mark, List<Seed> seeds) {
            this.mark = mark;
            this.seeds = seeds;
            Arrays.fill(held, -1);
        }

        void search(int frame) {
            int from = Math.max(-half, -frame) + half;
            int to = Math.min(half, residual.frameCount() - 1 - frame) + half;
            for (int k = from; k <= to; k++) {
                stretch[k] = filtered(frame + k - half);
            }
            float[] map = stretch[half];
            for (int row = 0; row < residual.height(); row++) {
                int start = (row + margin) * stride + margin;
                int end = start + residual.width();
                for (int at = nextMaximum(map, start, end); at < end; at = nextMaximum(map, at + 1, end)) {
                    if (state.changes().since(mark, frame, at - start, row)) {
                        seeds.add(bestThrough(frame, at, from, to));
                    }
                }
            }
        }

        private int nextMaximum(float[] map, int from, int end) {
            float least = (float) threshold;
            for (int at = from; at < end; at++) {
                float value = map[at];
                if (value > least
                        && value > map[at - 1]
                        && value >= map[at + 1]
                        && value > map[at - stride]
                        && value >= map[at + stride]
                        && value > map[at - stride - 1]
                        && value >= map[at + stride + 1]
                        && value > map[at - stride + 1]
                        && value >= map[at + stride - 1]) {
                    return at;
                }
            }
            return end;
        }

        private Seed bestThrough(int frame, int at, int from, int to) {
            // A stretch must not win by brushing against something much brighter.
            float cap = 1.3f * stretch[half][at];
            float best = Float.NEGATIVE_INFINITY;
            int chosen = 0;
            for (int v = 0; v < offsets.length; v++) {
                int[] path = offsets[v];
                float sum = 0;
                for (int k = from; k <= to; k++) {
                    float value = stretch[k][at + path[k]];
                    sum += value < cap ? value : cap;
                }
                if (sum > best) {
                    best = sum;
                    chosen = v;
                }
            }
            int count = to - from + 1;
            double mean = Math.max(0, best / count);
            int column = at % stride - margin;
            int row = at / stride - margin;
            residual.motion().still(frame, column, row, still);
            float weight = residual.weights(frame)[residual.layout().index(column, row)];
            return new Seed(
                    frame,
                    still[0],
                    still[1],
                    velocities[chosen][0],
                    velocities[chosen][1],
                    stretch[half][at],
                    mean / Math.sqrt(residual.psf().power() * (weight > 0 ? weight : 1)),
                    count * (mean * mean / 2 - problem.costs().frame()));
        }

        private float[] filtered(int frame) {
            int slot = frame % ring.length;
            if (held[slot] != frame) {
                held[slot] = frame;
                float[] map = filter.apply(frame);
                for (int row = 0; row < residual.height(); row++) {
                    System.arraycopy(
                            map,
                            row * residual.width(),
                            ring[slot],
                            (row + margin) * stride + margin,
                            residual.width());
                }
            }
            return ring[slot];
        }
    }
}
