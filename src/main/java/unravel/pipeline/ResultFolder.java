package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.export.MapFiles;
import unravel.io.bytes.FileSet;
import unravel.io.export.TrackFormat;
import unravel.io.export.TrackOrigin;
import unravel.io.open.Folder;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.project.ViewState;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;

/** The folder that holds one run, whole: its tracks in each of the given forms, its project and its maps. */
public record ResultFolder(Path folder, Set<TrackFormat> forms) {
    static final String PROJECT = "result." + ProjectFile.ENDING;

    /** The tracks that were written, and what the user should know about the folder. */
    public record Written(List<Track> tracks, List<Notice> notices) {}

    /** Makes the folder, and refuses now whatever would fail or do harm at the end of a long run. */
    public void prepare(Plan plan) {
        try {
            TrackOrigin origin = TrackOrigin.of(project(plan, Result.NONE));
            forms.forEach(form -> form.requireKnown(origin));
        } catch (InputException refusal) {
            throw Acquisition.naming(plan.origin(), refusal);
        }
        requireInputSafe(plan);
        filesIn(folder).check();
    }

    /**
     * Where the run keeps its finished parts, for {@link Acquisition#run}. A single part needs no checkpoint, unless an
     * earlier run may have left one to resume from.
     */
    public @Nullable Path checkpointsOf(Plan plan) {
        return plan.parts().size() > 1 || Files.isDirectory(Checkpoints.folderIn(folder)) ? folder : null;
    }

    /** Replaces the earlier run's files, all or none. After a failure the tracks are kept, and the refusal says where. */
    public Written write(QueueState state, Workers workers) {
        return write(state, UnaryOperator.identity(), workers);
    }

    /** {@code amend} adds to the run's project what only the window knows, such as filters and measuring lines. */
    public Written write(QueueState state, UnaryOperator<Project> amend, Workers workers) {
        Project project = amend.apply(project(state.plan(), state.result()));
        try {
            List<Notice> notices = filesIn(folder).replace(drafts -> writeInto(drafts, state.plan(), project, workers));
            return new Written(project.tracks(), notices);
        } catch (RuntimeException | OutOfMemoryError failure) {
            String kept = Rescue.keep(state, folder, project);
            if (failure instanceof InputException) {
                throw new InputException(failure.getMessage() + " " + kept, failure);
            }
            throw failure;
        }
    }

    /** Whether a run wrote this very file. It is then no input, although a pattern such as *.tif matches it. */
    static boolean isResult(Path file) {
        Path parent = file.toAbsolutePath().getParent();
        return parent != null && filesIn(parent).holds(String.valueOf(file.getFileName()));
    }

    private static FileSet filesIn(Path folder) {
        return new FileSet(folder, "result", names(EnumSet.allOf(TrackFormat.class)));
    }

    private static List<String> names(Set<TrackFormat> forms) {
        List<String> names = new ArrayList<>();
        forms.forEach(form -> names.add(form.fileName()));
        names.add(PROJECT);
        names.addAll(MapFiles.names());
        return names;
    }

    private void requireInputSafe(Plan plan) {
        List<Path> inputs =
                plan.parts().stream().map(Plan.Part::file).distinct().toList();
        for (String name : filesIn(folder).names()) {
            Path result = folder.resolve(name);
            if (Files.exists(result) && inputs.stream().anyMatch(input -> same(input, result))) {
                throw new InputException("The stack " + result + " has the name of a result; choose another folder.");
            }
        }
        List<String> endings =
                names(forms).stream().map(name -> Folder.ending(Path.of(name))).toList();
        long lookAlikes = inputs.stream()
                .filter(input -> endings.contains(Folder.ending(input).replace("tiff", "tif")))
                .filter(input -> same(input.toAbsolutePath().resolveSibling("."), folder))
                .count();
        boolean isInput = same(plan.origin(), folder) || inputs.stream().anyMatch(input -> same(input, folder));
        if (lookAlikes > 1 || (isInput && Files.isDirectory(folder))) {
            throw new InputException("The results cannot go into " + folder
                    + " itself, where they would be taken for more input; choose a folder beside or inside it.");
        }
    }

    private void writeInto(Path drafts, Plan plan, Project project, Workers workers) {
        List<Track> tracks = project.tracks();
        TrackOrigin origin = TrackOrigin.of(project(plan, Result.NONE));
        List<Runnable> files = new ArrayList<>();
        for (TrackFormat form : forms) {
            files.add(() -> form.write(drafts.resolve(form.fileName()), tracks, origin));
        }
        files.add(() -> ProjectFile.write(drafts.resolve(PROJECT), project, folder.resolve(PROJECT)));
        FieldOfView field = new FieldOfView(plan.width(), plan.height(), plan.calibration());
        workers.forEach(files.size(), index -> files.get(index).run());
        MapFiles.writeAll(tracks, field, drafts, workers);
    }

    static Project project(Plan plan, Result result) {
        return new Project(
                plan.stacks(),
                new FieldOfView(plan.width(), plan.height(), plan.fileCalibration()),
                Math.max(
                        plan.frameCount(),
                        1
                                + result.tracks().stream()
                                        .mapToInt(Track::lastFrame)
                                        .max()
                                        .orElse(0)),
                IntStream.range(0, plan.blockCount()).mapToObj(plan::blockName).toList(),
                plan.settings(),
                result,
                Analysis.DEFAULTS,
                ViewState.DEFAULTS);
    }

    private static boolean same(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
