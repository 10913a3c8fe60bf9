package unravel.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import unravel.imaging.Stack;
import unravel.preprocess.Cleaner;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Cleaning;
import unravel.settings.PassBand;
import unravel.simulate.Scene;
import unravel.support.Workers;

/** The cleaning kernels on a 78 x 118 x 800 IQ block. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class CleanerBenchmark {
    private final Stack withTissue = Scene.IQ_BLOCK.simulate(1).stack();
    private final Stack withoutTissue =
            Scene.IQ_BLOCK.withTissue(null).simulate(1).stack();
    private final Workers workers = Workers.everyCore();

    /** With nothing to remove, this is the sample and the Lanczos iteration alone. */
    @Benchmark
    public Cleaned searchForTissue() {
        return Cleaner.clean(withoutTissue, Cleaning.DEFAULTS, workers);
    }

    @Benchmark
    public Cleaned automaticRank() {
        return Cleaner.clean(withTissue, Cleaning.DEFAULTS, workers);
    }

    /** Mostly the projection. */
    @Benchmark
    public Cleaned fortyVectors() {
        return Cleaner.clean(withTissue, Cleaning.DEFAULTS.withClutterRank(40), workers);
    }

    @Benchmark
    public Cleaned bandPass() {
        Cleaning cleaning = Cleaning.DEFAULTS.withClutterRank(0).withPassBand(new PassBand(50, 250, true));
        return Cleaner.clean(withTissue, cleaning, workers);
    }
}
