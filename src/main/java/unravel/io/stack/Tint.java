package unravel.io.stack;

/**
 * Tells tinted frames from frames with separate channels. Under a tint, a pixel's colour follows from its brightness.
 * Only changes between frames are judged, so that coloured text and logos do not count.
 */
final class Tint {
    private static final int LEVELS = 64;
    // Lossy compression blurs colour more than brightness. Two independent channels of like strength leave 0.3 or more.
    private static final double MOST_UNEXPLAINED = 0.12;

    private final double darkest;
    private final double levelsPerUnit;
    // For each level of brightness, the mean excess of each colour over the brightness.
    private final double[][] excess = new double[LEVELS + 1][3];

    private Tint(double[][][] frames) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double[][] rgb : frames) {
            for (int pixel = 0; pixel < rgb[0].length; pixel++) {
                double brightness = brightness(rgb, pixel);
                least = brightness < least ? brightness : least;
                most = brightness > most ? brightness : most;
            }
        }
        darkest = least;
        levelsPerUnit = LEVELS / (most - least);
        learn(frames);
    }

    /** Luma as in ITU-R BT.601, which is the part that JPEG and video keep at full resolution. */
    static double brightness(double red, double green, double blue) {
        return green + 0.299 * (red - green) + 0.114 * (blue - green);
    }

    /** {@code frames} is {@code [frame][colour][pixel]}. */
    static boolean explains(double[][][] frames) {
        Tint tint = new Tint(frames);
        double change = 0;
        double unexplained = 0;
        for (int frame = 1; frame < frames.length; frame++) {
            double[][] before = frames[frame - 1];
            double[][] after = frames[frame];
            for (int pixel = 0; pixel < after[0].length; pixel++) {
                double from = brightness(before, pixel);
                double to = brightness(after, pixel);
                double asGrey = 0;
                double asTinted = 0;
                for (int colour = 0; colour < 3 && Double.isFinite(to - from); colour++) {
                    double step = after[colour][pixel] - before[colour][pixel];
                    double beyondGrey = step - (to - from);
                    double beyondTint = beyondGrey - (tint.excessAt(to, colour) - tint.excessAt(from, colour));
                    change += step * step;
                    asGrey += beyondGrey * beyondGrey;
                    asTinted += beyondTint * beyondTint;
                }
                // A dual view has a grey pane beside the tinted one.
                unexplained += Math.min(asGrey, asTinted);
            }
        }
        return unexplained < MOST_UNEXPLAINED * change;
    }

    /** Pixels weigh by how colourful they are, so that a grey pane does not dilute the tint. */
    private void learn(double[][][] frames) {
        double[] weights = new double[LEVELS + 1];
        for (int frame = 0; frame < frames.length; frame++) {
            double[][] rgb = frames[frame];
            double[][] next = frames[(frame + 1) % frames.length];
            for (int pixel = 0; pixel < rgb[0].length; pixel++) {
                double brightness = brightness(rgb, pixel);
                if (Math.abs(brightness - brightness(next, pixel)) > 0) {
                    int level = (int) Math.round(level(brightness));
                    double weight = Math.abs(rgb[0][pixel] - brightness) + Math.abs(rgb[2][pixel] - brightness);
                    weights[level] += weight;
                    for (int colour = 0; colour < 3; colour++) {
                        excess[level][colour] += weight * (rgb[colour][pixel] - brightness);
                    }
                }
            }
        }
        for (int level = 0; level <= LEVELS; level++) {
            for (int colour = 0; colour < 3; colour++) {
                excess[level][colour] = weights[level] > 0
                        ? excess[level][colour] / weights[level]
                        : excess[Math.max(0, level - 1)][colour];
            }
        }
    }

    private double excessAt(double brightness, int colour) {
        double level = level(brightness);
        int below = Math.min(LEVELS - 1, (int) level);
        return excess[below][colour] + (level - below) * (excess[below + 1][colour] - excess[below][colour]);
    }

    private double level(double brightness) {
        return Math.min(LEVELS, (brightness - darkest) * levelsPerUnit);
    }

    private static double brightness(double[][] rgb, int pixel) {
        return brightness(rgb[0][pixel], rgb[1][pixel], rgb[2][pixel]);
    }
}
