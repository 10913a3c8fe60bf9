package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.figure.track.TrackDrawing;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Jobs;
import unravel.ui.kit.Messages;
import unravel.ui.kit.Words;
import unravel.ui.kit.Writes;

/** What every panel is handed: the document, the views' state, the background work, and the ways to reach the user. */
public final class WindowContext {
    public final Document document = new Document();
    public final Viewing viewing = new Viewing();
    public final PreparedFrames prepared = new PreparedFrames(document);

    /** True while the solver or the queue is changing the tracks. */
    public final BooleanProperty running = new SimpleBooleanProperty();

    public final Jobs jobs = new Jobs();
    public final Writes writes = new Writes();
    public final Messages messages;
    public final FileChoosers choosers;
    public final Coverage coverage;
    /** For files that are made from the tracks: their names say when the result is partial. */
    public final FileChoosers resultChoosers;

    public final BooleanProperty liveTuning = new SimpleBooleanProperty();
    public final BooleanProperty dark = new SimpleBooleanProperty();
    public final ObjectProperty<List<Path>> recentFiles = new SimpleObjectProperty<>(List.of());
    public final ObservableValue<Ground> ground = dark.map(is -> is ? Ground.DARK : Ground.LIGHT);

    public final ObservableValue<@Nullable FrameReader> rawFrames =
            document.recording().map(Recording::frames).map(FrameReader::new);

    public final ObservableValue<TrackDrawing> drawing = Bindings.createObjectBinding(
            () -> new TrackDrawing(
                    document.shownTracks().get(),
                    viewing.colouring.get(),
                    viewing.selectedIds.get(),
                    viewing.controlPoints.get(),
                    true),
            document.shownTracks(),
            viewing.colouring,
            viewing.selectedIds,
            viewing.controlPoints);

    public WindowContext(Messages messages, FileChoosers choosers) {
        this.messages = messages;
        this.choosers = choosers;
        coverage = new Coverage(document, messages);
        resultChoosers = coverage.marking(choosers);
    }

    /** Replaces what is open, without asking. */
    public void open(LoadedProject loaded) {
        close();
        document.replace(loaded);
        viewing.restore(loaded.project().view(), loaded.recording().frameCount());
    }

    /** Leaves nothing open, without asking. Whatever works on the recording hears of it, and stops. */
    public void close() {
        Recording old = recording();
        viewing.clear();
        document.replace(null);
        if (old != null) {
            // Closing waits for a read that may be under way.
            Background.run(
                    Executors.callable(old::close),
                    closed -> {},
                    failure -> messages.note(ErrorWords.sentence(failure)));
        }
    }

    /** The document as it is to be saved, with the present view. */
    public Project snapshot() {
        return document.project().withView(viewing.state());
    }

    /** Takes a run's tracks, final or so far. */
    public void showResult(Result result) {
        if (!document.analysis().get().removedIds().stream().allMatch(Imports::isImported)) {
            messages.note("The tracks are new, so those that were removed by hand are no longer left out.");
        }
        document.edit(project -> project.withResult(result));
    }

    /** Computes as a job that Stop cancels, then writes a file that quitting waits for, and says how it went. */
    public <T> void export(Path file, Function<Workers, T> compute, BiConsumer<T, Path> write) {
        Consumer<Throwable> failed = failure -> messages.failure("Cannot save " + Words.name(file), failure);
        jobs.start(
                "Working out " + Words.name(file) + "…",
                compute,
                value -> writes.start(
                        () -> write.accept(value, file), () -> messages.note("Saved " + file + "."), failed),
                failed);
    }

    public @Nullable Recording recording() {
        return document.recording().get();
    }

    public void noteRecent(Path file) {
        recentFiles.set(Preferences.withRecent(recentFiles.get(), file));
    }

    /** The start of the names that are offered for files. */
    public String fileStem() {
        Recording open = recording();
        if (open == null) {
            return "unravel";
        }
        return open.file() == null
                ? open.name().toLowerCase(Locale.ROOT).replace(' ', '-')
                : open.name().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The example's true tracks, while they are to be shown. */
    public List<Track> truth() {
        Recording open = recording();
        return open != null && viewing.truthShown.get() ? open.truth() : List.of();
    }
}
