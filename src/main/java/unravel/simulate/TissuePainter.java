package unravel.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Adds speckle that moves in depth, which turns its phase and shifts its pattern. */
final class TissuePainter {
    private static final double SPECKLE_BLUR = 0.9;

    private TissuePainter() {}

    static void paint(Scene scene, Scene.Tissue tissue, float[][] real, float[][] imaginary, SplittableRandom random) {
        int width = scene.width();
        int pixels = width * scene.height();
        RandomField speckle = new RandomField(width, scene.height() + 2, SPECKLE_BLUR);
        float[] restReal = speckle.next(random);
        float[] restImaginary = speckle.next(random);
        double level = Scene.PEAK * Math.pow(10, tissue.decibels() / 20) / Math.sqrt(2);
        Mode[] modes = new Mode[tissue.modes()];
        Arrays.setAll(modes, index -> Mode.draw(scene, index, tissue.motion() / Math.sqrt(modes.length), random));
        double[] wavelengths = new double[pixels];
        for (int frame = 0; frame < scene.frames(); frame++) {
            Arrays.fill(wavelengths, 0);
            for (Mode mode : modes) {
                mode.addDisplacement(frame, wavelengths);
            }
            for (int pixel = 0; pixel < pixels; pixel++) {
                double rows = wavelengths[pixel] / scene.echo().pixelWavelengths();
                double re = level * shifted(restReal, pixel + width, width, rows);
                double im = level * shifted(restImaginary, pixel + width, width, rows);
                double cos = Math.cos(4 * Math.PI * wavelengths[pixel]);
                double sin = Math.sin(4 * Math.PI * wavelengths[pixel]);
                real[frame][pixel] += (float) (re * cos + im * sin);
                imaginary[frame][pixel] += (float) (im * cos - re * sin);
            }
        }
    }

    /** To first order in the shift. */
    private static double shifted(float[] image, int index, int width, double rows) {
        return image[index] - rows * (image[index + width] - image[index - width]) / 2;
    }

    /** A smooth pattern of displacement that swings at one rate. */
    private record Mode(double[] pattern, double rate, double phase) {
        static Mode draw(Scene scene, int index, double size, SplittableRandom random) {
            double waves = 0.3 + 0.4 * index;
            double direction = random.nextDouble(2 * Math.PI);
            double perColumn = 2 * Math.PI * waves * Math.cos(direction) / scene.width();
            double perRow = 2 * Math.PI * waves * Math.sin(direction) / scene.height();
            double offset = random.nextDouble(2 * Math.PI);
            double[] pattern = new double[scene.width() * scene.height()];
            for (int pixel = 0; pixel < pattern.length; pixel++) {
                int row = pixel / scene.width();
                int column = pixel % scene.width();
                pattern[pixel] = size * (0.6 + 0.4 * Math.sin(offset + perColumn * column + perRow * row));
            }
            double period = index == 0 ? 170 : random.nextDouble(70, 900);
            return new Mode(pattern, 2 * Math.PI / period, random.nextDouble(2 * Math.PI));
        }

        void addDisplacement(int frame, double[] wavelengths) {
            double swing = Math.sin(phase + rate * frame);
            for (int pixel = 0; pixel < pattern.length; pixel++) {
                wavelengths[pixel] += swing * pattern[pixel];
            }
        }
    }
}
