package unravel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.analysis.Analysis;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.io.export.VesselTables;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.roi.RoiFile;
import unravel.io.tracks.ForeignTracks;
import unravel.io.tracks.PositionUnit;
import unravel.pipeline.Cohort;
import unravel.support.InputException;

@Command(
        name = "measure",
        customSynopsis = "unravel measure PROJECT... --out DIR [flags]",
        description = {
            "Finds the vessels of each project, with its filters and regions, and writes their numbers as one set of "
                    + "tables: vessels.csv, centrelines.csv, summary.csv, distributions.csv and pulses.csv.",
            ""
        })
final class MeasureCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "PROJECT",
            description = "A .unravel file, such as the result.unravel of reconstruct.")
    private List<Path> projects = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the tables.")
    private Path folder = Path.of("");

    @Option(
            names = "--regions",
            paramLabel = "FILE",
            description = "An ImageJ .roi or .zip, whose regions are added to those of every project.")
    private List<Path> regionFiles = new ArrayList<>();

    @Option(
            names = "--regions-zoom",
            paramLabel = "N",
            description = "The zoom of the map on which they were drawn. Default: 1, the stack itself.")
    private int regionsZoom = 1;

    @Option(
            names = "--tracks",
            paramLabel = "FILE",
            description =
                    "Also measures another tool's tracks of the same stack: CSV, PALA's .mat or TrackMate's .xml.")
    private List<Path> trackFiles = new ArrayList<>();

    @Option(
            names = "--tracks-unit",
            paramLabel = "UNIT",
            description = "Of their positions: px, um, mm or wavelengths. Default: what the file says.")
    private @Nullable String tracksUnit;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        if (!trackFiles.isEmpty() && projects.size() > 1) {
            throw new InputException(
                    "--tracks belongs to one stack, so it takes one project, not " + projects.size() + ".");
        }
        List<String> names = Cohort.names(projects);
        PrintWriter err = spec.commandLine().getErr();
        Cohort cohort = new Cohort(threads.workers(), err::println);
        VesselTables.filesIn(folder).check();
        for (int i = 0; i < projects.size(); i++) {
            for (Project version : versions(ProjectFile.read(projects.get(i)))) {
                cohort.add(names.get(i), version);
            }
        }
        cohort.tables().write(folder).forEach(notice -> err.println(notice.text()));
        err.println("Wrote " + folder.resolve(VesselTables.VESSELS) + " and the tables beside it.");
        return Exit.DONE;
    }

    /** The project as it was saved, and then with each file of tracks on show. */
    private List<Project> versions(Project project) {
        Analysis analysis = project.analysis();
        for (Path file : regionFiles) {
            analysis = analysis.plusRegions(RoiFile.read(file, regionsZoom, project.field()));
        }
        List<Project> versions = new ArrayList<>(List.of(project.withAnalysis(analysis)));
        PositionUnit unit = tracksUnit == null ? null : Values.choice(PositionUnit.values(), tracksUnit);
        for (int i = 0; i < trackFiles.size(); i++) {
            List<Track> tracks = ForeignTracks.read(trackFiles.get(i)).placedOn(project, unit);
            Imports imports = analysis.imports().plus(Cohort.names(trackFiles).get(i), tracks);
            versions.add(project.withAnalysis(analysis.withImports(imports)));
        }
        return versions;
    }
}
