package unravel.solver.pilot;

import java.util.List;
import java.util.stream.IntStream;
import unravel.settings.PsfSigma;
import unravel.support.BandedSystem;
import unravel.support.Quantiles;

/** The Gaussian that best explains the real part of some snapshots. */
record GaussianFit(double height, double sigmaX, double sigmaY) {
    private static final int STEPS = 4;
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
        BandedSystem system = new BandedSystem();
        system.reset(3, 2);
        int[] indices = {0, 1, 2};
        double[] slopes = new double[3];
        for (Snapshot snapshot : snapshots) {
            double[] inX = snapshot.alongX(dx -> Math.exp(-dx * dx / (2 * sigmaX * sigmaX)));
            double[] inY = snapshot.alongY(dy -> Math.exp(-dy * dy / (2 * sigmaY * sigmaY)));
            for (int row = 0; row < inY.length; row++) {
                double v = (snapshot.top() + row) / sigmaY;
                for (int column = 0; column < inX.length; column++) {
                    double u = (snapshot.left() + column) / sigmaX;
                    if (u * u + v * v < 14) {
                        int at = row * inX.length + column;
                        slopes[0] = height * inX[column] * inY[row];
                        slopes[1] = slopes[0] * u * u;
                        slopes[2] = slopes[0] * v * v;
                        system.addSquare(
                                indices, slopes, 3, snapshot.weights()[at], slopes[0] - snapshot.parts()[0][at]);
                    }
                }
            }
        }
        return system;
    }

    private static double factor(double step) {
        return Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
    }

    private static double allowed(double sigma) {
        return Math.max(PsfSigma.MINIMUM, Math.min(PsfSigma.MAXIMUM, sigma));
    }
}
