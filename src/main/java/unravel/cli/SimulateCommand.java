package unravel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.imaging.Stack;
import unravel.io.bytes.FileSet;
import unravel.io.export.IqMatFile;
import unravel.io.export.TrackFormat;
import unravel.io.project.SettingsFile;
import unravel.io.tiff.TiffWriter;
import unravel.simulate.Example;
import unravel.simulate.Simulation;

@Command(
        name = "simulate",
        customSynopsis = "unravel simulate EXAMPLE --out DIR [--seed N]",
        description = {
            "Writes an example stack with its truth.",
            "The files are stack.tif (stack.mat for complex frames), truth.csv, and settings.json for \"unravel "
                    + "reconstruct --settings\".%n"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final String REAL_STACK = "stack.tif";
    private static final String COMPLEX_STACK = "stack.mat";
    private static final String TRUTH = "truth.csv";
    private static final String SETTINGS = "settings.json";

    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "EXAMPLE", description = "One of those below.")
    private String name = "";

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the files.")
    private Path folder = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Another draw than the one that the window shows.")
    private @Nullable Integer seed;

    @Spec
    void describe(CommandSpec command) {
        spec = command;
        command.usageMessage()
                .footerHeading("%nExamples:%n")
                .footer(Arrays.stream(Example.values())
                        .map(example -> "  " + example.key()
                                + " ".repeat(Math.max(1, 14 - example.key().length())) + example.description())
                        .toArray(String[]::new));
    }

    @Override
    public Integer call() {
        Example example = Values.choice(Example.values(), name);
        FileSet files = new FileSet(folder, "example", List.of(TRUTH, SETTINGS, REAL_STACK, COMPLEX_STACK));
        files.check();
        Simulation simulation = seed == null ? example.simulate() : example.simulate(seed);
        PrintWriter err = spec.commandLine().getErr();
        files.replace(drafts -> write(example, simulation, drafts)).forEach(notice -> err.println(notice.text()));
        Path file = folder.resolve(simulation.stack().isComplex() ? COMPLEX_STACK : REAL_STACK);
        err.println("Wrote " + file + ", with its "
                + ProgressLog.tracks(simulation.truth().size())
                + " in truth.csv and its settings in settings.json.");
        return Exit.DONE;
    }

    private static void write(Example example, Simulation simulation, Path folder) {
        Stack stack = simulation.stack();
        if (stack.isComplex()) {
            IqMatFile.write(folder.resolve(COMPLEX_STACK), stack);
        } else {
            TiffWriter.writeStack(folder.resolve(REAL_STACK), stack);
        }
        TrackFormat.UNRAVEL.write(folder.resolve(TRUTH), simulation.truth(), stack.calibration(), 1);
        SettingsFile.write(folder.resolve(SETTINGS), example.settings());
    }
}
