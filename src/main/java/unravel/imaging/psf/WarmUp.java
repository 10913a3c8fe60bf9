package unravel.imaging.psf;

import unravel.support.loops.Sums;

/**
 * Runs the vector loops on a toy frame while a stack is still being read. Until Java has compiled them, vector
 * instructions are emulated some fifty times slower, and the first fits would have to wait for that.
 */
public final class WarmUp {
    private static final int SIDE = 12;
    private static final int ROUNDS = 300;

    private WarmUp() {}

    /** Returns at once. */
    public static void start() {
        Thread thread = new Thread(WarmUp::run, "unravel-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        float[] floats = new float[3 * Sums.LANES + 1];

        float[] sum = new float[2 * Sums.LANES];
        float[] values = new float[3 * floats.length];
        for (int round = 0; round < ROUNDS; round++) {
            Sums.FASTEST.dot(floats, floats);

            Sums.FASTEST.addTaps(sum, values, floats.length, values, 0, 1);
        }
        FrameLayout layout = new FrameLayout(SIDE, SIDE, true);
        float[] frame = new float[layout.length()];
        Psf psf = Psf.gaussian(1.5, 0.5);
        Footprint spot = new Footprint(psf, layout);
        double[] products = new double[3 * Footprint.PRODUCTS];
        for (int round = 0; round < ROUNDS; round++) {
            spot.place(round * 0.37 % SIDE, round * 0.61 % SIDE, SpotForm.USUAL);
            spot.measure(frame, frame, frame, products, products);
            spot.correlate(frame, spot, false, products);
            spot.addTo(frame, frame, frame, 0, 0);
        }
    }
}
