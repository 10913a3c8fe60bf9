package unravel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;
import unravel.io.export.TrackFormat;
import unravel.pipeline.ResultFolder;

/** The flags that say where results go, and in which further forms. */
final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path folder = Path.of("");

    @Option(
            names = "--export",
            split = ",",
            paramLabel = "FORM",
            description = {
                "Also writes the tracks for other tools, in one or more of these forms:",
                "trackmate-xml: opens in TrackMate.",
                "trackmate-image, trackmate: CSV for its importer, in the image's own unit or in um.",
                "pala: [z x vz vx t], for PALA_InVivoULM_example.m.",
                "pala-speed: [z x speed], for PALA's other scripts.",
                "isbi, napari, trackpy."
            })
    private List<String> exports = new ArrayList<>();

    ResultFolder results() {
        Set<TrackFormat> forms = EnumSet.of(TrackFormat.UNRAVEL);
        exports.forEach(form -> forms.add(Values.choice(TrackFormat.values(), form)));
        return new ResultFolder(folder, forms);
    }
}
