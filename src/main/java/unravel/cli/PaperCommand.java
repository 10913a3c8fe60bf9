package unravel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import unravel.experiment.PaperExperiments;
import unravel.figure.export.FigureFormat;
import unravel.settings.CurveKind;

@Command(
        name = "paper",
        customSynopsis = "unravel paper --out DIR [flags]",
        description = {
            "Reproduces the experiments of Bertrand and Laville.",
            "Solves both phantoms, balanced and unbalanced, with each metric and discretisation. Writes the figures, "
                    + "and table.md with the solved rate, error and time.%n"
        })
final class PaperCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the files.")
    private Path folder = Path.of("");

    @Option(names = "--seeds", paramLabel = "N", description = "Draws of the noise for each row. Default: 20.")
    private int seeds = 20;

    @Option(
            names = "--curve",
            split = ",",
            paramLabel = "KIND",
            description = "Only these of bezier, polygonal, geodesic.")
    private List<String> curves = new ArrayList<>();

    @Option(names = "--format", paramLabel = "KIND", description = "Of the figures: png (default), tiff, svg, pdf.")
    private String format = "png";

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        List<CurveKind> kinds = curves.stream()
                .map(key -> Values.choice(CurveKind.values(), key))
                .distinct()
                .toList();
        PaperExperiments experiments = new PaperExperiments(
                kinds.isEmpty() ? List.of(CurveKind.values()) : kinds,
                seeds,
                Values.choice(FigureFormat.values(), format));
        String table =
                experiments.run(folder, threads.workers(), spec.commandLine().getErr()::println);
        spec.commandLine().getOut().print(table);
        return Exit.DONE;
    }
}
