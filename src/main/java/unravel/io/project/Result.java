package unravel.io.project;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.preprocess.Estimates;
import unravel.settings.Settings;

/**
 * Tracks, with what made them. They are replaced together, so that none can be credited to other settings.
 *
 * @param tracks all of them, also those that an analysis filters out or has removed
 * @param settings those of the run; null when there has been none
 */
public record Result(
        List<Track> tracks,
        @Nullable Settings settings,
        @Nullable Estimates estimates) {
    public static final Result NONE = new Result(List.of(), null, null);

    public Result {
        tracks = List.copyOf(tracks);
    }

    public Result withTracks(List<Track> value) {
        return new Result(value, settings, estimates);
    }
}
