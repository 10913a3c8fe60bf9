package unravel.simulate;

/** Adds the images of sources to frames. It is written apart from the solver's PSF, which it is there to test. */
final class SourcePainter {
    // In standard deviations of the main lobe.
    private static final double REACH = 4.5;
    private static final double LOBE_OFFSET = 3.6;
    private static final double LOBE_WIDTH = 0.6;

    private final int width;
    private final int height;
    private final Scene.Beam beam;
    private final double[] across;

    SourcePainter(int width, int height, Scene.Beam beam) {
        this.width = width;
        this.height = height;
        this.beam = beam;
        this.across = new double[width];
    }

    /** Adds a source as an intensity, whose side lobes are positive. */
    void paint(TrueSource source, float[][] frames) {
        for (int i = 0; i < source.x().length; i++) {
            add(frames[source.firstFrame() + i], source.x()[i], source.y()[i], source.amplitude()[i], beam.sideLobe());
        }
    }

    /** Adds a source as an echo with the given phase in each frame, whose side lobes are in opposite phase. */
    void paintEcho(TrueSource source, double[] phase, float[][] real, float[][] imaginary) {
        for (int i = 0; i < phase.length; i++) {
            int frame = source.firstFrame() + i;
            double amplitude = source.amplitude()[i];
            add(real[frame], source.x()[i], source.y()[i], amplitude * Math.cos(phase[i]), -beam.sideLobe());
            add(imaginary[frame], source.x()[i], source.y()[i], amplitude * Math.sin(phase[i]), -beam.sideLobe());
        }
    }

    private void add(float[] frame, double x, double y, double peak, double lobe) {
        double sigmaX = beam.sigmaX() * Scene.atDepth(beam.growth(), y, height);
        double reachX = sigmaX * (lobe == 0 ? REACH : LOBE_OFFSET + REACH * LOBE_WIDTH);
        int left = Math.max(0, (int) Math.ceil(x - reachX));
        int right = Math.min(width - 1, (int) Math.floor(x + reachX));
        for (int column = left; column <= right; column++) {
            double distance = Math.abs(column - x) / sigmaX;
            across[column] = bell(distance) + (lobe == 0 ? 0 : lobe * bell((distance - LOBE_OFFSET) / LOBE_WIDTH));
        }
        int top = Math.max(0, (int) Math.ceil(y - REACH * beam.sigmaY()));
        int bottom = Math.min(height - 1, (int) Math.floor(y + REACH * beam.sigmaY()));
        for (int row = top; row <= bottom; row++) {
            double level = peak * bell((row - y) / beam.sigmaY());
            for (int column = left; column <= right; column++) {
                frame[row * width + column] += (float) (level * across[column]);
            }
        }
    }

    private static double bell(double distance) {
        return Math.exp(-distance * distance / 2);
    }
}
