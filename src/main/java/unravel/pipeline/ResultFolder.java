package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapKind;
import unravel.curve.Track;
import unravel.figure.export.MapFiles;
import unravel.io.bytes.AtomicFile;
import unravel.io.export.TrackFormat;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.project.ViewState;
import unravel.support.InputException;
import unravel.support.Workers;

/** The folder that receives a run's tracks, in each of the given forms, its project and its maps. */
public record ResultFolder(Path folder, Set<TrackFormat> forms) {
    private static final String PROJECT = "result." + ProjectFile.ENDING;

    /** Makes the folder, and refuses now whatever would fail or do harm at the end of a long run. */
    public void prepare(Plan plan) {
        try {
            forms.forEach(form -> form.requireCalibration(plan.calibration()));
        } catch (InputException refusal) {
            throw Acquisition.naming(plan.origin(), refusal);
        }
        if (same(folder, plan.origin()) && Files.isDirectory(folder)) {
            throw new InputException("The results cannot go into " + folder
                    + " itself, where the maps would be taken for more input; choose a folder beside or inside it.");
        }
        for (MapKind kind : MapKind.values()) {
            Path map = folder.resolve(kind.key() + ".tif");
            if (Files.exists(map) && plan.parts().stream().anyMatch(part -> same(part.file(), map))) {
                throw new InputException("A map would replace the stack " + map + "; choose another folder.");
            }
        }
        AtomicFile.createFolder(folder);
    }

    /** Writes the files side by side, each whole or not at all, and returns the tracks. */
    public List<Track> write(QueueState state, Workers workers) {
        return write(state, UnaryOperator.identity(), workers);
    }

    /** {@code amend} adds to the run's project what only the window knows, such as filters and measuring lines. */
    public List<Track> write(QueueState state, UnaryOperator<Project> amend, Workers workers) {
        Plan plan = state.plan();
        Project project = amend.apply(project(plan, state.result()));
        List<Track> tracks = project.tracks();
        List<Runnable> files = new ArrayList<>();
        for (TrackFormat form : forms) {
            files.add(() -> form.write(folder.resolve(form.fileName()), tracks, plan.calibration(), plan.blockCount()));
        }
        files.add(() -> ProjectFile.write(folder.resolve(PROJECT), project));
        FieldOfView field = new FieldOfView(plan.width(), plan.height(), plan.calibration());
        files.add(() -> MapFiles.writeAll(tracks, field, folder, workers));
        workers.forEach(files.size(), index -> files.get(index).run());
        return tracks;
    }

    private static Project project(Plan plan, Result result) {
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
