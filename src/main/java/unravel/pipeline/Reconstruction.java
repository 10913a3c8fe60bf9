package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import unravel.curve.Track;
import unravel.io.ReadOptions;
import unravel.settings.Settings;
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
        try (Acquisition acquisition = Acquisition.open(List.of(stack), options, settings)) {
            return acquisition
                    .run(null, Shard.ALL, Reconstruction::throwFirstFailure, Workers.everyCore())
                    .tracks();
        }
    }

    private static void throwFirstFailure(QueueState state) {
        for (PartState part : state.parts()) {
            if (part.failure() != null) {
                throw part.failure();
            }
        }
    }
}
