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
import unravel.io.ReadOptions;
import unravel.pipeline.Acquisition;
import unravel.pipeline.QueueState;
import unravel.pipeline.ResultFolder;
import unravel.pipeline.Shard;
import unravel.pipeline.Shards;
import unravel.settings.Settings;
import unravel.support.Workers;

@Command(
        name = "reconstruct",
        customSynopsis = "unravel reconstruct STACK... --out DIR [flags]",
        description = {
            "Finds the tracks in a stack, or in a whole acquisition.",
            "Writes tracks.csv, result.unravel and the maps. An acquisition that was cut short resumes when the same "
                    + "command is given again.%n"
        })
final class ReconstructCommand implements Callable<Integer> {
    private final Flags<Settings> settingsFlags = SettingsFlags.all();
    private final Flags<ReadOptions> readFlags = ReadFlags.all();
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "STACK",
            description = "A file, a folder of numbered images, or a folder of block files. Several are pooled.")
    private List<Path> stacks = new ArrayList<>();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Solves only share I of N, with I from 1, for \"unravel merge\" to put together.")
    private @Nullable String shardText;

    @Spec
    void describe(CommandSpec command) {
        spec = command;
        settingsFlags.addTo(command);
        readFlags.addTo(command);
    }

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Settings settings = settingsFlags.applyTo(Settings.DEFAULTS);
        Shard shard = shardText == null ? null : Values.shard(shardText);
        Workers workers = threads.workers();
        ResultFolder results = output.results();
        try (Acquisition acquisition = Acquisition.open(stacks, readFlags.applyTo(ReadOptions.DEFAULTS), settings)) {
            results.prepare(acquisition.plan());
            warnOfAmbiguousComma(err);
            acquisition.dualViewAdvice().ifPresent(advice -> err.println(advice.text()));
            if (shard != null) {
                QueueState state = Shards.run(acquisition, results.folder(), shard, new ProgressLog(err), workers);
                state.notices().forEach(notice -> err.println(notice.line()));
                err.println("Shard " + shard + " is finished. When all are, use \"unravel merge\".");
                return Conclusion.reportFailures(state, err);
            }
            Path checkpoints = results.checkpointsOf(acquisition.plan());
            QueueState state = acquisition.run(checkpoints, Shard.ALL, new ProgressLog(err), workers);
            return Conclusion.write(state, results, workers, err);
        }
    }

    private void warnOfAmbiguousComma(PrintWriter err) {
        String widths = spec.findOption("--psf-sigma").getValue();
        if (widths != null && widths.matches("\\d+,\\d+")) {
            err.println("--psf-sigma " + widths + " is read as two widths, " + widths.replace(",", " by ")
                    + "; for a single width, write " + widths.replace(',', '.') + ".");
        }
    }
}
