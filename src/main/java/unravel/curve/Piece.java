package unravel.curve;

/**
 * One piece of a curve, evaluated at its stations: first each of its frames, then its quadrature points. Scratch
 * space that {@link Discretisation#evaluate} overwrites.
 */
public final class Piece {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int THETA = 2;
    public static final int MASS = 3;
    /** Added to a quantity, gives its rate of change per frame. */
    public static final int RATE = 4;
    /** Added to X, Y or THETA, gives how far the piece's end misses the next piece's start, at station 0. */
    public static final int GAP = 8;

    static final int QUANTITIES = 11;

    /** By quantity and station. */
    public final double[][] values;
    /** For each quantity, the coordinates that it depends on, counted from the first one of the piece's first node. */
    public final int[][] slots;
    /** By quantity, slot and station. */
    public final double[][][] slopes;

    Piece(int stations, int[][] slots, double[][][] slopes) {
        this.values = new double[QUANTITIES][stations];
        this.slots = slots;
        this.slopes = slopes;
    }
}
