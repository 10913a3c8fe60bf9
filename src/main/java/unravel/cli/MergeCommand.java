package unravel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.pipeline.QueueState;
import unravel.pipeline.ResultFolder;
import unravel.pipeline.Shards;

@Command(
        name = "merge",
        customSynopsis = "unravel merge [SHARDS...] --out DIR [flags]",
        description = {
            "Puts the shards of an acquisition together.",
            "The result is that of a single run. Missing shards are refused, as are shards of different settings or "
                    + "input.%n"
        })
final class MergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "0..*",
            paramLabel = "SHARDS",
            description = "The folders that the shards were written to. Default: the folder for the results.")
    private List<Path> folders = new ArrayList<>();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        ResultFolder results = output.results();
        QueueState state = Shards.merge(folders.isEmpty() ? List.of(results.folder()) : folders);
        results.prepare(state.plan());
        return Conclusion.write(
                state, results, threads.workers(), spec.commandLine().getErr());
    }
}
