package unravel.motion;

import java.util.Arrays;
import java.util.List;
import unravel.imaging.ShiftGrid;
import unravel.support.BandedSystem;

/**
 * Any field on the grid, at a price for bending. Tissue that has moved far is expected to have bent more, so a frame
 * near the still one is not bent to fit its noise.
 */
record SmoothShift(ShiftGrid grid) implements ShiftModel {
    /** The expected second difference of the nodes, in pixels, and what each pixel of shift adds to it. */
    private static final double BEND_AT_REST = 0.01;

    private static final double BEND_PER_SHIFT = 0.08;
    /** Keeps a step finite when the tiles say nothing of it. */
    private static final double DAMPING = 0.002;

    private static final int SUPPORT = ShiftGrid.SUPPORT;
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};
    private static final double[] TWIST = {1, -1, -1, 1};

    @Override
    public float[] improved(float[] field, List<Pull> pulls) {
        BandedSystem system = new BandedSystem();
        system.reset(field.length, 2 * (SUPPORT - 1) * (grid.columns() + 1) + 1);
        double[] shift = new double[2];
        double squares = 0;
        for (Pull pull : pulls) {
            add(pull, system);
            grid.shift(field, pull.x(), pull.y(), shift);
            squares += (shift[0] * shift[0] + shift[1] * shift[1]) / pulls.size();
        }
        double bend = BEND_AT_REST + BEND_PER_SHIFT * Math.sqrt(squares);
        addBending(field, 1 / (bend * bend), system);
        double[] damping = new double[field.length];
        Arrays.fill(damping, DAMPING);
        double[] step = new double[field.length];
        if (Double.isNaN(system.solve(damping, step))) {
            return field;
        }
        float[] next = new float[field.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = (float) (field[i] + step[i]);
        }
        return next;
    }

    private void add(Pull pull, BandedSystem system) {
        double[] across = new double[SUPPORT];
        double[] down = new double[SUPPORT];
        int corner = grid.weightsDown(pull.y(), down) * grid.columns() + grid.weightsAcross(pull.x(), across);
        int[] at = new int[SUPPORT * SUPPORT];
        double[] weights = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            at[i] = 2 * (corner + i / SUPPORT * grid.columns() + i % SUPPORT);
            weights[i] = down[i / SUPPORT] * across[i % SUPPORT];
            system.addGradient(at[i], -weights[i] * pull.towardsX());
            system.addGradient(at[i] + 1, -weights[i] * pull.towardsY());
            for (int j = 0; j <= i; j++) {
                double both = weights[i] * weights[j];
                system.add(at[i], at[j], both * pull.xx());
                system.add(at[i] + 1, at[j] + 1, both * pull.yy());
                system.add(at[i] + 1, at[j], both * pull.xy());
                if (j < i) {
                    system.add(at[i], at[j] + 1, both * pull.xy());
                }
            }
        }
    }

    private void addBending(float[] field, double weight, BandedSystem system) {
        int line = 2 * grid.columns();
        for (int i = 0; i < field.length; i++) {
            int toRight = grid.columns() - 1 - i % line / 2;
            int below = grid.rows() - 1 - i / line;
            if (toRight >= 2) {
                addDifference(field, new int[] {i, i + 2, i + 4}, SECOND_DIFFERENCE, weight, system);
            }
            if (below >= 2) {
                addDifference(field, new int[] {i, i + line, i + 2 * line}, SECOND_DIFFERENCE, weight, system);
            }
            if (toRight >= 1 && below >= 1) {
                addDifference(field, new int[] {i, i + 2, i + line, i + line + 2}, TWIST, 2 * weight, system);
            }
        }
    }

    private static void addDifference(float[] field, int[] at, double[] slopes, double weight, BandedSystem system) {
        double difference = 0;
        for (int i = 0; i < at.length; i++) {
            difference += slopes[i] * field[at[i]];
        }
        system.addSquare(at, slopes, at.length, weight, difference);
    }
}
