package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import unravel.curve.Track;
import unravel.io.ReadOptions;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.Workers;

/**
 * The supported way to use Unravel from Java. It gives the tracks that {@code unravel reconstruct} gives, on every
 * core, and writes and prints nothing.
 *
 * <pre>{@code
 * List<Track> tracks = Reconstruction.tracks(Path.of("block.mat"), Settings.DEFAULTS);
 * }</pre>
 */
public final class Reconstruction {
    private Reconstruction() {}

    /**
     * Finds the tracks.
     *
     * @param stack a file, a folder of numbered images, or a folder of block files
     * @throws unravel.support.InputException with a sentence for the user, when any of the input cannot be used
     */
    public static List<Track> tracks(Path stack, Settings settings) {
        return tracks(stack, ReadOptions.DEFAULTS, settings);
    }

    /** For a file that can be read in several ways. */
    public static List<Track> tracks(Path stack, ReadOptions options, Settings settings) {
        return run(stack, options, settings, RunListener.NONE, new Cancellation())
                .tracks();
    }

    /**
     * The same, with progress and with all that was found.
     *
     * @param cancellation may be requested from any thread
     * @throws CancellationException when that stopped the run
     */
    public static Findings run(
            Path stack, ReadOptions options, Settings settings, RunListener listener, Cancellation cancellation) {
        return run(Acquisition.open(List.of(stack), options, settings), listener, cancellation);
    }

    /** For frames in memory, which give the tracks that they would give from a file. */
    public static Findings run(Frames frames, Settings settings, RunListener listener, Cancellation cancellation) {
        return run(Acquisition.of(frames, settings), listener, cancellation);
    }

    private static Findings run(Acquisition acquisition, RunListener listener, Cancellation cancellation) {
        try (acquisition) {
            Workers workers = new Workers(Workers.everyCore().threads(), cancellation);
            QueueState last = acquisition.run(null, Shard.ALL, state -> report(state, listener), workers);
            if (last.remaining() > 0) {
                throw new CancellationException();
            }
            return new Findings("result", ResultFolder.project(last.plan(), last.result()));
        }
    }

    private static void report(QueueState state, RunListener listener) {
        for (PartState part : state.parts()) {
            if (part.failure() != null) {
                throw part.failure();
            }
        }
        listener.progress(
                state.finished(),
                state.parts().size(),
                state.parts().stream().mapToInt(PartState::trackCount).sum());
    }
}
