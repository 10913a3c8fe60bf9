package unravel.solver.pilot;

import java.util.List;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Spot;

/** The mean image of some sources, with their neighbours taken out, for the analyst to hold the PSF against. */
final class TypicalBubble {
    private TypicalBubble() {}

    /** A square with an odd side and a peak near 1; empty without sightings. */
    static float[] of(Residual residual, List<Sighting> sightings, int most) {
        int radius = (int)
                Math.ceil(5 * Math.max(residual.psf().sigmaX(), residual.psf().sigmaY()));
        int side = 2 * radius + 1;
        float[] sum = new float[sightings.isEmpty() ? 0 : side * side];
        float[] weight = sum.clone();
        Spot spot = residual.newSpot();
        for (int i = 0; i < sightings.size(); i += 1 + sightings.size() / most) {
            Snapshot snapshot = Snapshot.of(sightings.get(i), residual, spot, radius + 0.499, radius + 0.499, 0);
            int left = radius + (int) Math.round(snapshot.left());
            int top = radius + (int) Math.round(snapshot.top());
            for (int pixel = 0; pixel < snapshot.weights().length; pixel++) {
                int at = (top + pixel / snapshot.columns()) * side + left + pixel % snapshot.columns();
                sum[at] += snapshot.weights()[pixel] * snapshot.parts()[0][pixel];
                weight[at] += snapshot.weights()[pixel];
            }
        }
        for (int at = 0; at < sum.length; at++) {
            sum[at] = weight[at] > 0 ? sum[at] / weight[at] : 0;
        }
        return sum;
    }
}
