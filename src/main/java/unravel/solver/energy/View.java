package unravel.solver.energy;

import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;

/** A spot in a frame, with its products against the frame and against itself. Scratch space for one thread. */
final class View {
    final Spot spot;
    /** As {@link Spot#measure} writes them. A {@link Patch} then adds its sources' light to those with the frame. */
    final double[] overlap = new double[Footprint.PRODUCTS];

    final double[] gram = new double[Spot.GRAM];
    /** The square root of the spot's weighted power. */
    double unit;

    private double x;
    private double y;
    private SpotForm form = SpotForm.USUAL;

    View(Residual residual) {
        spot = residual.newSpot();
    }

    void look(int frame, double newX, double newY, SpotForm newForm) {
        x = newX;
        y = newY;
        form = newForm;
        spot.at(frame, x, y, form).measure(overlap, gram);
        unit = Math.sqrt(gram[0]);
    }

    boolean isAt(double otherX, double otherY, SpotForm otherForm) {
        return x == otherX && y == otherY && form.stepsTo(otherForm) == 0;
    }

    /** Acts as if the frame also held light of a complex amplitude, whose products with this spot are given. */
    void add(double re, double im, double[] products) {
        overlap[0] += re * products[0] - im * products[3];
        overlap[1] += re * products[1] - im * products[4];
        overlap[2] += re * products[2] - im * products[5];
        overlap[3] += re * products[3] + im * products[0];
        overlap[4] += re * products[4] + im * products[1];
        overlap[5] += re * products[5] + im * products[2];
    }
}
