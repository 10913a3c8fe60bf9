package unravel.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.io.project.Project;
import unravel.io.tracks.ForeignTracks;
import unravel.io.tracks.PositionUnit;
import unravel.support.InputException;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Words;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Lays another tool's tracks on the open stack. */
public final class TrackImports {
    private static final String READING = "Reading the tracks…";

    private final WindowContext context;

    public TrackImports(WindowContext context) {
        this.context = context;
    }

    public void choose() {
        context.choosers
                .open("Import tracks", new FileChoosers.Kind("Tracks", "csv", "tsv", "txt", "xml", "mat"))
                .ifPresent(file -> {
                    Recording open = context.recording();
                    context.jobs.start(
                            READING, workers -> ForeignTracks.read(file), read -> place(read, file, open), this::fail);
                });
    }

    private void place(ForeignTracks foreign, Path file, @Nullable Recording open) {
        if (!Objects.equals(open, context.recording())) {
            return;
        }
        Project project = context.document.project();
        unitOf(foreign.possibleUnits(project.calibration()), file)
                .ifPresent(unit -> context.jobs.start(
                        READING,
                        workers -> foreign.placedOn(project, unit),
                        tracks -> add(tracks, file, open),
                        this::fail));
    }

    private Optional<PositionUnit> unitOf(List<PositionUnit> possible, Path file) {
        if (possible.size() == 1) {
            return Optional.of(possible.get(0));
        }
        List<String> labels = possible.stream().map(PositionUnit::label).toList();
        return context.messages
                .ask("In which unit are the positions?", Words.name(file) + " does not say.", labels)
                .map(answer -> possible.get(labels.indexOf(answer)));
    }

    private void add(List<Track> tracks, Path file, @Nullable Recording open) {
        if (Objects.equals(open, context.recording())) {
            try {
                context.document.editAnalysis(
                        now -> now.withImports(now.imports().plus(Words.name(file), tracks)));
                context.messages.note("Imported " + Words.tracks(tracks.size()) + " from " + file + ".");
            } catch (InputException tooMany) {
                fail(tooMany);
            }
        }
    }

    private void fail(Throwable failure) {
        context.messages.failure("The tracks were not imported", failure);
    }
}
