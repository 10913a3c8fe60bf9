package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.support.InputException;

/** Keeps the tracks of a run whose results could not be written. */
final class Rescue {
    private Rescue() {}

    /**
     * Tries checkpoints in the result folder, which are far smaller than the results, and then a project in the
     * system's temporary folder.
     *
     * @return a sentence that says where the tracks are
     */
    static String keep(QueueState state, Path results, Project project) {
        try {
            new Checkpoints(results, state.plan()).saveMissing(state);
            return "The tracks are kept: run it again, and they are written without being solved again.";
        } catch (InputException noRoom) {
            return saveElsewhere(project);
        }
    }

    private static String saveElsewhere(Project project) {
        try {
            Path file = Files.createTempDirectory("unravel-").resolve(ResultFolder.PROJECT);
            ProjectFile.write(file, project);
            return "The tracks are kept in " + file + ": open it in the window to save or export them.";
        } catch (IOException | InputException noRoom) {
            return "The temporary folder could not take the tracks either.";
        }
    }
}
