package unravel.solver.moves;

import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;

/**
 * How the residual round a source says that its spot is shaped otherwise, in standard deviations.
 *
 * @param wide in x
 * @param high in y
 * @param diagonal stretched along x = y
 * @param pitch the phase turns faster with depth
 * @param contrast that of the source itself
 */
record Moments(double wide, double high, double diagonal, double pitch, double contrast) {
    /** In widths. */
    private static final double REACH = 3;

    static Moments of(Residual residual, Spot spot, Source source, int frame) {
        Footprint footprint = spot.at(source, frame).footprint();
        SpotForm form = source.curve().formAt(frame);
        double sigmaX = form.scaleX() * residual.psf().sigmaX();
        double sigmaY = form.scaleY() * residual.psf().sigmaY();
        double re = source.re()[frame - source.first()];
        double im = source.im()[frame - source.first()];
        float[] real = residual.part(0, frame);
        float[] imaginary = residual.part(1, frame);
        float[] weights = residual.weights(frame);
        double[] sums = new double[4];
        double power = 1e-30;
        int bottom = Math.min(residual.height() - 1, (int) (footprint.y() + REACH * sigmaY));
        int right = Math.min(residual.width() - 1, (int) (footprint.x() + REACH * sigmaX));
        for (int row = Math.max(0, (int) Math.ceil(footprint.y() - REACH * sigmaY)); row <= bottom; row++) {
            double v = (row - footprint.y()) / sigmaY;
            for (int column = Math.max(0, (int) Math.ceil(footprint.x() - REACH * sigmaX)); column <= right; column++) {
                double u = (column - footprint.x()) / sigmaX;
                int at = residual.layout().index(column, row);
                double lightRe = re * footprint.value(0, column, row) - im * footprint.value(1, column, row);
                double lightIm = re * footprint.value(1, column, row) + im * footprint.value(0, column, row);
                double along = weights[at] * (lightRe * real[at] + lightIm * imaginary[at]);
                sums[0] += along * (u * u - 0.5);
                sums[1] += along * (v * v - 0.5);
                sums[2] += along * u * v;
                sums[3] += weights[at] * (lightRe * imaginary[at] - lightIm * real[at]) * v;
                power += weights[at] * (lightRe * lightRe + lightIm * lightIm);
            }
        }
        double contrast = Math.sqrt(power);
        double unit = contrast / Math.sqrt(2);
        return new Moments(
                sums[0] / unit,
                sums[1] / unit,
                2 * sums[2] / contrast,
                residual.isComplex() ? sums[3] / unit : 0,
                contrast);
    }

    /** Wider in every direction. */
    double round() {
        return (wide + high) / Math.sqrt(2);
    }

    /** Stretched along x rather than y. */
    double upright() {
        return (wide - high) / Math.sqrt(2);
    }
}
