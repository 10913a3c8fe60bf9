package unravel.motion;

import java.util.List;
import unravel.imaging.ShiftGrid;
import unravel.support.BandedSystem;

/**
 * A shift, and a turn about the middle of the field.
 *
 * @param aspect a pixel's height over its width, since a turn is rigid in the tissue and not on the grid
 */
record RigidShift(ShiftGrid grid, double aspect) implements ShiftModel {
    /** Keeps a step finite when the tiles say nothing of it; for x and y in pixels, and the angle in radians. */
    private static final double[] DAMPING = {0.01, 0.01, 1000};

    @Override
    public float[] improved(float[] field, List<Pull> pulls) {
        double middleX = (grid.nodeX(0) + grid.nodeX(grid.columns() - 1)) / 2;
        double middleY = (grid.nodeY(0) + grid.nodeY(grid.rows() - 1)) / 2;
        double angle = Math.atan2(aspect * (field[3] - field[1]), grid.cellWidth() + field[2] - field[0]);
        BandedSystem system = new BandedSystem();
        system.reset(3, 2);
        for (Pull pull : pulls) {
            double x = pull.x() - middleX;
            double y = aspect * (pull.y() - middleY);
            double turnX = -Math.sin(angle) * x - Math.cos(angle) * y;
            double turnY = (Math.cos(angle) * x - Math.sin(angle) * y) / aspect;
            double withX = pull.xx() * turnX + pull.xy() * turnY;
            double withY = pull.xy() * turnX + pull.yy() * turnY;
            system.add(0, 0, pull.xx());
            system.add(1, 0, pull.xy());
            system.add(1, 1, pull.yy());
            system.add(2, 0, withX);
            system.add(2, 1, withY);
            system.add(2, 2, withX * turnX + withY * turnY);
            system.addGradient(0, -pull.towardsX());
            system.addGradient(1, -pull.towardsY());
            system.addGradient(2, -pull.towardsX() * turnX - pull.towardsY() * turnY);
        }
        double[] step = new double[3];
        if (Double.isNaN(system.solve(DAMPING, step))) {
            return field;
        }
        double[] middle = new double[2];
        grid.shift(field, middleX, middleY, middle);
        double cos = Math.cos(angle + step[2]);
        double sin = Math.sin(angle + step[2]);
        float[] next = new float[field.length];
        for (int node = 0; node < next.length / 2; node++) {
            double x = grid.nodeX(node % grid.columns()) - middleX;
            double y = aspect * (grid.nodeY(node / grid.columns()) - middleY);
            next[2 * node] = (float) (middle[0] + step[0] + (cos - 1) * x - sin * y);
            next[2 * node + 1] = (float) (middle[1] + step[1] + (sin * x + (cos - 1) * y) / aspect);
        }
        return next;
    }
}
