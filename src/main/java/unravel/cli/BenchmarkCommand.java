package unravel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.experiment.Benchmark;

@Command(
        name = "benchmark",
        customSynopsis = "unravel benchmark [NAME...] [flags]",
        description = {
            "Measures accuracy and speed on simulated recordings.",
            "Prints Markdown tables. All of them take some minutes.%n"
        })
final class BenchmarkCommand implements Callable<Integer> {
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "NAME", description = "Only these tables or scenes.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Recordings of each scene. Default: 2.")
    private int seeds = 2;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Spec
    void describe(CommandSpec command) {
        spec = command;
        // Picocli takes each line for a format string.
        command.usageMessage()
                .footerHeading("%nNames:%n")
                .footer(Benchmark.parts().stream()
                        .map(part -> String.format(Locale.ROOT, "  %-20s%s", part.key(), part.label()))
                        .map(line -> line.replace("%", "%%"))
                        .toArray(String[]::new));
    }

    @Override
    public Integer call() {
        CommandLine line = spec.commandLine();
        new Benchmark(names, seeds).run(threads.workers(), line.getOut()::println, line.getErr()::println);
        return Exit.DONE;
    }
}
