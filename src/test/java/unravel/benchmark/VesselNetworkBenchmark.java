package unravel.benchmark;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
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
import unravel.analysis.FieldOfView;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.support.Cancellation;
import unravel.support.Workers;
import unravel.vessel.FlowingTracks;
import unravel.vessel.Tube;
import unravel.vessel.measure.RegionFigures;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;
import unravel.vessel.network.VesselNetwork;

/** The vessels of 100,000 tracks in 125 blocks: 90,000 in winding, pulsing tubes that cross, and 10,000 strays. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Djava.awt.headless=true")
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class VesselNetworkBenchmark {
    private static final int SIDE = 160;
    private static final int TUBES = 300;
    private static final FieldOfView FIELD = new FieldOfView(SIDE, SIDE, SimulatedTracks.SQUARE);

    private List<Track> tracks;

    @Setup
    public void draw() {
        Random random = new Random(1);
        FlowingTracks flow =
                new FlowingTracks(2).inBlocks(125, 800).beating(160, 0.1).withNoise(0.05);
        for (int tube = 0; tube < TUBES; tube++) {
            double x = random.nextDouble(30, SIDE - 30);
            double y = random.nextDouble(30, SIDE - 30);
            double heading = random.nextDouble(2 * Math.PI);
            double bends = random.nextDouble(2, 12);
            double radius = 0.2 + 1.3 * Math.pow(random.nextDouble(), 3);
            DoubleUnaryOperator along = s -> 60 * (s - 0.5);
            DoubleUnaryOperator aside = s -> 3 * Math.sin(bends * s);
            Tube winding = Tube.along(
                    s -> x + Math.cos(heading) * along.applyAsDouble(s) - Math.sin(heading) * aside.applyAsDouble(s),
                    s -> y + Math.sin(heading) * along.applyAsDouble(s) + Math.cos(heading) * aside.applyAsDouble(s),
                    radius,
                    0.3 + radius / 2);
            flow.through(winding.pulsing(0.4), 90_000 / TUBES);
        }
        tracks = flow.withStrays(10_000, SIDE).tracks();
    }

    @Benchmark
    public VesselNetwork network() {
        return VesselNetwork.of(tracks, FIELD, Grain.ofOnePixel(FIELD), new Cancellation());
    }

    /** The network, the heartbeat, every vessel's numbers and the whole field's figures. The first round is cold. */
    @Benchmark
    public List<RegionFigures> measure() {
        Workers workers = Workers.everyCore();
        VesselStudy study = VesselStudy.of(tracks, FIELD, Grain.ofOnePixel(FIELD), workers);
        return RegionFigures.of(study, List.of(), workers.cancellation());
    }
}
