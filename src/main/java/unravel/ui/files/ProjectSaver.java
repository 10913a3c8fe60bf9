package unravel.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.ui.RunControl;
import unravel.ui.kit.FileChoosers;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Saves the work, and asks before any is lost. */
public final class ProjectSaver {
    public static final String SAVE = "Save";
    static final String DISCARD = "Don't save";
    private static final FileChoosers.Kind KIND = new FileChoosers.Kind("Unravel project", ProjectFile.ENDING);

    private final WindowContext desk;
    private final RunControl session;

    public ProjectSaver(WindowContext desk, RunControl session) {
        this.desk = desk;
        this.session = session;
    }

    public void save() {
        save(() -> {}, () -> {});
    }

    public void saveAs() {
        if (desk.coverage.confirm()) {
            chooseFile().ifPresent(file -> write(file, () -> {}, () -> {}));
        }
    }

    /** Goes on at once if nothing is unsaved, and otherwise only once it has been saved or given up. */
    public void beforeDiscarding(Runnable proceed, Runnable cancelled) {
        // A save that is under way may yet fail.
        desk.writes.whenIdle(() -> askIfUnsaved(proceed, cancelled));
    }

    private void askIfUnsaved(Runnable proceed, Runnable cancelled) {
        Recording open = desk.recording();
        if (open == null || !desk.workspace.unsaved().get()) {
            proceed.run();
            return;
        }
        String sentence = (desk.workspace.running().get() ? "A run is under way, and will be stopped. " : "")
                + "The tracks, settings and measurements of " + open.name() + " have not been saved as a project.";
        String answer = desk.messages
                .ask("Save your work?", sentence, List.of(SAVE, DISCARD))
                .orElse("");
        switch (answer) {
            case SAVE -> save(proceed, cancelled);
            case DISCARD -> proceed.run();
            default -> cancelled.run();
        }
    }

    private void save(Runnable saved, Runnable notSaved) {
        if (!desk.coverage.confirm()) {
            notSaved.run();
            return;
        }
        Optional.ofNullable(session.projectFile.get())
                .or(this::chooseFile)
                .ifPresentOrElse(file -> write(file, saved, notSaved), notSaved);
    }

    private Optional<Path> chooseFile() {
        return desk.resultChoosers.save("Save project", desk.fileStem() + "." + ProjectFile.ENDING, KIND);
    }

    private void write(Path file, Runnable saved, Runnable notSaved) {
        Recording open = desk.recording();
        Project project = session.snapshot();
        // Cleared first, so that a change made while the file is being written still counts as unsaved.
        desk.workspace.unsaved().set(false);
        desk.writes.start(
                () -> ProjectFile.write(file, project),
                () -> {
                    if (open != null && open.equals(desk.recording())) {
                        session.projectFile.set(file);
                    }
                    desk.noteRecent(file);
                    desk.messages.note("Saved " + file);
                    saved.run();
                },
                failure -> {
                    desk.workspace.unsaved().set(true);
                    desk.messages.failure("The project was not saved", failure);
                    notSaved.run();
                });
    }
}
