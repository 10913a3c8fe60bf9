package unravel.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.io.ReadOptions;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.StackReference;
import unravel.io.stack.AmbiguousFileException;
import unravel.settings.Model;
import unravel.simulate.Example;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.HeadwayWatch;
import unravel.ui.kit.Words;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.open.OpenDialog;

/** Opens stacks, projects and examples. The document is touched only once the new one has been read. */
public final class Opener {
    static final String LOCATE = "Locate…";
    private static final FileChoosers.Kind OPENABLE = new FileChoosers.Kind(
            "Stacks and projects",
            Stream.concat(StackFiles.ENDINGS.stream(), Stream.of(ProjectFile.ENDING))
                    .toList());

    /** The name of what is being opened; otherwise empty. */
    public final StringProperty opening = new SimpleStringProperty("");

    /** While this is set, the start screen is held back. */
    public final BooleanProperty openingAtStart = new SimpleBooleanProperty();

    private final WindowContext context;

    private final ProjectSaver projects;
    private final Window owner;
    private final HeadwayWatch watch = new HeadwayWatch();
    private Workers latest = Workers.everyCore();

    public Opener(WindowContext context, ProjectSaver projects, Window owner) {
        this.context = context;

        this.projects = projects;
        this.owner = owner;
    }

    public void chooseFile() {
        context.choosers.open("Open a stack or a project", OPENABLE).ifPresent(this::open);
    }

    public void chooseFolder() {
        context.choosers.folder("Open a folder of images or of blocks").ifPresent(this::open);
    }

    public void open(Example example) {
        read(
                example.label(),
                workers -> LoadedProject.ofExample(example),
                loaded -> adopt(loaded, () -> {}),
                failure -> refuse(example.label(), failure));
    }

    public void open(Path path) {
        String name = Words.name(path);
        if (ProjectFile.isProject(path)) {
            read(
                    name,
                    workers -> LoadedProject.ofProject(path, workers),
                    loaded -> adopt(loaded, () -> {
                        context.noteRecent(path);
                        offerToLocate();
                    }),
                    failure -> refuse(name, failure));
        } else {
            openStack(path, ReadOptions.DEFAULTS);
        }
    }

    /** Of the file that is being opened; 0 when its reader cannot tell. */
    public ObservableValue<Number> share() {
        return watch.share();
    }

    /** Gives up what is being opened, and keeps what is open. */
    public void stop() {
        latest.cancellation().request();
        endOpening();
        openingAtStart.set(false);
    }

    public void close() {
        leave(context::close, () -> {});
    }

    public ObservableValue<Boolean> cannotReread() {
        return context.document
                .recording()
                .map(open -> open.file() == null || open.frames() == null)
                .orElse(true);
    }

    /** For another channel or variable, or a stack that was read with the wrong axis as time. */
    public void reread() {
        Recording open = context.recording();
        if (open != null && open.file() != null && open.frames() instanceof OpenStack stack) {
            askHowToRead(open.file(), stack.path(), stack.options());
        }
    }

    public ObservableValue<Boolean> cannotLocate() {
        return context.document.recording().map(open -> open.frames() != null).orElse(true);
    }

    public void locateStack() {
        Path projectFile = context.document.file().get();
        if (projectFile == null || !(context.document.project().stack() instanceof StackReference.OnDisk stack)) {
            context.messages.error("There is no stack to locate", "This project does not refer to a file.");
            return;
        }
        String name = Words.name(stack.files().get(0).path());
        context.choosers.open("Where is " + name + "?", OPENABLE).ifPresent(place -> {
            Project project = context.document.project();
            Recording missing = context.recording();
            read(
                    name,
                    workers -> LoadedProject.ofProject(moved(project, stack, place), projectFile, workers),
                    loaded -> relocate(missing, loaded),
                    failure -> refuse(name, failure));
        });
    }

    private void relocate(@Nullable Recording missing, LoadedProject found) {
        if (Objects.equals(missing, context.recording())) {
            context.document.relocate(
                    found.recording(), Objects.requireNonNull(found.project().stack()));
        } else {
            found.recording().close();
        }
    }

    /** A file chooser cannot pick a folder of images, so picking one of the images means its folder. */
    private static Project moved(Project project, StackReference.OnDisk stack, Path place) {
        StackReference there = stack.movedTo(place)
                .or(() -> stack.movedTo(place.resolveSibling(".")))
                .orElseThrow(() -> new InputException(place + " is not the stack that these tracks were found in."));
        return project.withStack(there);
    }

    private void offerToLocate() {
        if (!cannotLocate().getValue() && context.document.project().stack() instanceof StackReference.OnDisk stack) {
            String sentence = stack.files().get(0).path() + " has moved or changed. The tracks, maps and measurements "
                    + "are open without it; to see the frames or run again, say where it is now.";
            context.messages
                    .ask("Where is the stack?", sentence, List.of(LOCATE))
                    .ifPresent(agreed -> locateStack());
        }
    }

    private void openStack(Path path, ReadOptions options) {
        Recording open = context.recording();
        // A model that was tuned on one recording usually suits the next; an example's is its own.
        Model model = open == null || open.file() == null
                ? Model.DEFAULTS
                : context.document.settings().get().model();
        read(
                Words.name(path),
                workers -> LoadedProject.ofStack(path, options, model, workers),
                loaded -> adopt(loaded, () -> {
                    context.noteRecent(path);
                    if (!model.equals(Model.DEFAULTS)) {
                        context.messages.note("The model's settings were kept from the last recording.");
                    }
                }),
                failure -> {
                    if (failure instanceof AmbiguousFileException question) {
                        askHowToRead(path, question.file(), options);
                    } else {
                        refuse(Words.name(path), failure);
                    }
                });
    }

    private void askHowToRead(Path path, Path block, ReadOptions present) {
        OpenDialog.ask(owner, context.ground, block, present, chosen -> openStack(path, chosen));
    }

    /** Of requests that overlap, only the last counts. */
    private void read(
            String name,
            Function<Workers, LoadedProject> reading,
            Consumer<LoadedProject> done,
            Consumer<Throwable> failed) {
        latest.cancellation().request();
        Workers own = Workers.everyCore();
        latest = own;
        watch.follow(own.headway());
        opening.set(name);
        Background.run(
                () -> reading.apply(own),
                loaded -> {
                    if (!own.cancellation().isRequested() && owner.isShowing()) {
                        endOpening();
                        done.accept(loaded);
                    } else {
                        loaded.recording().close();
                    }
                },
                failure -> {
                    if (!own.cancellation().isRequested() && owner.isShowing()) {
                        endOpening();
                        openingAtStart.set(false);
                        failed.accept(failure);
                    }
                });
    }

    private void endOpening() {
        watch.follow(null);
        opening.set("");
    }

    private void refuse(String name, Throwable failure) {
        context.messages.failure(name + " cannot be opened", failure);
    }

    private void adopt(LoadedProject loaded, Runnable afterwards) {
        leave(
                () -> {
                    context.open(loaded);
                    openingAtStart.set(false);
                    afterwards.run();
                },
                loaded.recording()::close);
    }

    /** An example that was only run takes two clicks to run again, so leaving it does not ask about saving. */
    private void leave(Runnable proceed, Runnable cancelled) {
        Recording open = context.recording();
        boolean onlyTried = open != null
                && !open.truth().isEmpty()
                && context.document.file().get() == null
                && context.document.analysis().get().equals(Analysis.DEFAULTS);
        if (onlyTried) {
            proceed.run();
        } else {
            projects.beforeDiscarding(proceed, cancelled);
        }
    }
}
