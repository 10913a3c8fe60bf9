package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.imaging.FrameSource;
import unravel.io.ReadOptions;
import unravel.io.open.StackFiles;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.StackReference;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.simulate.Example;
import unravel.simulate.Simulation;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.kit.Words;

/**
 * A project with its frames, read in the background and ready to become the document. A stack or an example that is
 * opened gets an empty project.
 *
 * @param projectFile null unless it was read from one
 */
public record LoadedProject(
        Recording recording, Project project, @Nullable Path projectFile) {

    public static LoadedProject ofExample(Example example) {
        return unsolved(
                simulated(example, example.simulate()),
                new StackReference.BuiltIn(example.projectKey()),
                List.of(),
                example.settings());
    }

    /** A file, a folder of images or a folder of blocks. */
    public static LoadedProject ofStack(Path path, ReadOptions options, Model model, Workers workers) {
        List<Path> blocks = StackFiles.blocks(path);
        StackReference.OnDisk reference = StackReference.of(blocks, options);
        Recording recording = Recording.of(
                        reference.withheldFrom(Words.name(path)),
                        path,
                        StackFiles.openFirstReadable(blocks, options, workers),
                        List.of())
                .withBlockCount(blocks.size());
        List<String> names =
                reference.files().stream().map(StackReference.StackFile::name).toList();
        return unsolved(recording, reference, names, Settings.DEFAULTS.withModel(model));
    }

    public static LoadedProject ofProject(Path file, Workers workers) {
        return ofProject(ProjectFile.read(file), file, workers);
    }

    /** The recording has no frames when the stack is not where the project says. */
    public static LoadedProject ofProject(Project project, Path file, Workers workers) {
        Recording recording = null;
        if (project.stack() instanceof StackReference.OnDisk stack) {
            recording = reopened(stack, project, workers);
        } else if (project.stack() instanceof StackReference.BuiltIn builtIn) {
            recording = Example.ofProject(builtIn.key())
                    .map(example -> simulated(example, example.simulateAsIn(builtIn.key())))
                    .orElse(null);
        }
        return new LoadedProject(
                recording != null ? recording : described(Words.name(file), null, null, project), project, file);
    }

    private static Recording simulated(Example example, Simulation simulation) {
        return Recording.of(example.label(), null, simulation.stack(), simulation.truth());
    }

    private static @Nullable Recording reopened(StackReference.OnDisk stack, Project project, Workers workers) {
        List<Path> files =
                stack.files().stream().map(StackReference.StackFile::path).toList();
        List<Path> intact = stack.files().stream()
                .filter(StackReference.StackFile::isIntact)
                .map(StackReference.StackFile::path)
                .toList();
        if (intact.isEmpty()) {
            return null;
        }
        Path origin = files.size() == 1 ? files.get(0) : folderOfExactly(files);
        FrameSource frames = StackFiles.openFirstReadable(intact, stack.options(), workers);
        return described(
                stack.withheldFrom(Words.name(origin != null ? origin : files.get(0))), origin, frames, project);
    }

    /** The folder whose blocks are exactly these files; null if they were picked one by one on the command line. */
    private static @Nullable Path folderOfExactly(List<Path> files) {
        Path folder = files.get(0).getParent();
        try {
            return folder != null && StackFiles.blocks(folder).equals(files) ? folder : null;
        } catch (InputException unreadable) {
            return null;
        }
    }

    private static Recording described(
            String name, @Nullable Path file, @Nullable FrameSource frames, Project project) {
        FieldOfView field = project.recorded();
        return new Recording(
                name,
                file,
                frames,
                field.width(),
                field.height(),
                frames == null ? project.frameCount() : frames.frameCount(),
                Math.max(1, project.blockNames().size()),
                field.calibration(),
                List.of());
    }

    public static LoadedProject unsolved(
            Recording recording, @Nullable StackReference stack, List<String> blockNames, Settings settings) {
        FieldOfView field = new FieldOfView(recording.width(), recording.height(), recording.calibration());
        return new LoadedProject(
                recording, Project.unsolved(stack, field, recording.frameCount(), blockNames, settings), null);
    }
}
