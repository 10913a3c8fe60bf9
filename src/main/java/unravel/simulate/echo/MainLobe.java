package unravel.simulate.echo;

/** The size of a point's image, as the deviations of a Gaussian that is as wide at half its height. */
public record MainLobe(double sigmaX, double sigmaDepth) {
    private static final int SAMPLES = 801;
    private static final double STEP = 0.02;
    private static final double HALF_LINE = STEP * (SAMPLES - 1) / 2;

    /** Measured on the image of a point under the array's centre. */
    public static MainLobe of(Beamformer beamformer, EchoPulse pulse, double depth) {
        return new MainLobe(
                sigma(beamformer, pulse, depth, new ImageGrid(SAMPLES, 1, STEP, -HALF_LINE, depth)),
                sigma(beamformer, pulse, depth, new ImageGrid(1, SAMPLES, STEP, 0, depth - HALF_LINE)));
    }

    private static double sigma(Beamformer beamformer, EchoPulse pulse, double depth, ImageGrid line) {
        float[] real = new float[SAMPLES];
        float[] imaginary = new float[SAMPLES];
        beamformer.add(pulse, 0, depth, 1, line, real, imaginary);
        int bright = 1;
        for (int side = -1; side <= 1; side += 2) {
            for (int i = SAMPLES / 2 + side; i >= 0 && i < SAMPLES; i += side) {
                if (Math.hypot(real[i], imaginary[i]) < 0.5) {
                    break;
                }
                bright++;
            }
        }
        return bright * STEP / Math.sqrt(8 * Math.log(2));
    }
}
