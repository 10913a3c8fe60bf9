package unravel.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.ui.kit.FileChoosers;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Saves the work, and asks before any is lost. */
public final class ProjectSaver {
    public static final String SAVE = "Save";
    static final String DISCARD = "Don't save";
    private static final FileChoosers.Kind KIND = new FileChoosers.Kind("Unravel project", ProjectFile.ENDING);

    private final WindowContext context;

    public ProjectSaver(WindowContext context) {
        this.context = context;
    }

    public void save() {
        save(() -> {}, () -> {});
    }

    public void saveAs() {
        if (context.coverage.confirm()) {
            chooseFile().ifPresent(file -> write(file, () -> {}, () -> {}));
        }
    }

    /** Goes on at once if nothing is unsaved, and otherwise only once it has been saved or given up. */
    public void beforeDiscarding(Runnable proceed, Runnable cancelled) {
        // A save that is under way may yet fail.
        context.writes.whenIdle(() -> askIfUnsaved(proceed, cancelled));
    }

    private void askIfUnsaved(Runnable proceed, Runnable cancelled) {
        Recording open = context.recording();
        if (open == null || !context.document.unsaved().get()) {
            proceed.run();
            return;
        }
        String sentence = (context.running.get() ? "A run is under way, and will be stopped. " : "")
                + "The tracks, settings and measurements of " + open.name() + " have not been saved as a project.";
        String answer = context.messages
                .ask("Save your work?", sentence, List.of(SAVE, DISCARD))
                .orElse("");
        switch (answer) {
            case SAVE -> save(proceed, cancelled);
            case DISCARD -> proceed.run();
            default -> cancelled.run();
        }
    }

    private void save(Runnable saved, Runnable notSaved) {
        if (!context.coverage.confirm()) {
            notSaved.run();
            return;
        }
        Optional.ofNullable(context.document.file().get())
                .or(this::chooseFile)
                .ifPresentOrElse(file -> write(file, saved, notSaved), notSaved);
    }

    private Optional<Path> chooseFile() {
        return context.resultChoosers.save("Save project", context.fileStem() + "." + ProjectFile.ENDING, KIND);
    }

    private void write(Path file, Runnable saved, Runnable notSaved) {
        Recording open = context.recording();
        Project project = context.snapshot();

        context.writes.start(
                () -> ProjectFile.write(file, project),
                () -> {
                    if (open != null && open.equals(context.recording())) {
                        context.document.markSaved(project, file);
                    }
                    context.noteRecent(file);
                    context.messages.note("Saved " + file);
                    saved.run();
                },
                failure -> {
                    context.messages.failure("The project was not saved", failure);
                    notSaved.run();
                });
    }
}
