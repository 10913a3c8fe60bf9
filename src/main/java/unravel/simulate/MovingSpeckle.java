package unravel.simulate;

import java.util.SplittableRandom;
import unravel.simulate.echo.ImageGrid;
import unravel.simulate.echo.MainLobe;
import unravel.simulate.flow.Deformation;
import unravel.simulate.flow.Place;

/**
 * The echo of tissue: speckle with the grain of the PSF, brighter in some parts than in others. Its envelope is kept
 * on a fine grid and its carrier is computed, so that it moves correctly however coarse the pixels are.
 */
final class MovingSpeckle {
    private static final double SAMPLES_PER_SIGMA = 3;
    /** How far the tissue's brightness swings about its mean. */
    private static final double CONTRAST = 0.45;

    private final ImageGrid grid;
    private final Deformation deformation;
    private final Deformation.Pattern[] patterns;
    private final double carrier;
    private final double margin;
    private final double stepX;
    private final double stepY;
    private final int columns;
    private final float[] restReal;
    private final float[] restImaginary;

    /**
     * Draws the tissue at rest.
     *
     * @param carrier the phase's turns for each wavelength of depth
     * @param level the root mean square of its magnitude
     */
    MovingSpeckle(
            UltrasoundScene scene,
            Deformation deformation,
            MainLobe lobe,
            double carrier,
            double level,
            SplittableRandom random) {
        this.grid = scene.grid();
        this.deformation = deformation;
        this.carrier = carrier;
        margin = 1 + 1.1 * (scene.body().breath() + scene.body().beat());
        stepX = lobe.sigmaX() / SAMPLES_PER_SIGMA;
        stepY = lobe.sigmaDepth() / SAMPLES_PER_SIGMA;
        columns = 2 + (int) ((scene.sampling().fieldWidth() + 2 * margin) / stepX);
        int rows = 2 + (int) ((scene.sampling().fieldHeight() + 2 * margin) / stepY);
        RandomField field = new RandomField(columns, rows, SAMPLES_PER_SIGMA);
        restReal = field.next(random);
        restImaginary = field.next(random);
        shade(level, random);
        patterns = new Deformation.Pattern[grid.width() * grid.height()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                patterns[row * grid.width() + column] =
                        deformation.patternAt(new Place(column * grid.step(), row * grid.step()));
            }
        }
    }

    void addTo(int frame, float[] real, float[] imaginary) {
        Deformation.Moment moment = deformation.momentAt(frame);
        for (int row = 0, pixel = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++, pixel++) {
                double x = column * grid.step() - moment.shiftX(patterns[pixel]);
                double y = row * grid.step() - moment.shiftY(patterns[pixel]);
                double re = sample(restReal, x, y);
                double im = sample(restImaginary, x, y);
                double cos = Math.cos(2 * Math.PI * carrier * y);
                double sin = Math.sin(2 * Math.PI * carrier * y);
                real[pixel] += (float) (re * cos - im * sin);
                imaginary[pixel] += (float) (re * sin + im * cos);
            }
        }
    }

    private void shade(double level, SplittableRandom random) {
        double phaseX = random.nextDouble(2 * Math.PI);
        double phaseY = random.nextDouble(2 * Math.PI);
        double eachPart = level / Math.sqrt(2 * (1 + CONTRAST * CONTRAST / 4));
        for (int row = 0, i = 0; i < restReal.length; row++) {
            double swing = CONTRAST * Math.sin(phaseY + row * stepY / 6);
            for (int column = 0; column < columns; column++, i++) {
                float gain = (float) (eachPart * (1 + swing * Math.sin(phaseX + column * stepX / 9)));
                restReal[i] *= gain;
                restImaginary[i] *= gain;
            }
        }
    }

    private double sample(float[] image, double x, double y) {
        double column = (x + margin) / stepX;
        double row = (y + margin) / stepY;
        int index = ((int) row) * columns + (int) column;
        double across = column - (int) column;
        double upper = image[index] + across * (image[index + 1] - image[index]);
        double lower = image[index + columns] + across * (image[index + columns + 1] - image[index + columns]);
        return upper + (row - (int) row) * (lower - upper);
    }
}
