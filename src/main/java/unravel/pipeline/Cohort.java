package unravel.pipeline;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import unravel.analysis.FeatureTable;
import unravel.curve.Track;
import unravel.io.export.VesselTables;
import unravel.io.project.Project;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;
import unravel.vessel.measure.VesselStudy;

/** Measures the vessels of several projects, one at a time, into one set of tables. */
public final class Cohort {
    private final VesselTables tables = new VesselTables();
    private final Workers workers;
    private final Consumer<String> log;

    /** The log hears what was found in each project, and what its numbers lack. */
    public Cohort(Workers workers, Consumer<String> log) {
        this.workers = workers;
        this.log = log;
    }

    /** With the project's filters and removals, of the tracks that it has on show. */
    public static VesselStudy study(Project project, Workers workers) {
        List<Track> kept =
                new FeatureTable(project.analysedTracks(), project.field().units()).kept(project.analysis());
        return VesselStudy.of(kept, project.field(), project.grain(), workers);
    }

    /** A project's name in the tables, which tells whose tracks were measured. */
    public static String label(String name, Project project) {
        return name
                + project.analysis()
                        .imports()
                        .shownSet()
                        .map(set -> " [" + set.name() + "]")
                        .orElse("");
    }

    /**
     * Names files by their paths below the folder that they share, without the ending. Every run calls its project
     * "result", so that is left to the folder's name. A file that is listed twice is refused.
     */
    public static List<String> names(List<Path> files) {
        List<Path> paths =
                files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
        List<Path> shortened = paths.stream().map(Cohort::withoutCommonplace).toList();
        List<Path> stems = Set.copyOf(shortened).size() == paths.size() ? shortened : paths;
        for (int i = 0; i < paths.size(); i++) {
            if (paths.indexOf(paths.get(i)) < i) {
                throw new InputException(files.get(i) + " is listed twice, and would count twice in the tables.");
            }
        }
        int shared = 0;
        while (shareName(stems, shared)) {
            shared++;
        }
        int first = shared;
        return stems.stream()
                .map(stem -> stem.subpath(first, stem.getNameCount()).toString().replace(File.separatorChar, '/'))
                .toList();
    }

    public void add(String name, Project project) {
        String label = label(name, project);
        VesselStudy study = study(project, workers);
        tables.add(label, study, project.analysis().regions(), workers.cancellation());
        log.accept(label + ": " + study.headline() + ".");
        notices(project, study).forEach(notice -> log.accept("  " + notice.text()));
    }

    /** What the numbers of a project's study lack, and why. */
    static List<Notice> notices(Project project, VesselStudy study) {
        return Stream.concat(project.importNotices().stream(), study.notices().stream())
                .toList();
    }

    public VesselTables tables() {
        return tables;
    }

    private static Path withoutCommonplace(Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.unravel$", "");
        Path folder = file.getParent();
        return stem.equals("result") && folder != null && folder.getNameCount() > 0
                ? folder
                : file.resolveSibling(stem);
    }

    private static boolean shareName(List<Path> paths, int index) {
        return paths.stream().allMatch(path -> path.getNameCount() > index + 1)
                && paths.stream().map(path -> path.getName(index)).distinct().count() == 1;
    }
}
