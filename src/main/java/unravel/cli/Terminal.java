package unravel.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import unravel.io.dicom.PatientDetails;
import unravel.support.InputException;
import unravel.support.Version;

/** The command line. Without a command, it asks for the window. */
@Command(
        name = "unravel",
        customSynopsis = {"unravel [STACK | PROJECT]     opens the window", "   or: unravel COMMAND [--help]"},
        description = "Untangles the trajectories of microbubbles and other particles in stacks of frames.",
        footer = "%nExit status: 0 done, 2 bad input or usage, 1 a fault in Unravel.")
public final class Terminal {
    private static final List<String> COMMANDS =
            List.of("reconstruct", "merge", "measure", "figure", "simulate", "info", "paper", "benchmark");

    @Parameters(arity = "0..1", hidden = true)
    private @Nullable Path file;

    private Terminal() {}

    /** Returns the exit status. */
    public static int run(String[] arguments, Consumer<@Nullable Path> window) {
        Charset charset = Charset.defaultCharset();
        return run(
                arguments,
                window,
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset));
    }

    static int run(String[] arguments, Consumer<@Nullable Path> window, PrintWriter out, PrintWriter err) {
        PatientDetails details = DiscreetWriter.detailsIn(arguments);
        return parseAndRun(
                arguments, window, DiscreetWriter.withholding(details, out), DiscreetWriter.withholding(details, err));
    }

    private static int parseAndRun(
            String[] arguments, Consumer<@Nullable Path> window, PrintWriter out, PrintWriter err) {
        Terminal terminal = new Terminal();
        CommandLine line = new CommandLine(terminal);
        // Building a command takes time, so only those that can be needed are built.
        for (String name : COMMANDS) {
            if (arguments.length > 0 && (arguments[0].equals(name) || arguments[0].startsWith("-"))) {
                line.addSubcommand(name, command(name));
            }
        }
        line.getCommandSpec().version("Unravel " + Version.current());
        line.getCommandSpec().mixinStandardHelpOptions(true);
        line.getSubcommands().values().forEach(command -> withHelp(command.getCommandSpec()));
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Path.class, Values::path)
                .registerConverter(Integer.TYPE, Values::integer)
                .registerConverter(Integer.class, Values::integer)
                .registerConverter(Double.TYPE, Values::number)
                .registerConverter(Double.class, Values::number);
        try {
            return terminal.execute(line, arguments, window);
        } catch (RuntimeException | OutOfMemoryError failure) {
            return Exit.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static Object command(String name) {
        return switch (name) {
            case "reconstruct" -> new ReconstructCommand();
            case "merge" -> new MergeCommand();
            case "measure" -> new MeasureCommand();
            case "figure" -> new FigureCommand();
            case "simulate" -> new SimulateCommand();
            case "info" -> new InfoCommand();
            case "paper" -> new PaperCommand();
            case "benchmark" -> new BenchmarkCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static void withHelp(CommandSpec command) {
        if (command.findOption("--help") == null) {
            command.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Shows this help.")
                    .build());
        }
        command.usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(24);
    }

    private int execute(CommandLine line, String[] arguments, Consumer<@Nullable Path> window) {
        if (arguments.length > 0 && namesNothing(arguments[0])) {
            throw new InputException("There is no file, folder or command named " + arguments[0] + "; the commands are "
                    + String.join(", ", COMMANDS) + ".");
        }
        CommandLine.ParseResult parsed = line.parseArgs(arguments);
        if (CommandLine.printHelpIfRequested(parsed)) {
            return Exit.DONE;
        }
        if (!parsed.hasSubcommand()) {
            window.accept(file);
            return Exit.DONE;
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static boolean namesNothing(String word) {
        return !word.startsWith("-") && !COMMANDS.contains(word) && Files.notExists(Values.path(word));
    }
}
