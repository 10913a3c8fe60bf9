package unravel.solver.pilot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import unravel.imaging.psf.Footprint;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;

/**
 * The pixels round one source in one frame, with the other sources taken out, divided by its complex amplitude: a noisy
 * picture of the PSF.
 *
 * @param left from the source to the first column, in pixels
 * @param parts the real values, row after row, and then any imaginary ones; a fit takes out what it has explained
 * @param u where the source is, from 0 to 1 across the field
 * @param fold 0 or 1: what is learnt on one fold is judged on the other
 */
record Snapshot(
        double left,
        double top,
        int columns,
        int rows,
        float[][] parts,
        float[] weights,
        double u,
        double v,
        int fold) {
    static Snapshot of(Sighting sighting, Residual residual, Spot spot, double reachX, double reachY, int fold) {
        Source source = sighting.source();
        int frame = sighting.frame();
        Footprint footprint = spot.at(source, frame).footprint();
        int left = Math.max(0, (int) Math.ceil(footprint.x() - reachX));
        int top = Math.max(0, (int) Math.ceil(footprint.y() - reachY));
        int columns = Math.max(0, Math.min(residual.width() - 1, (int) (footprint.x() + reachX)) - left + 1);
        int rows = Math.max(0, Math.min(residual.height() - 1, (int) (footprint.y() + reachY)) - top + 1);
        double re = source.re()[frame - source.first()];
        double im = source.im()[frame - source.first()];
        double power = re * re + im * im;
        float[][] parts = new float[residual.parts()][columns * rows];
        float[] weights = new float[columns * rows];
        float[] real = residual.part(0, frame);
        float[] imaginary = residual.part(1, frame);
        for (int row = top, i = 0; row < top + rows; row++) {
            for (int column = left; column < left + columns; column++, i++) {
                int at = residual.layout().index(column, row);
                weights[i] = (float) (residual.weights(frame)[at] * power);
                parts[0][i] = (float) ((re * real[at] + im * imaginary[at]) / power) + footprint.value(0, column, row);
                if (parts.length > 1) {
                    parts[1][i] =
                            (float) ((re * imaginary[at] - im * real[at]) / power) + footprint.value(1, column, row);
                }
            }
        }
        return new Snapshot(
                left - footprint.x(),
                top - footprint.y(),
                columns,
                rows,
                parts,
                weights,
                (footprint.x() + 0.5) / residual.width(),
                (footprint.y() + 0.5) / residual.height(),
                fold);
    }

    /** Makes the phase turn by so many more radians for each pixel of depth. */
    void turn(double rate) {
        for (int row = 0; row < rows && rate != 0; row++) {
            float cos = (float) Math.cos(rate * (top + row));
            float sin = (float) Math.sin(rate * (top + row));
            for (int at = row * columns; at < (row + 1) * columns; at++) {
                float re = parts[0][at];
                parts[0][at] = re * cos - parts[1][at] * sin;
                parts[1][at] = re * sin + parts[1][at] * cos;
            }
        }
    }

    Snapshot copy() {
        return new Snapshot(
                left,
                top,
                columns,
                rows,
                Stream.of(parts).map(float[]::clone).toArray(float[][]::new),
                weights,
                u,
                v,
                fold);
    }

    /** A function of the distance in x, at each column. */
    double[] alongX(DoubleUnaryOperator profile) {
        double[] values = new double[columns];
        Arrays.setAll(values, column -> profile.applyAsDouble(left + column));
        return values;
    }

    double[] alongY(DoubleUnaryOperator profile) {
        double[] values = new double[rows];
        Arrays.setAll(values, row -> profile.applyAsDouble(top + row));
        return values;
    }

    void subtract(int part, double[] inX, double[] inY) {
        float[] values = parts[part];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[row * columns + column] -= (float) (inX[column] * inY[row]);
            }
        }
    }
}
