package unravel.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FeatureTable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.PowerDoppler;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.FrameImage;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.export.GifWriter;
import unravel.figure.map.MapMarks;
import unravel.figure.map.MapPicture;
import unravel.figure.track.Camera;
import unravel.figure.track.LiftedStage;
import unravel.figure.track.LiftedView;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackColouring;
import unravel.figure.track.TrackDrawing;
import unravel.figure.vessel.NetworkColours;
import unravel.figure.vessel.NetworkLayer;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.io.open.StackFiles;
import unravel.io.project.Project;
import unravel.io.project.StackReference;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.Footage;
import unravel.simulate.Example;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;

/** A project's views, as the window would show them. */
final class ProjectPictures {
    private record Frames(Stack cleaned, Excerpt excerpt) {}

    private final Project project;
    private final Consumer<String> warnings;
    private final FieldOfView field;
    private final List<Track> tracks;
    private final Workers workers = Workers.everyCore();

    ProjectPictures(Project project, Consumer<String> warnings) {
        this.project = project;
        this.warnings = warnings;
        field = project.field();
        tracks = new FeatureTable(project.analysedTracks(), field.units()).kept(project.analysis());
    }

    int trackCount() {
        return tracks.size();
    }

    MapOptions mapOptions() {
        return MapBuilder.fitted(project.analysis().map(), field, MapBuilder.MAX_PIXELS);
    }

    Picture lifted() {
        return new LiftedView(field, image(FrameImage::floorOf), drawing(), Camera.of(project.view()));
    }

    Picture overlay() {
        return new Overlay(field, image(FrameImage::projectionOf), drawing(), null, List.of(), null, Magnifier.WHOLE);
    }

    Picture map(MapOptions options) {
        if (options.kind() != MapKind.DOPPLER) {
            return MapPicture.of(VesselMap.of(tracks, field, options, workers), options);
        }
        Frames frames = frames();
        return MapPicture.of(
                PowerDoppler.of(
                        frames.cleaned, frames.excerpt.left(), frames.excerpt.top(), field, workers.cancellation()),
                options);
    }

    Picture vessels(VesselQuantity quantity, boolean lifted) {
        VesselStudy study = study();
        NetworkLayer layer = new NetworkLayer(study, NetworkColours.by(quantity, study), 0);
        return lifted
                ? new LiftedStage(field, Camera.of(project.view()), layer)
                : backdrop(study).under(layer);
    }

    GifWriter.Film beat() {
        VesselStudy study = study();
        if (!study.heartRate().isKnown()) {
            throw new InputException(study.heartbeat().absence());
        }
        MapPicture backdrop = backdrop(study);
        return new GifWriter.Film(
                frame -> backdrop.under(NetworkLayer.ofBeat(study, frame)), NetworkLayer.BEAT_FRAMES, 20);
    }

    private VesselStudy study() {
        return VesselStudy.of(tracks, field, project.grain(), workers);
    }

    private MapPicture backdrop(VesselStudy study) {
        MapMarks regions = new MapMarks(List.of(), project.analysis().regions(), List.of(), List.of());
        return NetworkLayer.backdrop(study, workers).with(Magnifier.WHOLE, regions);
    }

    private TrackDrawing drawing() {
        TrackColouring colouring = Arrays.stream(TrackColouring.values())
                .filter(one -> one.key().equals(project.view().colouring()))
                .findFirst()
                .orElse(TrackColouring.AUTOMATIC);
        return new TrackDrawing(tracks, colouring, Set.of(), project.view().controlPoints(), false);
    }

    private @Nullable FrameImage image(Function<Stack, FrameImage> summary) {
        try {
            Frames frames = frames();
            return summary.apply(frames.cleaned).at(frames.excerpt.left(), frames.excerpt.top());
        } catch (InputException unavailable) {
            warnings.accept(unavailable.getMessage() + " The tracks are drawn without the image.");
            return null;
        }
    }

    /** The first window of the first block, which is what the window holds too. */
    private Frames frames() {
        try (FrameSource source = open(project.stack())) {
            Excerpt excerpt = Excerpt.windows(source, project.settings()).get(0);
            Footage raw = Footage.read(source, excerpt, project.settings(), workers.cancellation());
            return new Frames(
                    raw.clean(project.settings(), raw.measure(project.settings(), workers), workers)
                            .stack(),
                    excerpt);
        }
    }

    private static FrameSource open(@Nullable StackReference reference) {
        if (reference instanceof StackReference.BuiltIn example) {
            return Example.ofProject(example.key())
                    .orElseThrow(() -> new InputException(
                            "The project was made from an example that this version of Unravel does not have."))
                    .simulateAsIn(example.key())
                    .stack();
        }
        if (reference instanceof StackReference.OnDisk disk) {
            StackReference.StackFile file = disk.files().stream()
                    .filter(StackReference.StackFile::isIntact)
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "The project's stack, " + disk.files().get(0).path() + ", has moved or changed."));
            return StackFiles.open(file.path(), disk.options());
        }
        throw new InputException("The project names no stack.");
    }
}
