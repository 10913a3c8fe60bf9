package unravel.benchmark;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.track.Camera;
import unravel.figure.track.LiftedView;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackColouring;
import unravel.figure.track.TrackDrawing;
import unravel.imaging.Stack;
import unravel.simulate.Example;
import unravel.simulate.Simulation;

/** One painting of the lifted view and of the overlay, as the window does it. While dragged, they draw 6,000 tracks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class TrackViewsBenchmark {
    @Param({"2000", "6000", "100000"})
    public int tracks;

    private final BufferedImage screen = new BufferedImage(760, 700, BufferedImage.TYPE_INT_ARGB_PRE);
    private Picture lifted;
    private Picture overlay;

    @Setup
    public void simulate() {
        Simulation simulation = Example.VESSELS.simulate();
        Stack stack = simulation.stack();
        List<Track> truth = simulation.truth();
        // Shifting copies the samples, as a real result's tracks each have their own.
        List<Track> many = IntStream.range(0, tracks)
                .mapToObj(i -> truth.get(i % truth.size()).shifted(1, i % 3, 0).renumbered(i, 0))
                .toList();
        FieldOfView field = new FieldOfView(stack.width(), stack.height(), stack.calibration());
        TrackDrawing drawing = new TrackDrawing(many, TrackColouring.HEADING, Set.of(), false, true);
        FrameImage image = FrameImage.projectionOf(stack);
        lifted = new LiftedView(field, image, drawing, Camera.HOME);
        overlay = new Overlay(field, image, drawing, null, List.of(), null, Magnifier.WHOLE);
    }

    @Benchmark
    public BufferedImage lifted() {
        return painted(lifted);
    }

    @Benchmark
    public BufferedImage overlay() {
        return painted(overlay);
    }

    private BufferedImage painted(Picture picture) {
        Graphics2D graphics = screen.createGraphics();
        picture.paint(graphics, screen.getWidth(), screen.getHeight(), Ground.LIGHT);
        graphics.dispose();
        return screen;
    }
}
