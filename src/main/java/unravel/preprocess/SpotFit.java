package unravel.preprocess;

import java.util.Optional;
import unravel.settings.PsfSigma;
import unravel.support.BandedSystem;

/**
 * A Gaussian on a sloping ground, fitted to one spot.
 *
 * @param widthError the standard error of each width, as a share of it
 */
record SpotFit(double sigmaX, double sigmaY, double height, double widthError) {
    private static final int HEIGHT = 0;
    private static final int GROUND = 1;
    private static final int SLOPE_X = 2;
    private static final int SLOPE_Y = 3;
    private static final int X = 4;
    private static final int Y = 5;
    private static final int LOG_SIGMA_X = 6;
    private static final int LOG_SIGMA_Y = 7;
    private static final int[] ALL = {0, 1, 2, 3, 4, 5, 6, 7};
    private static final int ITERATIONS = 7;
    private static final double NARROWEST = 0.35;
    private static final double WIDEST_OVER_SCALE = 3;

    private record Window(float[] frame, int width, int pixel, int reachX, int reachY) {
        boolean fits() {
            int column = pixel % width;
            int row = pixel / width;
            return column >= reachX && row >= reachY && column + reachX < width && row + reachY < frame.length / width;
        }
    }

    /** Fits twice, the second time in a window that suits the widths. Empty at the border, and for what is no spot. */
    static Optional<SpotFit> of(float[] frame, int width, int pixel, double scale) {
        // A peak found on the rim of a clipped core belongs in the core's middle.
        int centre = middleOfHole(frame, width, pixel);
        double guess = Math.max(1.25 * scale, 0.6 * holeRadius(frame, width, centre));
        return fit(frame, width, centre, guess, guess)
                .filter(spot -> spot.isPlausible(scale))
                .flatMap(spot -> fit(frame, width, centre, spot.sigmaX, spot.sigmaY))
                .filter(spot -> spot.isPlausible(scale));
    }

    private static int middleOfHole(float[] frame, int width, int pixel) {
        int centre = pixel;
        for (int step : new int[] {1, width, 1, width}) {
            centre += (missingRun(frame, centre, step) - missingRun(frame, centre, -step)) / 2 * step;
        }
        return centre;
    }

    private static int holeRadius(float[] frame, int width, int pixel) {
        return Math.min(missingRun(frame, pixel, 1), missingRun(frame, pixel, width));
    }

    private static int missingRun(float[] frame, int pixel, int step) {
        int run = 0;
        for (int at = pixel; at >= 0 && at < frame.length && Float.isNaN(frame[at]); at += step) {
            run++;
        }
        return run;
    }

    private boolean isPlausible(double scale) {
        return height > 0
                && Math.min(sigmaX, sigmaY) > NARROWEST
                && Math.min(sigmaX, sigmaY) < WIDEST_OVER_SCALE * scale
                && Math.max(sigmaX, sigmaY) < PsfSigma.MAXIMUM;
    }

    /** By Gauss-Newton, with the shape held in the first step. */
    private static Optional<SpotFit> fit(float[] frame, int width, int pixel, double sigmaX, double sigmaY) {
        int hole = holeRadius(frame, width, pixel);
        Window window = new Window(frame, width, pixel, reach(sigmaX, hole), reach(sigmaY, hole));
        if (!window.fits() || hole > PsfSigma.MAXIMUM) {
            return Optional.empty();
        }
        double[] p = {0, 0, 0, 0, 0, 0, Math.log(sigmaX), Math.log(sigmaY)};
        double[] step = new double[p.length];
        double[] damping = new double[p.length];
        BandedSystem system = new BandedSystem();
        double misfit = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            misfit = linearise(window, p, system);
            for (int i = X; i < p.length; i++) {
                damping[i] = iteration == 0 ? Double.POSITIVE_INFINITY : 0.004 * system.diagonal(i);
            }
            if (Double.isNaN(system.solve(damping, step))) {
                return Optional.empty();
            }
            for (int i = 0; i < p.length; i++) {
                p[i] += i < X ? step[i] : Math.max(-0.4, Math.min(0.4, step[i]));
            }
        }
        double x = Math.exp(p[LOG_SIGMA_X]);
        double y = Math.exp(p[LOG_SIGMA_Y]);
        return Optional.of(new SpotFit(x, y, p[HEIGHT], 1.8 * misfit / (p[HEIGHT] * Math.sqrt(Math.PI * x * y))));
    }

    private static int reach(double sigma, int hole) {
        return Math.max(2, (int) Math.ceil(Math.hypot(2.5 * sigma, hole)));
    }

    /** Returns the root mean square of the misfit. */
    private static double linearise(Window window, double[] p, BandedSystem system) {
        double[] slopes = new double[p.length];
        double sigmaX = Math.exp(p[LOG_SIGMA_X]);
        double sigmaY = Math.exp(p[LOG_SIGMA_Y]);
        double squares = 0;
        int count = 0;
        system.reset(p.length, p.length - 1);
        for (int dy = -window.reachY; dy <= window.reachY; dy++) {
            for (int dx = -window.reachX; dx <= window.reachX; dx++) {
                float value = window.frame[window.pixel + dy * window.width + dx];
                if (Float.isNaN(value)) {
                    continue;
                }
                double u = (dx - p[X]) / sigmaX;
                double v = (dy - p[Y]) / sigmaY;
                double bell = Math.exp(-(u * u + v * v) / 2);
                slopes[HEIGHT] = bell;
                slopes[GROUND] = 1;
                slopes[SLOPE_X] = dx;
                slopes[SLOPE_Y] = dy;
                slopes[X] = p[HEIGHT] * bell * u / sigmaX;
                slopes[Y] = p[HEIGHT] * bell * v / sigmaY;
                slopes[LOG_SIGMA_X] = p[HEIGHT] * bell * u * u;
                slopes[LOG_SIGMA_Y] = p[HEIGHT] * bell * v * v;
                double misfit = p[HEIGHT] * bell + p[GROUND] + p[SLOPE_X] * dx + p[SLOPE_Y] * dy - value;
                system.addSquare(ALL, slopes, p.length, 1, misfit);
                squares += misfit * misfit;
                count++;
            }
        }
        return Math.sqrt(squares / Math.max(1, count - p.length));
    }
}
