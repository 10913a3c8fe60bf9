package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.export.VesselTables;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.Notice;
import unravel.support.Workers;
import unravel.vessel.measure.VesselStudy;

/** What a run found, or what a project holds. */
public final class Findings {
    private final String name;
    private final Project project;

    Findings(String name, Project project) {
        this.name = name;
        this.project = project;
    }

    /** Reads a {@code .unravel} file of this or an earlier release. Its stack need not be there. */
    public static Findings read(Path project) {
        return new Findings(Cohort.names(List.of(project)).get(0), ProjectFile.read(project));
    }

    /** All of the run's, also those that a project's filters hide. */
    public List<Track> tracks() {
        return project.tracks();
    }

    /** Those that made the tracks. */
    public Settings settings() {
        return project.settings();
    }

    /** What the user entered, completed by the stack's file. */
    public Calibration calibration() {
        return project.calibration();
    }

    /** The warnings, and what was assumed or left out, as the command line prints them. */
    public List<String> notices() {
        return project.result().allNotices().stream().map(Notice::line).toList();
    }

    /**
     * Finds and measures the vessels as {@code unravel measure} does, with a project's filters and regions.
     *
     * @throws java.util.concurrent.CancellationException when it was stopped
     */
    public VesselFindings measure(Cancellation cancellation) {
        cancellation.throwIfRequested();
        VesselStudy study =
                Cohort.study(project, new Workers(Workers.everyCore().threads(), cancellation));
        VesselTables tables = new VesselTables();
        tables.add(Cohort.label(name, project), study, project.analysis().regions(), cancellation);
        return new VesselFindings(tables, Cohort.notices(project, study));
    }
}
