package unravel.simulate.echo;

import java.util.SplittableRandom;

/**
 * Forms the image of a point by delay and sum: each pixel takes, from each element, the echo at the time when one from
 * that pixel would have arrived. Side lobes, the carrier, and a PSF that widens and tilts where the array ends all
 * follow from that. It shares nothing with the solver's PSF, which it is there to test.
 */
public final class Beamformer {
    /** The sum over a finely divided aperture is taken at this many points of it. */
    private static final int RAYS = 20;
    /** How far an image is drawn to each side, in units of its resolution. Too few rays would show at {@link #RAYS}. */
    private static final double REACH = 8;

    private static final double F_NUMBER = 1.5;
    private static final double TILT_STEP = Math.toRadians(2);
    private static final double SECTOR_ARRAY = 36;
    private static final double SHORTEST_LINEAR_ARRAY = 48;
    private static final double SHORTEST_APERTURE = 4;

    private final boolean isSector;
    private final double halfArray;
    private final PhaseScreen screen;

    /** The elements that hear a point, with their weights and the delays of its echo on its way back to each. */
    private record Aperture(double[] elements, double[] weights, double[] delays, double resolution) {}

    /** The random numbers shape the aberration. */
    public Beamformer(Transducer transducer, double fieldWidth, SplittableRandom random) {
        isSector = transducer.kind() == Transducer.Kind.SECTOR;
        halfArray = (isSector ? SECTOR_ARRAY : Math.max(SHORTEST_LINEAR_ARRAY, fieldWidth)) / 2;
        screen = new PhaseScreen(transducer.aberration(), random);
    }

    /** The turns of an echo's phase for each wavelength of depth: under 2, since most of it comes back at a slant. */
    public double carrier(double x, double depth) {
        Aperture aperture = aperture(x, depth);
        double turns = outwardSlope(x, depth);
        for (int ray = 0; ray < RAYS; ray++) {
            turns += aperture.weights[ray] * depth / length(x - aperture.elements[ray], depth);
        }
        return turns;
    }

    /** Adds the image of a point to a frame. Its magnitude at the point itself is {@code peak}. */
    public void add(
            EchoPulse pulse, double x, double depth, double peak, ImageGrid grid, float[] real, float[] imaginary) {
        Aperture aperture = aperture(x, depth);
        double gain = peak / focus(pulse, aperture, x, depth);
        double reach = REACH * aperture.resolution;
        int first = Math.max(0, (int) Math.ceil((x - reach - grid.left()) / grid.step()));
        int last = Math.min(grid.width() - 1, (int) Math.floor((x + reach - grid.left()) / grid.step()));
        double outward = outward(x, depth);
        for (int column = first; column <= last; column++) {
            double pixelX = grid.x(column);
            double level = gain * compounding(pixelX - x) * taper(Math.abs(pixelX - x) / reach);
            for (int ray = 0; ray < RAYS; ray++) {
                double aside = pixelX - aperture.elements[ray];
                double arrival = outward + aperture.delays[ray];
                // The rows that the pulse reaches, from the time's slope at the point's own depth.
                double back = length(aside, depth);
                double slope = outwardSlope(pixelX, depth) + depth / back;
                double middle = depth - (outward(pixelX, depth) + back - arrival) / slope - grid.top();
                int top = Math.max(0, (int) Math.ceil((middle - pulse.reach() / slope) / grid.step()));
                int bottom =
                        Math.min(grid.height() - 1, (int) Math.floor((middle + pulse.reach() / slope) / grid.step()));
                float weight = (float) (level * aperture.weights[ray]);
                for (int row = top; row <= bottom; row++) {
                    double pixelDepth = grid.depth(row);
                    double time = outward(pixelX, pixelDepth) + length(aside, pixelDepth) - arrival;
                    pulse.addTo(real, imaginary, row * grid.width() + column, time, weight);
                }
            }
        }
    }

    /** The magnitude of the sum at the point itself: 1, less what aberration scatters. */
    private static double focus(EchoPulse pulse, Aperture aperture, double x, double depth) {
        float[] real = new float[1];
        float[] imaginary = new float[1];
        for (int ray = 0; ray < RAYS; ray++) {
            double time = length(x - aperture.elements[ray], depth) - aperture.delays[ray];
            pulse.addTo(real, imaginary, 0, time, (float) aperture.weights[ray]);
        }
        return length(real[0], imaginary[0]);
    }

    private Aperture aperture(double x, double depth) {
        double half = isSector ? Double.POSITIVE_INFINITY : depth / (2 * F_NUMBER);
        double from = Math.min(halfArray - SHORTEST_APERTURE, Math.max(-halfArray, x - half));
        double to = Math.max(SHORTEST_APERTURE - halfArray, Math.min(halfArray, x + half));
        double[] elements = new double[RAYS];
        double[] sines = new double[RAYS];
        double[] weights = new double[RAYS];
        double total = 0;
        for (int ray = 0; ray < RAYS; ray++) {
            elements[ray] = from + (to - from) * (ray + 0.5) / RAYS;
            sines[ray] = (elements[ray] - x) / length(elements[ray] - x, depth);
            // An element hears less at a slant.
            weights[ray] = 1 - sines[ray] * sines[ray];
            total += weights[ray];
        }
        for (int ray = 0; ray < RAYS; ray++) {
            weights[ray] /= total;
        }
        double[] delays = screen.delays(elements, sines, weights);
        for (int ray = 0; ray < RAYS; ray++) {
            delays[ray] += length(elements[ray] - x, depth);
        }
        return new Aperture(elements, weights, delays, 1 / (sines[RAYS - 1] - sines[0]));
    }

    /** When the wave that is sent reaches a point. */
    private double outward(double x, double depth) {
        return isSector ? length(x, depth) : depth;
    }

    private double outwardSlope(double x, double depth) {
        return isSector ? depth / length(x, depth) : 1;
    }

    /** The mean over the five plane waves. Their tilts are so small that they turn the phase but keep the envelope. */
    private double compounding(double aside) {
        double turn = 2 * Math.PI * aside * TILT_STEP;
        return isSector ? 1 : (1 + 2 * Math.cos(turn) + 2 * Math.cos(2 * turn)) / 5;
    }

    /** Fades the last quarter of the reach, so that an image has no edge. */
    private static double taper(double shareOfReach) {
        return Math.min(1, 4 * (1 - shareOfReach));
    }

    /** Math.hypot is many times slower. */
    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
