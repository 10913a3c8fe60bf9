package unravel.benchmark;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
import unravel.analysis.Analysis;
import unravel.analysis.Feature;
import unravel.analysis.FeatureTable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.SimulatedTracks;
import unravel.analysis.TrackFilter;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.map.MapMarks;
import unravel.figure.map.MapPicture;
import unravel.support.Workers;

/** What the window does to show a map of 100,000 tracks of 20 to 80 frames, in a view of 1000 by 640. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Djava.awt.headless=true")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ManyTracksBenchmark {
    private static final FieldOfView FIELD = new FieldOfView(118, 78, SimulatedTracks.SQUARE);

    @Param({"DENSITY", "DIRECTION"})
    public MapKind kind;

    private final BufferedImage screen = new BufferedImage(1000, 640, BufferedImage.TYPE_INT_ARGB_PRE);
    private FeatureTable features;
    private MapPicture map;
    private int step;

    @Setup
    public void load() {
        features = new FeatureTable(SimulatedTracks.network(100_000, FIELD.width(), FIELD.height(), 1), FIELD.units());
        changeFilter();
    }

    /** From the new limit to the painted map. Nearly every track passes, which is the slowest case. */
    @Benchmark
    public BufferedImage changeFilter() {
        TrackFilter filter = TrackFilter.NONE.with(new TrackFilter.Limit(Feature.DURATION, 21.0 + step++ % 2, null));
        List<Track> shown = features.kept(Analysis.DEFAULTS.withFilter(filter));
        MapOptions options = MapOptions.DEFAULTS.withKind(kind);
        map = MapPicture.of(VesselMap.of(shown, FIELD, options, Workers.everyCore()), options);
        return paint(map);
    }

    @Benchmark
    public BufferedImage pan() {
        return paint(map.with(new Magnifier(1.5, 0.35 + 0.003 * (step++ % 100), 0.5), MapMarks.NONE));
    }

    private BufferedImage paint(Picture picture) {
        Graphics2D graphics = screen.createGraphics();
        picture.paint(graphics, screen.getWidth(), screen.getHeight(), Ground.LIGHT);
        graphics.dispose();
        return screen;
    }
}
