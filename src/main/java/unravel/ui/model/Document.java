package unravel.ui.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectPropertyBase;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FeatureTable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapOptions;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.io.project.StackReference;
import unravel.settings.Settings;

/**
 * What is open, as one immutable {@link Project}, and what follows from it. {@link #edit} is the only way to change
 * it, and it is unsaved exactly when it differs from the project last opened or saved. For the JavaFX thread only.
 */
public final class Document {
    private static final Project NOTHING =
            Project.unsolved(null, new FieldOfView(1, 1, Calibration.UNKNOWN), 1, List.of(), Settings.DEFAULTS);

    private Project project = NOTHING;
    private Project saved = NOTHING;
    private @Nullable Recording open;
    private @Nullable Path savedIn;
    private FeatureTable featureTable =
            new FeatureTable(List.of(), NOTHING.field().units());
    private List<Track> kept = List.of();

    private final List<Part<?>> parts = new ArrayList<>();
    private final List<Runnable> tuningListeners = new ArrayList<>();
    private final Part<@Nullable Recording> recording = new Part<>(() -> open);
    private final Part<@Nullable Path> file = new Part<>(() -> savedIn);
    private final ReadOnlyObjectProperty<Settings> settings = part(Project::controls);
    private final ReadOnlyObjectProperty<Calibration> calibration = part(Project::calibration);
    private final ReadOnlyObjectProperty<Result> result = part(Project::result);
    private final ReadOnlyObjectProperty<List<Track>> tracks = part(Project::analysedTracks);
    private final ReadOnlyObjectProperty<Analysis> analysis = part(Project::analysis);
    private final Part<FeatureTable> features = new Part<>(() -> featureTable);
    private final Part<List<Track>> shownTracks = new Part<>(() -> kept);
    private final Part<Boolean> unsaved =
            new Part<>(() -> open != null && !project.withView(saved.view()).equals(saved));

    /** Its view is the one that it was opened with; {@link WindowContext#snapshot} has the present one. */
    public Project project() {
        return project;
    }

    /** Follows one piece of the project, and tells its listeners only when that piece changes. It is never released. */
    public <T> ReadOnlyObjectProperty<T> part(Function<Project, T> piece) {
        return new Part<>(() -> piece.apply(project));
    }

    /** Null while the start screen shows. */
    public ReadOnlyObjectProperty<@Nullable Recording> recording() {
        return recording;
    }

    /** The project file that Save writes; null until there is one. */
    public ReadOnlyObjectProperty<@Nullable Path> file() {
        return file;
    }

    /** Those in the controls. The {@link #result} has those that made the tracks. */
    public ReadOnlyObjectProperty<Settings> settings() {
        return settings;
    }

    /** What the user entered, completed by the file. */
    public ReadOnlyObjectProperty<Calibration> calibration() {
        return calibration;
    }

    /** During a run it changes several times a second. */
    public ReadOnlyObjectProperty<Result> result() {
        return result;
    }

    /** Every track of the result or of the imported set on show, in the whole recording's coordinates. */
    public ReadOnlyObjectProperty<List<Track>> tracks() {
        return tracks;
    }

    public ReadOnlyObjectProperty<Analysis> analysis() {
        return analysis;
    }

    /** Of every track, filtered or not. */
    public ReadOnlyObjectProperty<FeatureTable> features() {
        return features;
    }

    /** The tracks that are neither filtered out nor removed, which views and exports use. */
    public ReadOnlyObjectProperty<List<Track>> shownTracks() {
        return shownTracks;
    }

    /** Turning a view or changing the page does not count. */
    public ReadOnlyObjectProperty<Boolean> unsaved() {
        return unsaved;
    }

    /** One pixel while nothing is open. */
    public FieldOfView field() {
        return project.field();
    }

    /** The chosen options, at the nearest zoom that this recording's size allows. */
    public MapOptions mapOptions() {
        return MapBuilder.fitted(project.analysis().map(), field(), MapBuilder.MAX_PIXELS);
    }

    /** For a view that has no tracks to show. */
    public String whyNoTracks() {
        return project.analysedTracks().isEmpty()
                ? "No tracks yet. They appear here after Run."
                : "Every track is filtered out or removed.";
    }

    public void edit(UnaryOperator<Project> change) {
        Settings before = project.controls();
        become(change.apply(project));
        if (!project.controls().equals(before)) {
            tuningListeners.forEach(Runnable::run);
        }
    }

    public void editSettings(UnaryOperator<Settings> change) {
        edit(now -> now.withControls(change.apply(now.controls())));
    }

    public void editAnalysis(UnaryOperator<Analysis> change) {
        edit(now -> now.withAnalysis(change.apply(now.analysis())));
    }

    public void editMap(UnaryOperator<MapOptions> change) {
        editAnalysis(now -> now.withMap(change.apply(now.map())));
    }

    /** The listener hears when the settings are edited, and not when they change because something else was opened. */
    public void onTuning(Runnable listener) {
        tuningListeners.add(listener);
    }

    /** Takes the frames of a stack that had been missing. */
    public void relocate(Recording found, StackReference where) {
        open = found;
        become(project.withStack(where));
    }

    /** Notes that a snapshot is on disk, and which file Save writes from now on. Later edits stay unsaved. */
    public void markSaved(Project snapshot, @Nullable Path projectFile) {
        saved = snapshot;
        savedIn = projectFile;
        become(project);
    }

    void replace(@Nullable LoadedProject loaded) {
        open = loaded == null ? null : loaded.recording();
        savedIn = loaded == null ? null : loaded.projectFile();
        saved = loaded == null ? NOTHING : loaded.project();
        become(saved);
    }

    /** Everything is brought up to date before any listener runs, so that none sees a mixture of old and new. */
    private void become(Project next) {
        Analysis was = project.analysis();
        boolean newFeatures = !next.analysedTracks().equals(project.analysedTracks())
                || !next.calibration().equals(project.calibration());
        project = next;
        if (newFeatures) {
            featureTable = new FeatureTable(next.analysedTracks(), field().units());
        }
        if (newFeatures
                || !next.analysis().filter().equals(was.filter())
                || !next.analysis().removedIds().equals(was.removedIds())) {
            kept = featureTable.kept(next.analysis());
        }
        List.copyOf(parts).forEach(Part::announce);
    }

    private final class Part<T extends @Nullable Object> extends ReadOnlyObjectPropertyBase<T> {
        private final Supplier<T> value;
        private T announced;

        Part(Supplier<T> value) {
            this.value = value;
            announced = value.get();
            parts.add(this);
        }

        @Override
        public T get() {
            return value.get();
        }

        @Override
        public Object getBean() {
            return Document.this;
        }

        @Override
        public String getName() {
            return "";
        }

        void announce() {
            T before = announced;
            announced = get();
            if (!Objects.equals(before, announced)) {
                fireValueChangedEvent();
            }
        }
    }
}
