package unravel.imaging.psf;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import unravel.support.Quantiles;

/** The image of a source of height 1, anywhere in the field. A {@link Footprint} lays it on pixels. */
public final class Psf {

    /** In standard deviations. */
    private static final double GAUSSIAN_REACH = 3.2;

    private static final double FAINTEST_OF_GAUSSIAN = 0.005;

    private static final double HALF_WIDTH_PER_SIGMA = Math.sqrt(2 * Math.log(2));

    private final PsfShape shape;
    private final double reachX;
    private final double reachY;
    private final double[] sigmasX;
    private final double[] sigmasY;
    private final double sigmaX;
    private final double sigmaY;
    private final PsfTable usual;
    private final Map<SpotForm, PsfTable> byForm = new ConcurrentHashMap<>();

    private Psf(PsfShape shape, double faintest) {
        this.shape = shape;
        sigmasX = new double[shape.anchors().count()];
        sigmasY = sigmasX.clone();
        Arrays.setAll(sigmasX, anchor -> width(anchor, shape.across()[0][0][0].step(), 0));
        Arrays.setAll(sigmasY, anchor -> width(anchor, 0, shape.down().get(0).step()));
        sigmaX = Quantiles.of(sigmasX.clone(), 0.5);
        sigmaY = Quantiles.of(sigmasY.clone(), 0.5);
        double[] extent = extent(faintest);
        reachX = Math.max(GAUSSIAN_REACH * sigmaX, extent[0]);
        reachY = Math.max(GAUSSIAN_REACH * sigmaY, extent[1]);
        usual = PsfTable.of(shape, reachX, reachY, 1);
    }

    /** Tails that stay below {@code faintest} are cut off: they would only cost time. */
    public static Psf of(PsfShape shape, double faintest) {
        return new Psf(shape, faintest);
    }

    public static Psf gaussian(double sigmaX, double sigmaY) {
        return new Psf(
                PsfShape.separable(Profile.gaussian(sigmaX, 5 * sigmaX), Profile.gaussian(sigmaY, 5 * sigmaY)),
                FAINTEST_OF_GAUSSIAN);
    }

    /** The standard deviation of the Gaussian that is as wide at half height, in most of the field. */
    public double sigmaX() {
        return sigmaX;
    }

    public double sigmaY() {
        return sigmaY;
    }

    /** The same at one of the {@link #shape}'s anchors. */
    public double sigmaX(int anchor) {
        return sigmasX[anchor];
    }

    public double sigmaY(int anchor) {
        return sigmasY[anchor];
    }

    /** One length for both axes. */
    public double sigma() {
        return Math.sqrt(sigmaX * sigmaY);
    }

    /** About the sum of squares of a source of height 1. */
    public double power() {
        return Math.PI * sigmaX * sigmaY;
    }

    /** The relative change of the width in x from the first row to the last. */
    public double growth() {
        int across = shape.anchors().across();
        return (sigmasX[sigmasX.length - across + across / 2] - sigmasX[across / 2]) / sigmaX;
    }

    public PsfShape shape() {
        return shape;
    }

    PsfTable table(SpotForm form) {
        return form.isUsual() ? usual : byForm.computeIfAbsent(form, this::tabulate);
    }

    private PsfTable tabulate(SpotForm form) {
        PsfTable wide = form.width() == 0 ? usual : PsfTable.of(shape, reachX, reachY, form.scaleX());
        // The table stretches the shape, and with it the turn of its phase.
        double turn = form.pitch() * SpotForm.PITCH_STEP * form.scaleY() / sigmaY;
        return turn == 0
                ? wide.stretched(shape.down(), reachY, form.scaleY())
                : wide.turned(shape.turning(turn), reachY, form.scaleY());
    }

    /** From the two places, one to each side along a step, where the magnitude falls to a half. */
    private double width(int anchor, double stepX, double stepY) {
        double half = shape.magnitude(anchor, 0, 0) / 2;
        double steps = 0;
        for (int side = -1; side <= 1; side += 2) {
            double last = 2 * half;
            double next = last;
            int i = 0;
            while (next > half) {
                i++;
                last = next;
                next = shape.magnitude(anchor, side * i * stepX, side * i * stepY);
            }
            steps += i - (half - next) / (last - next);
        }
        return steps * (stepX + stepY) / 2 / HALF_WIDTH_PER_SIGMA;
    }

    /** How far along each axis the magnitude, as a root mean square over the anchors, exceeds a level. */
    private double[] extent(double level) {
        double stepX = sigmaX / 2;
        double stepY = sigmaY / 2;
        int halfX = (int) (shape.across()[0][0][0].reach() / stepX);
        int halfY = (int) (shape.down().get(0).reach() / stepY);
        double[][] squares = new double[2 * halfY + 1][2 * halfX + 1];
        double[] extent = new double[2];
        for (int anchor = 0; anchor < sigmasX.length; anchor++) {
            double[][] image = shape.magnitudes(anchor, stepX, halfX, stepY, halfY);
            for (int row = 0; row < image.length; row++) {
                for (int column = 0; column <= 2 * halfX; column++) {
                    squares[row][column] += image[row][column] * image[row][column] / sigmasX.length;
                    if (squares[row][column] > level * level) {
                        extent[0] = Math.max(extent[0], (Math.abs(column - halfX) + 1) * stepX);
                        extent[1] = Math.max(extent[1], (Math.abs(row - halfY) + 1) * stepY);
                    }
                }
            }
        }
        return extent;
    }
}
