package unravel.cli;

import picocli.CommandLine.Option;
import unravel.support.Cancellation;
import unravel.support.Workers;

/** The flag that limits a command's threads. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: every core. The results are the same on any number.")
    private int threads = Runtime.getRuntime().availableProcessors();

    Workers workers() {
        return new Workers(threads, new Cancellation());
    }
}
