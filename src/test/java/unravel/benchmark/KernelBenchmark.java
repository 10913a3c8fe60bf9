package unravel.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import unravel.imaging.Convolution;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.FrameLayout;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.SpotForm;
import unravel.support.BandedSystem;

/** The solver's hottest loops, at the sizes of a block of IQ. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private static final int WIDTH = 118;
    private static final int HEIGHT = 78;
    private static final int UNKNOWNS = 160;
    private static final int BAND = 32;

    private final Psf psf = Psf.gaussian(1.8, 0.8);
    private final FrameLayout layout = new FrameLayout(WIDTH, HEIGHT, true);
    private final Footprint footprint = new Footprint(psf, layout);
    private final Convolution filter = Convolution.gaussian(WIDTH, HEIGHT, psf.sigmaX(), psf.sigmaY());
    private final float[] real = new float[layout.length()];
    private final float[] imaginary = new float[layout.length()];
    private final float[] weights = new float[layout.length()];
    private final float[] filtered = new float[WIDTH * HEIGHT];
    private final double[] products = new double[6];
    private final double[] gram = new double[18];
    private final BandedSystem system = new BandedSystem();
    private final double[] damping = new double[UNKNOWNS];
    private final double[] step = new double[UNKNOWNS];

    @Setup
    public void fill() {
        Random random = new Random(1);
        for (int pixel = 0; pixel < real.length; pixel++) {
            real[pixel] = (float) random.nextGaussian();
            imaginary[pixel] = (float) random.nextGaussian();
        }
        Arrays.fill(weights, 1);
        system.reset(UNKNOWNS, BAND);
        for (int row = 0; row < UNKNOWNS; row++) {
            system.addGradient(row, random.nextGaussian());
            for (int column = Math.max(0, row - BAND); column < row; column++) {
                system.add(row, column, random.nextGaussian());
            }
        }
        Arrays.fill(damping, 100);
    }

    @Benchmark
    public double[] correlateOneSource() {
        footprint.place(40.3, 31.7, SpotForm.USUAL).measure(weights, real, imaginary, products, gram);
        return products;
    }

    @Benchmark
    public float[] filterOneFrame() {
        filter.apply(real, filtered);
        return filtered;
    }

    @Benchmark
    public double solveForTwoCurves() {
        return system.solve(damping, step);
    }
}
