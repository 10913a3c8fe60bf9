package unravel.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.stage.Window;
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
import unravel.ui.RunControl;
import unravel.ui.kit.Background;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Words;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.open.OpenDialog;

/** Opens stacks, projects and examples. The present work is touched only once the new one has been read. */
public final class Opener {
    static final String LOCATE = "Locate…";
    private static final FileChoosers.Kind OPENABLE = new FileChoosers.Kind(
            "Stacks and projects",
            Stream.concat(StackFiles.ENDINGS.stream(), Stream.of(ProjectFile.ENDING))
                    .toList());

    /** While this is set, the start screen is held back. */
    public final BooleanProperty openingAtStart = new SimpleBooleanProperty();

    private final WindowContext desk;
    private final RunControl session;
    private final ProjectSaver projects;
    private final Window owner;
    private int latestRequest;

    public Opener(WindowContext desk, RunControl session, ProjectSaver projects, Window owner) {
        this.desk = desk;
        this.session = session;
        this.projects = projects;
        this.owner = owner;
    }

    public void chooseFile() {
        desk.choosers.open("Open a stack or a project", OPENABLE).ifPresent(this::open);
    }

    public void chooseFolder() {
        desk.choosers.folder("Open a folder of images or of blocks").ifPresent(this::open);
    }

    public void open(Example example) {
        read(
                example.label(),
                () -> LoadedProject.ofExample(example),
                work -> adopt(work, () -> {}),
                failure -> refuse(example.label(), failure));
    }

    public void open(Path path) {
        String name = Words.name(path);
        if (ProjectFile.isProject(path)) {
            read(
                    name,
                    () -> LoadedProject.ofProject(path),
                    work -> adopt(work, () -> {
                        desk.noteRecent(path);
                        offerToLocate();
                    }),
                    failure -> refuse(name, failure));
        } else {
            openStack(path, ReadOptions.DEFAULTS);
        }
    }

    public void close() {
        leave(session::clear, () -> {});
    }

    public ObservableValue<Boolean> cannotReread() {
        return desk.workspace
                .recording()
                .map(open -> open.file() == null || open.frames() == null)
                .orElse(true);
    }

    /** For another channel or variable, or a stack that was read with the wrong axis as time. */
    public void reread() {
        Recording open = desk.recording();
        if (open != null && open.file() != null && open.frames() instanceof OpenStack stack) {
            askHowToRead(open.file(), stack.path(), stack.options());
        }
    }

    public ObservableValue<Boolean> cannotLocate() {
        return desk.workspace.recording().map(open -> open.frames() != null).orElse(true);
    }

    public void locateStack() {
        Path projectFile = session.projectFile.get();
        if (projectFile == null || !(session.snapshot().stack() instanceof StackReference.OnDisk stack)) {
            desk.messages.error("There is no stack to locate", "This project does not refer to a file.");
            return;
        }
        String name = Words.name(stack.files().get(0).path());
        desk.choosers.open("Where is " + name + "?", OPENABLE).ifPresent(place -> {
            Project project = session.snapshot();
            read(
                    name,
                    () -> LoadedProject.ofProject(moved(project, stack, place), projectFile),
                    work -> {
                        session.replace(work);
                        desk.workspace.unsaved().set(true);
                    },
                    failure -> refuse(name, failure));
        });
    }

    /** A chooser of files cannot pick a folder of images, so one of the images stands for it. */
    private static Project moved(Project project, StackReference.OnDisk stack, Path place) {
        StackReference there = stack.movedTo(place)
                .or(() -> stack.movedTo(place.resolveSibling(".")))
                .orElseThrow(() -> new InputException(place + " is not the stack that these tracks were found in."));
        return project.withStack(there);
    }

    private void offerToLocate() {
        if (!cannotLocate().getValue() && session.snapshot().stack() instanceof StackReference.OnDisk stack) {
            String sentence = stack.files().get(0).path() + " has moved or changed. The tracks, maps and measurements "
                    + "are open without it; to see the frames or run again, say where it is now.";
            desk.messages.ask("Where is the stack?", sentence, List.of(LOCATE)).ifPresent(agreed -> locateStack());
        }
    }

    private void openStack(Path path, ReadOptions options) {
        Recording open = desk.recording();
        // A model that was tuned on one recording usually suits the next; an example's is its own.
        Model model = open == null || open.file() == null
                ? Model.DEFAULTS
                : desk.workspace.settings().get().model();
        read(
                Words.name(path),
                () -> LoadedProject.ofStack(path, options, model),
                work -> adopt(work, () -> {
                    desk.noteRecent(path);
                    if (!model.equals(Model.DEFAULTS)) {
                        desk.messages.note("The model's settings were kept from the last recording.");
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
        OpenDialog.ask(owner, desk.workspace.ground(), block, present, chosen -> openStack(path, chosen));
    }

    /** Of requests that overlap, only the last is heard. */
    private void read(String name, Callable<LoadedProject> reading, Consumer<LoadedProject> done, Consumer<Throwable> failed) {
        int request = ++latestRequest;
        session.opening.set(name);
        Background.run(
                reading,
                work -> {
                    if (request == latestRequest && owner.isShowing()) {
                        session.opening.set("");
                        done.accept(work);
                    } else {
                        work.discard();
                    }
                },
                failure -> {
                    if (request == latestRequest && owner.isShowing()) {
                        session.opening.set("");
                        openingAtStart.set(false);
                        failed.accept(failure);
                    }
                });
    }

    private void refuse(String name, Throwable failure) {
        desk.messages.failure(name + " cannot be opened", failure);
    }

    private void adopt(LoadedProject work, Runnable afterwards) {
        leave(
                () -> {
                    session.replace(work);
                    openingAtStart.set(false);
                    afterwards.run();
                },
                work::discard);
    }

    /** An example that was only run is had again in two clicks, so going on to another does not ask. */
    private void leave(Runnable proceed, Runnable cancelled) {
        Recording open = desk.recording();
        boolean onlyTried = open != null
                && !open.truth().isEmpty()
                && session.projectFile.get() == null
                && session.results.analysis().get().equals(Analysis.DEFAULTS);
        if (onlyTried) {
            proceed.run();
        } else {
            projects.beforeDiscarding(proceed, cancelled);
        }
    }
}
