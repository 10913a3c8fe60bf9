package unravel.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import unravel.curve.Sketch;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;

/** Frames of spots in white noise of size 1, drawn from a formula that need not be the solver's. */
public final class Spots {
    public static final int WIDTH = 72;
    public static final int HEIGHT = 56;

    /** The real and imaginary light at a distance from the {@code source}-th source, which is at x. */
    public interface Shape {
        double[] at(int source, double x, double dx, double dy);
    }

    public static final Shape ROUND =
            (source, x, dx, dy) -> new double[] {Math.exp(-(dx * dx + dy * dy) / (2 * 1.3 * 1.3)), 0};

    private Spots() {}

    /** Straight paths in rows of their own, with masses by number. */
    public static List<Sketch> lanes(int count, int frames, double speed, IntToDoubleFunction mass) {
        List<Sketch> paths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Sketch path = Sketch.blank(0, frames - 1);
            for (int t = 0; t < frames; t++) {
                double x = WIDTH / 2.0 + (i % 3 - 1) * 9 + (i % 2 == 0 ? speed : -speed) * (t - frames / 2.0);
                path.set(t, x, (i + 0.7) * HEIGHT / (count + 0.4) + 0.013 * t, mass.applyAsDouble(i));
            }
            paths.add(path);
        }
        return paths;
    }

    public static Stack draw(List<Sketch> paths, Shape shape, boolean complex) {
        Random random = new Random(7);
        int frames = paths.stream().mapToInt(Sketch::last).max().orElseThrow() + 1;
        float[][][] parts = new float[2][frames][WIDTH * HEIGHT];
        for (float[][] part : parts) {
            for (float[] frame : part) {
                for (int pixel = 0; pixel < frame.length; pixel++) {
                    frame[pixel] = (float) random.nextGaussian();
                }
            }
        }
        for (int source = 0; source < paths.size(); source++) {
            Sketch path = paths.get(source);
            for (int t = path.first(); t <= path.last(); t++) {
                double phase = complex ? source + 0.9 * t : 0;
                for (int row = Math.max(0, (int) path.yAt(t) - 8); row < Math.min(HEIGHT, path.yAt(t) + 9); row++) {
                    for (int column = Math.max(0, (int) path.xAt(t) - 12);
                            column < Math.min(WIDTH, path.xAt(t) + 13);
                            column++) {
                        double[] light = shape.at(source, path.xAt(t), column - path.xAt(t), row - path.yAt(t));
                        parts[0][t][row * WIDTH + column] +=
                                (float) (path.massAt(t) * (light[0] * Math.cos(phase) - light[1] * Math.sin(phase)));
                        parts[1][t][row * WIDTH + column] +=
                                (float) (path.massAt(t) * (light[0] * Math.sin(phase) + light[1] * Math.cos(phase)));
                    }
                }
            }
        }
        return new Stack(WIDTH, HEIGHT, parts[0], complex ? parts[1] : null, Calibration.UNKNOWN, 1);
    }
}
