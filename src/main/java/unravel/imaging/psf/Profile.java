package unravel.imaging.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A smooth function of the distance from a source along one axis, in pixels. It is 0 beyond its samples. */
public final class Profile {
    private final double step;
    private final int half;
    private final double[] samples;

    private Profile(double step, double[] samples) {
        this.step = step;
        this.samples = samples;
        half = samples.length / 2;
    }

    /** Samples a function at steps from {@code -reach} to {@code reach}. */
    public static Profile of(double step, double reach, DoubleUnaryOperator function) {
        int half = (int) Math.ceil(reach / step);
        double[] samples = new double[2 * half + 1];
        Arrays.setAll(samples, i -> function.applyAsDouble((i - half) * step));
        return new Profile(step, samples);
    }

    public static Profile gaussian(double sigma, double reach) {
        return of(sigma / 6, reach, offset -> Math.exp(-offset * offset / (2 * sigma * sigma)));
    }

    /** Another function, sampled where this one is. */
    public Profile resampled(DoubleUnaryOperator function) {
        double[] values = new double[samples.length];
        Arrays.setAll(values, i -> function.applyAsDouble((i - half) * step));
        return new Profile(step, values);
    }

    public double step() {
        return step;
    }

    public double reach() {
        return half * step;
    }

    /** Catmull-Rom interpolation. */
    public double at(double offset) {
        double position = offset / step + half;
        int cell = (int) Math.floor(position);
        double s = position - cell;
        double before = sample(cell - 1);
        double from = sample(cell);
        double to = sample(cell + 1);
        double after = sample(cell + 2);
        return from
                + s
                        / 2
                        * (to
                                - before
                                + s
                                        * (2 * before
                                                - 5 * from
                                                + 4 * to
                                                - after
                                                + s * (3 * (from - to) + after - before)));
    }

    /** The integral of the product of the two. */
    public double dot(DoubleUnaryOperator other) {
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            sum += samples[i] * other.applyAsDouble((i - half) * step);
        }
        return sum * step;
    }

    /** This profile and two of its length that are orthogonal to it, with which it can be shifted and widened. */
    public List<Profile> withVariants(Profile bell) {
        List<Profile> profiles = new ArrayList<>(List.of(this));
        double norm = dot(this::at);
        for (int power = 1; power <= 2; power++) {
            int exponent = power;
            Profile variant = resampled(offset -> Math.pow(offset, exponent) * bell.at(offset));
            for (Profile earlier : profiles) {
                Profile before = variant;
                double share = before.dot(earlier::at) / norm;
                variant = resampled(offset -> before.at(offset) - share * earlier.at(offset));
            }
            Profile orthogonal = variant;
            double factor = Math.sqrt(norm / orthogonal.dot(orthogonal::at));
            profiles.add(resampled(offset -> factor * orthogonal.at(offset)));
        }
        return profiles;
    }

    private double sample(int index) {
        return index < 0 || index >= samples.length ? 0 : samples[index];
    }
}
