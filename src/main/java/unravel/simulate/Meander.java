package unravel.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A vessel of a {@link Scene}: a centre line with a smoothly changing curvature, sampled at equal steps along its length.
 *
 * @param speed on the centre line, in pixels per frame
 */
record Meander(double[] x, double[] y, double[] heading, double speed, double radius) {
    private static final double STEP = 0.25;
    private static final double TRUNK_LENGTH = 130;
    private static final double PIXELS_PER_TRUNK = 1000;
    private static final int BRANCHES_PER_TRUNK = 2;

    /** Fast trunks with slower branches, equally close together in a field of any size. */
    static List<Meander> network(Scene scene, SplittableRandom random) {
        List<Meander> vessels = new ArrayList<>();
        long trunks = Math.max(2, Math.round(scene.width() * (double) scene.height() / PIXELS_PER_TRUNK));
        for (int i = 0; i < trunks; i++) {
            Meander trunk = meander(TRUNK_LENGTH, random.nextDouble(2 * Math.PI), 0, speed(scene, 0.5, random), random);
            trunk.pin(
                    trunk.x.length / 2,
                    scene.width() * random.nextDouble(0.1, 0.9),
                    scene.height() * random.nextDouble(0.1, 0.9));
            vessels.add(trunk);
            for (int j = 0; j < BRANCHES_PER_TRUNK; j++) {
                int fork = (int) (trunk.x.length * random.nextDouble(0.25, 0.65));
                double departure = random.nextDouble(0.6, 1.2) * (j % 2 == 0 ? 1 : -1);
                double speed = speed(scene, 0, random);
                Meander branch = meander(TRUNK_LENGTH / 2, trunk.heading[fork], departure, speed, random);
                branch.pin(0, trunk.x[fork], trunk.y[fork]);
                vessels.add(branch);
            }
        }
        return vessels;
    }

    double length() {
        return (x.length - 1) * STEP;
    }

    /** The column of the point that lies {@code offset} to the side of the centre line. */
    double xAt(double arc, double offset) {
        return interpolate(x, arc) - offset * Math.sin(interpolate(heading, arc));
    }

    double yAt(double arc, double offset) {
        return interpolate(y, arc) + offset * Math.cos(interpolate(heading, arc));
    }

    private static double interpolate(double[] samples, double arc) {
        int index = Math.min(samples.length - 2, (int) (arc / STEP));
        return samples[index] + (arc / STEP - index) * (samples[index + 1] - samples[index]);
    }

    /** Log-uniform, over the half of the scene's range that starts at the given share of it. */
    private static double speed(Scene scene, double from, SplittableRandom random) {
        Scene.Flow flow = scene.flow();
        return flow.minSpeed() * Math.pow(flow.maxSpeed() / flow.minSpeed(), from + random.nextDouble(0.5));
    }

    /** Starts at the origin, and turns by {@code departure} over its first stretch. Fast vessels bend less. */
    private static Meander meander(
            double length, double firstHeading, double departure, double speed, SplittableRandom random) {
        int samples = (int) (length / STEP) + 1;
        double[] heading = new double[samples];
        for (int i = 0; i < samples; i++) {
            heading[i] = firstHeading + departure * Math.tanh(i * STEP / 12);
        }
        for (double wavelength : new double[] {190, 85, 45}) {
            double swing = random.nextDouble(0.3, 1) * Math.sqrt(wavelength) / 22 / Math.max(1, speed);
            double phase = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < samples; i++) {
                heading[i] += swing * (Math.sin(phase + 2 * Math.PI * i * STEP / wavelength) - Math.sin(phase));
            }
        }
        double[] x = new double[samples];
        double[] y = new double[samples];
        for (int i = 1; i < samples; i++) {
            double direction = (heading[i - 1] + heading[i]) / 2;
            x[i] = x[i - 1] + STEP * Math.cos(direction);
            y[i] = y[i - 1] + STEP * Math.sin(direction);
        }
        return new Meander(x, y, heading, speed, Math.min(1.5, 0.15 + speed));
    }

    private void pin(int sample, double column, double row) {
        double dx = column - x[sample];
        double dy = row - y[sample];
        for (int i = 0; i < x.length; i++) {
            x[i] += dx;
            y[i] += dy;
        }
    }
}
