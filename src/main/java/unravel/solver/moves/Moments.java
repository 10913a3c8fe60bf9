package unravel.solver.moves;

import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.Psf;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;

/**
 * How the real residual round a source says that its spot is shaped otherwise than the PSF, in standard deviations.
 *
 * @param round wider in every direction
 * @param upright stretched along x rather than y
 * @param diagonal stretched along x = y
 */
record Moments(double round, double upright, double diagonal) {
    /** In widths. */
    private static final double REACH = 3.5;

    static Moments of(Residual residual, Spot spot, Source source, int frame) {
        Footprint footprint = spot.at(source, frame).footprint();
        double scale = Math.pow(Psf.SIZE_STEP, source.curve().size());
        double sigmaX = scale * residual.psf().sigmaX();
        double sigmaY = scale * residual.psf().sigmaY();
        float[] values = residual.part(0, frame);
        float[] weights = residual.weights(frame);
        double round = 0;
        double upright = 0;
        double diagonal = 0;
        double power = 1e-30;
        int bottom = Math.min(residual.height() - 1, (int) (footprint.y() + REACH * sigmaY));
        int right = Math.min(residual.width() - 1, (int) (footprint.x() + REACH * sigmaX));
        for (int row = Math.max(0, (int) Math.ceil(footprint.y() - REACH * sigmaY)); row <= bottom; row++) {
            double v = (row - footprint.y()) / sigmaY;
            for (int column = Math.max(0, (int) Math.ceil(footprint.x() - REACH * sigmaX)); column <= right; column++) {
                double u = (column - footprint.x()) / sigmaX;
                int at = residual.layout().index(column, row);
                double shape = footprint.value(0, column, row);
                double light = weights[at] * values[at] * shape;
                round += light * (u * u + v * v - 1);
                upright += light * (u * u - v * v);
                diagonal += light * 2 * u * v;
                power += weights[at] * shape * shape;
            }
        }
        double unit = Math.sqrt(power);
        return new Moments(round / unit, upright / unit, diagonal / unit);
    }
}
