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
import unravel.motion.MotionMeter;
import unravel.motion.MotionRecord;
import unravel.settings.Steadying;
import unravel.simulate.UltrasoundScene;
import unravel.support.Workers;

/** Measuring the tissue's motion in a 96 x 72 x 400 IQ block. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class MotionBenchmark {
    private final Stack still = UltrasoundScene.BLOCK.withBeat(0).simulate(1).stack();
    private final Stack breathing = UltrasoundScene.BREATHING.simulate(1).stack();
    private final Workers workers = Workers.everyCore();

    /** What every still recording pays for the default setting. */
    @Benchmark
    public MotionRecord seeThatNothingMoves() {
        return MotionMeter.measure(still, Steadying.DEFAULTS, MotionMeter.Place.ALONE, workers);
    }

    @Benchmark
    public MotionRecord followEveryFrame() {
        return MotionMeter.measure(breathing, Steadying.DEFAULTS, MotionMeter.Place.ALONE, workers);
    }
}
