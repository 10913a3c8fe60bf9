package unravel.solver.pilot;

import java.util.List;
import java.util.stream.IntStream;
import unravel.settings.PsfSigma;
import unravel.support.BandedSystem;
import unravel.support.Quantiles;

/** The Gaussian that best explains the real part of some snapshots. */
record GaussianFit(double height, double sigmaX, double sigmaY) {
    private static final int STEPS = 4;
    /** In widths. */
    private static final double REACH = 3.74;

    private static final double LONGEST_STEP = 0.4;
    private static final double[] DAMPING = {1, 1, 1};
    /** How much the widths of single sources may differ at least, relative to the PSF's. */
    private static final double WIDTH_SCATTER = 0.08;

    /** Descends from this one. */
    GaussianFit fittedTo(List<Snapshot> snapshots) {
        GaussianFit fit = this;
        double[] step = new double[3];
        for (int i = 0; i < STEPS && fit.linearised(snapshots).solve(DAMPING, step) > 1; i++) {
            fit = new GaussianFit(
                    fit.height * factor(step[0]),
                    allowed(fit.sigmaX * factor(step[1])),
                    allowed(fit.sigmaY * factor(step[2])));
        }
        return fit;
    }

    /**
     * Two sources that were fitted as one look wide, and nothing looks narrow, so runs of snapshots that are clearly
     * wider than the narrower ones are left out.
     */
    List<List<Snapshot>> withoutPairs(List<List<Snapshot>> runs) {
        double[][] widening = new double[2][runs.size()];
        double[][] error = new double[2][runs.size()];
        double[] step = new double[3];
        for (int run = 0; run < runs.size(); run++) {
            BandedSystem system = linearised(runs.get(run));
            system.solve(DAMPING, step);
            for (int axis = 0; axis < 2; axis++) {
                widening[axis][run] = step[1 + axis];
                error[axis][run] = 1.3 / Math.sqrt(system.diagonal(1 + axis) + 1);
            }
        }
        double[] widest = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            double narrow = Quantiles.of(widening[axis].clone(), 0.3);
            // Real sources differ in width, and the narrow side shows by how much.
            widest[axis] = narrow + Math.max(WIDTH_SCATTER, 3 * (narrow - Quantiles.of(widening[axis].clone(), 0.05)));
        }
        return IntStream.range(0, runs.size())
                .filter(run -> widening[0][run] < widest[0] + 3 * error[0][run]
                        && widening[1][run] < widest[1] + 3 * error[1][run])
                .mapToObj(runs::get)
                .toList();
    }

    /** In the logarithms of the height and the widths. */
    private BandedSystem linearised(List<Snapshot> snapshots) {
        ThreeUnknowns sums = new ThreeUnknowns();
        for (Snapshot snapshot : snapshots) {
            add(snapshot, sums);
        }
        return sums.system();
    }

    private void add(Snapshot snapshot, ThreeUnknowns sums) {
        int from = Math.max(0, (int) (-REACH * sigmaX - snapshot.left()));
        int to = Math.min(snapshot.columns(), (int) (REACH * sigmaX - snapshot.left()) + 2);
        double[] inX = new double[snapshot.columns()];
        for (int column = from; column < to; column++) {
            double u = (snapshot.left() + column) / sigmaX;
            inX[column] = height * Math.exp(-u * u / 2);
        }
        for (int row = 0; row < snapshot.rows(); row++) {
            double v = (snapshot.top() + row) / sigmaY;
            double inY = v * v < REACH * REACH ? Math.exp(-v * v / 2) : 0;
            for (int column = from; column < to && inY > 0; column++) {
                double u = (snapshot.left() + column) / sigmaX;
                if (u * u + v * v < REACH * REACH) {
                    int at = row * inX.length + column;
                    double value = inX[column] * inY;
                    sums.add(
                            value,
                            value * u * u,
                            value * v * v,
                            snapshot.weights()[at],
                            value - snapshot.parts()[0][at]);
                }
            }
        }
    }

    private static double factor(double step) {
        return Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
    }

    private static double allowed(double sigma) {
        return Math.max(PsfSigma.MINIMUM, Math.min(PsfSigma.MAXIMUM, sigma));
    }
}
