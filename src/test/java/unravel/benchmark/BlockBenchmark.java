package unravel.benchmark;

import java.util.List;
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
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.PreparedBlock;
import unravel.settings.Settings;
import unravel.simulate.Scene;
import unravel.support.Workers;

/** A 78 x 118 x 800 IQ block from raw frames to tracks, in the heap that it is promised to fit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 2)
@Measurement(iterations = 5)
public class BlockBenchmark {
    private final Stack raw = Scene.IQ_BLOCK.simulate(1).stack();
    private final Workers workers = Workers.everyCore();

    @Benchmark
    public BlockResult wholeBlock() {
        return PreparedBlock.of(raw, Settings.DEFAULTS, workers)
                .solve(Settings.DEFAULTS.model(), List.of(), progress -> {}, workers);
    }
}
