package unravel.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.imaging.Stack;
import unravel.io.bytes.AtomicFile;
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
        AtomicFile.createFolder(folder);
        Simulation simulation = seed == null ? example.simulate() : example.simulate(seed);
        Stack stack = simulation.stack();
        Path file = folder.resolve(stack.isComplex() ? "stack.mat" : "stack.tif");
        if (stack.isComplex()) {
            IqMatFile.write(file, stack);
        } else {
            TiffWriter.writeStack(file, stack);
        }
        TrackFormat.UNRAVEL.write(folder.resolve("truth.csv"), simulation.truth(), stack.calibration(), 1);
        SettingsFile.write(folder.resolve("settings.json"), example.settings());
        spec.commandLine()
                .getErr()
                .println("Wrote " + file + ", with its "
                        + ProgressLog.tracks(simulation.truth().size())
                        + " in truth.csv and its settings in settings.json.");
        return Exit.DONE;
    }
}
