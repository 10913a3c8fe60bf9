package unravel.imaging.psf;

/**
 * Runs the kernels on a toy frame while a stack is still being read. Until Java has compiled them, vector instructions
 * are emulated some fifty times slower, and the first fits would have to wait for that.
 */
public final class WarmUp {
    private static final int SIDE = 24;
    private static final int ROUNDS = 300;

    private WarmUp() {}

    /** Returns at once. */
    public static void start(boolean complex) {
        Thread thread = new Thread(() -> run(complex), "unravel-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(boolean complex) {
        FrameLayout layout = new FrameLayout(SIDE, SIDE, complex);
        float[] frame = new float[layout.length()];
        Psf psf = Psf.gaussian(1.3, 0.8);
        Footprint spot = new Footprint(psf, layout);
        Footprint other = new Footprint(psf, layout);
        double[] products = new double[3 * Footprint.PRODUCTS];
        for (int round = 0; round < ROUNDS; round++) {
            spot.place(round * 0.37 % SIDE, round * 0.61 % SIDE, SpotForm.USUAL);
            other.place(spot.x() + 1, spot.y() - 1, SpotForm.USUAL);
            spot.correlate(frame, frame, frame, products);
            spot.correlate(frame, other, 1, products);
            spot.gram(frame, products);
            spot.addTo(frame, frame, frame, 0, 0);
        }
    }
}
