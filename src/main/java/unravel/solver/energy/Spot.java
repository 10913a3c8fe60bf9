package unravel.solver.energy;

import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;

/** One source in one frame of a residual, with the weighted inner products that a fit needs. For one thread. */
public final class Spot {
    /** Where {@link #measure} puts the squares of the slope in x, and in y. */
    public static final int XX = Footprint.PRODUCTS + 1;

    public static final int YY = 2 * Footprint.PRODUCTS + 2;
    public static final int GRAM = 3 * Footprint.PRODUCTS;

    private final Residual residual;
    private final Footprint footprint;
    private final double[] seen = new double[2];
    private int frame;

    Spot(Residual residual) {
        this.residual = residual;
        footprint = new Footprint(residual.psf(), residual.layout());
    }

    /** Moves to a place in the tissue. */
    public Spot at(int newFrame, double x, double y, SpotForm form) {
        frame = newFrame;
        residual.motion().seen(frame, x, y, seen);
        footprint.place(seen[0], seen[1], form);
        return this;
    }

    public Spot at(Source source, int newFrame) {
        return at(
                newFrame,
                source.path().xAt(newFrame),
                source.path().yAt(newFrame),
                source.curve().formAt(newFrame));
    }

    /** Brings a source's pixels into the cache for some frames at once, which is quicker than frame after frame. */
    public void fetch(Source source, int from, int to) {
        for (int t = from; t <= to; t++) {
            residual.motion().seen(t, source.path().xAt(t), source.path().yAt(t), seen);
            footprint.fetch(residual.weights(t), residual.part(0, t), residual.part(1, t), seen[0], seen[1]);
        }
    }

    public Footprint footprint() {
        return footprint;
    }

    /**
     * The value and the slopes against the residual: three real parts, then three imaginary ones. And likewise, in
     * {@code gram}, against its own value and then each of its slopes.
     */
    public void measure(double[] out, double[] gram) {
        footprint.measure(residual.weights(frame), residual.part(0, frame), residual.part(1, frame), out, gram);
    }

    /** Likewise against another spot's value; false, with nothing written, if they do not overlap. */
    public boolean overlap(Spot other, double[] out) {
        return footprint.correlate(residual.weights(frame), other.footprint, false, out);
    }

    /** Likewise against its value and then each of its slopes. */
    public boolean gram(Spot other, double[] out) {
        return footprint.correlate(residual.weights(frame), other.footprint, true, out);
    }

    /** Adds light of a complex amplitude to the residual, and returns the change of the data term. */
    public double add(double re, double im) {
        return footprint.addTo(residual.weights(frame), residual.part(0, frame), residual.part(1, frame), re, im);
    }
}
