package unravel.ui.vessels;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.analysis.MeasuredRegion;
import unravel.io.bytes.FileErrors;
import unravel.io.export.VesselTables;
import unravel.io.project.ProjectFile;
import unravel.io.roi.RoiFile;
import unravel.pipeline.Cohort;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;
import unravel.ui.kit.FileChoosers;
import unravel.ui.model.WindowContext;
import unravel.vessel.measure.VesselStudy;

/** Saves the tables, and loads and saves regions as ImageJ's ROI files. */
final class VesselFiles {
    private static final String ON_STACK = "The stack";
    private static final int FOLDERS_DEEP = 4;

    private final WindowContext context;
    private final VesselState state;

    VesselFiles(WindowContext context, VesselState state) {
        this.context = context;
        this.state = state;
    }

    void saveTables() {
        VesselStudy study = state.study().orElse(null);
        if (study == null || !context.coverage.confirm()) {
            return;
        }
        String name = Cohort.label(context.fileStem(), context.document.project());
        List<MeasuredRegion> regions = regions();
        writeTables(workers -> {
            VesselTables tables = new VesselTables();
            tables.add(name, study, regions, workers.cancellation());
            return tables;
        });
    }

    /** The projects are measured as they were saved. */
    void measureFolder() {
        context.choosers
                .folder("Choose the folder with the projects")
                .ifPresent(folder -> writeTables(workers -> {
                    List<Path> files = projectsIn(folder);
                    List<String> names = Cohort.names(files);
                    Cohort cohort = new Cohort(workers, line -> {});
                    for (int i = 0; i < files.size(); i++) {
                        cohort.add(names.get(i), ProjectFile.read(files.get(i)));
                    }
                    return cohort.tables();
                }));
    }

    void loadRegions() {
        context.choosers
                .open("Load regions", new FileChoosers.Kind("ImageJ ROI", "roi", "zip"))
                .ifPresent(file -> askZoom("Which image were the regions drawn on?")
                        .ifPresent(zoom -> {
                            try {
                                List<MeasuredRegion> loaded = RoiFile.read(file, zoom, context.document.field());
                                context.document.editAnalysis(analysis -> analysis.plusRegions(loaded));
                            } catch (InputException refused) {
                                context.messages.failure("The regions were not loaded", refused);
                            }
                        }));
    }

    void saveRegions() {
        List<MeasuredRegion> regions = regions();
        askZoom("Which image will the regions be laid on?")
                .ifPresent(zoom -> context.choosers
                        .save("Save regions", "RoiSet.zip", new FileChoosers.Kind("ImageJ ROI set", "zip"))
                        .ifPresent(file -> context.export(
                                file, workers -> regions, (all, path) -> RoiFile.write(path, all, zoom))));
    }

    private List<MeasuredRegion> regions() {
        return context.document.analysis().get().regions();
    }

    private Optional<Integer> askZoom(String question) {
        int zoom = context.document.mapOptions().zoom();
        List<String> images = List.of(ON_STACK, "The map at zoom " + zoom);
        return context.messages
                .ask(question, "ImageJ keeps a region in the pixels of its image.", images)
                .map(answer -> answer.equals(ON_STACK) ? 1 : zoom);
    }

    private void writeTables(Function<Workers, VesselTables> compute) {
        context.choosers.folder("Choose a folder for the tables").ifPresent(folder -> {
            Consumer<Throwable> failed = failure -> context.messages.failure("The tables were not saved", failure);
            List<Notice> notices = new ArrayList<>();
            context.jobs.start(
                    "Measuring the vessels…",
                    compute,
                    tables -> context.writes.start(
                            () -> notices.addAll(tables.write(folder)),
                            () -> context.messages.note("Saved the tables in " + folder + "."
                                    + notices.stream()
                                            .map(one -> " " + one.text())
                                            .collect(Collectors.joining())),
                            failed),
                    failed);
        });
    }

    /** A result that a later run has moved aside is no animal of its own, and is left out. */
    private static List<Path> projectsIn(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FOLDERS_DEEP)) {
            List<Path> projects = all.filter(ProjectFile::isProject)
                    .filter(file ->
                            !folder.relativize(file).toString().matches("(.*[/\\\\])?(earlier(-\\d+)?[/\\\\]|\\.).*"))
                    .sorted()
                    .toList();
            if (projects.isEmpty()) {
                throw new InputException("There is no project in " + folder + " or in the folders in it.");
            }
            return projects;
        } catch (IOException failure) {
            throw FileErrors.reading(folder, failure);
        } catch (UncheckedIOException failure) {
            throw FileErrors.reading(folder, Objects.requireNonNull(failure.getCause()));
        }
    }
}
