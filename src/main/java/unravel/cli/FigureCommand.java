package unravel.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.export.FigureFormat;
import unravel.figure.export.FigureSize;
import unravel.figure.export.FigureWriter;
import unravel.figure.export.GifWriter;
import unravel.io.open.Folder;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.settings.Choice;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.vessel.measure.VesselQuantity;

@Command(
        name = "figure",
        customSynopsis = "unravel figure PROJECT --view VIEW --out FILE [flags]",
        description = {"Draws a figure of a project, with its filters and map options. No display is needed.", ""})
final class FigureCommand implements Callable<Integer> {
    private enum View implements Choice {
        LIFTED,
        OVERLAY,
        DENSITY,
        SPEED,
        FLOW,
        DIRECTION,
        DOPPLER,
        VESSELS,
        LIFTED_VESSELS,
        BEAT;

        @Override
        public String label() {
            return key();
        }
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "PROJECT", description = "A .unravel file, such as the result.unravel of reconstruct.")
    private Path projectFile = Path.of("");

    @Option(
            names = "--view",
            required = true,
            paramLabel = "VIEW",
            description = "lifted, overlay, density, speed, flow, direction, doppler, vessels, lifted-vessels or beat.")
    private String view = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Ends in .png, .tif, .svg or .pdf; for beat, in .gif.")
    private Path file = Path.of("");

    @Option(names = "--width", paramLabel = "MM", description = "Default: up to 160, to suit the view.")
    private @Nullable Double width;

    @Option(names = "--height", paramLabel = "MM", description = "Default: to suit the width.")
    private @Nullable Double height;

    @Option(names = "--dpi", paramLabel = "N", description = "Default: 300.")
    private int dpi = FigureSize.DEFAULT.dpi();

    @Option(names = "--ground", paramLabel = "GROUND", description = "light (default) or dark.")
    private String ground = "light";

    @Option(names = "--zoom", paramLabel = "N", description = "Of a map. Default: the project's.")
    private @Nullable Integer zoom;

    @Option(names = "--gamma", paramLabel = "G", description = "Of a map. Default: the project's.")
    private @Nullable Double gamma;

    @Option(
            names = "--colour",
            paramLabel = "NUMBER",
            description =
                    "Of vessels: speed (default), diameter, flow, pulsatility, resistivity, tortuosity, length, peak-speed or sum-of-angles.")
    private String colour = "speed";

    @Override
    public Integer call() {
        // Before any slow work, and before Java2D looks for a display.
        System.setProperty("java.awt.headless", "true");
        View chosen = Values.choice(View.values(), view);
        Ground colours = Values.choice(Ground.values(), ground);
        VesselQuantity quantity = Values.choice(VesselQuantity.values(), colour);
        if (chosen != View.BEAT) {
            FigureFormat.of(file);
        } else if (!Folder.ending(file).equals("gif")) {
            throw new InputException("A beat is an animation, so " + file + " must end in .gif.");
        }
        Project project = ProjectFile.read(projectFile);
        ProjectPictures pictures =
                new ProjectPictures(project, spec.commandLine().getErr()::println);
        if (chosen == View.BEAT) {
            GifWriter.Film film = pictures.beat();
            GifWriter.write(film, size(film.pictures().apply(0)), colours, file, new Cancellation());
        } else {
            Picture picture = switch (chosen) {
                case LIFTED -> pictures.lifted();
                case OVERLAY -> pictures.overlay();
                case VESSELS, LIFTED_VESSELS -> pictures.vessels(quantity, chosen == View.LIFTED_VESSELS);
                default -> pictures.map(mapOptions(pictures.mapOptions().withKind(MapKind.valueOf(chosen.name()))));
            };
            FigureWriter.write(picture, size(picture), colours, file);
        }
        spec.commandLine()
                .getErr()
                .println("Wrote " + file + ", from " + ProgressLog.tracks(pictures.trackCount()) + ".");
        return Exit.DONE;
    }

    private MapOptions mapOptions(MapOptions stored) {
        return stored.withZoom(Objects.requireNonNullElse(zoom, stored.zoom()))
                .withGamma(Objects.requireNonNullElse(gamma, stored.gamma()));
    }

    private FigureSize size(Picture picture) {
        double across =
                Objects.requireNonNullElse(width, FigureSize.suiting(picture).widthMm());
        return height == null ? FigureSize.suiting(picture, across, dpi) : new FigureSize(across, height, dpi);
    }
}
