package unravel.solver.pilot;

import java.util.List;
import unravel.imaging.Footprint;
import unravel.solver.energy.Residual;

/** The mean image of some sources, with their neighbours taken out, for the analyst to hold the PSF against. */
final class TypicalBubble {
    private TypicalBubble() {}

    /** A square with an odd side and a peak near 1; empty without sightings. */
    static float[] of(Residual residual, List<Sighting> sightings, int most) {
        int radius = (int) Math.ceil(
                5 * Math.max(residual.psf().x().sigma(), residual.psf().y().sigma()));
        int side = 2 * radius + 1;
        float[] sum = new float[sightings.isEmpty() ? 0 : side * side];
        float[] weight = sum.clone();
        Footprint footprint = residual.newFootprint();
        for (int i = 0; i < sightings.size(); i += 1 + sightings.size() / most) {
            Sighting sighting = sightings.get(i);
            footprint.place(sighting.x(), sighting.y());
            int left = (int) Math.round(sighting.x()) - radius;
            int top = (int) Math.round(sighting.y()) - radius;
            for (int row = Math.max(0, top); row < Math.min(residual.height(), top + side); row++) {
                for (int column = Math.max(0, left); column < Math.min(residual.width(), left + side); column++) {
                    int at = (row - top) * side + column - left;
                    sum[at] += (float) light(residual, sighting, footprint, column, row);
                    weight[at] += (float) (sighting.fittedMass() * sighting.fittedMass());
                }
            }
        }
        for (int at = 0; at < sum.length; at++) {
            sum[at] = weight[at] > 0 ? sum[at] / weight[at] : 0;
        }
        return sum;
    }

    /** The source's own light in a pixel, turned to its phase and weighted by its mass. */
    private static double light(Residual residual, Sighting sighting, Footprint footprint, int column, int row) {
        int at = sighting.frame() - sighting.source().first();
        int pixel = row * residual.width() + column;
        float[] imaginary = residual.imaginary(sighting.frame());
        double light = sighting.source().re()[at] * residual.real(sighting.frame())[pixel]
                + (imaginary == null ? 0 : sighting.source().im()[at] * imaginary[pixel]);
        int i = column - footprint.left;
        int j = row - footprint.top;
        boolean lit = i >= 0 && i < footprint.columns && j >= 0 && j < footprint.rows;
        return lit
                ? light + Math.pow(sighting.fittedMass(), 2) * footprint.columnValues[i] * footprint.rowValues[j]
                : light;
    }
}
