package unravel.ui.export;

import java.util.List;
import unravel.curve.Track;
import unravel.io.export.TrackFormat;
import unravel.io.export.TrackOrigin;
import unravel.support.InputException;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** Writes the tracks that the filters let through. */
public final class TrackExports {
    private static final String FAILED = "The tracks were not exported";

    private final WindowContext context;

    public TrackExports(WindowContext context) {
        this.context = context;
    }

    public void export(TrackFormat format) {
        List<Track> tracks = context.document.shownTracks().get();
        if (context.recording() == null || tracks.isEmpty()) {
            boolean hidden = !context.document.tracks().get().isEmpty();
            context.messages.error(
                    "There are no tracks to export",
                    hidden ? "The filters hide every track." : "Press Run to find some first.");
            return;
        }
        TrackOrigin origin = TrackOrigin.of(context.document.project());
        try {
            format.requireKnown(origin);
        } catch (InputException lacking) {
            context.messages.failure(FAILED, lacking);
            return;
        }
        if (!context.coverage.confirm()) {
            return;
        }
        String name = format.fileName();
        FileChoosers.Kind kind = new FileChoosers.Kind(format.label(), name.substring(name.lastIndexOf('.') + 1));
        context.resultChoosers
                .save("Export tracks", context.fileStem() + "-" + name, kind)
                .ifPresent(file -> context.writes.start(
                        () -> format.write(file, tracks, origin),
                        () -> context.messages.note("Exported " + Words.tracks(tracks.size()) + " to " + file),
                        failure -> context.messages.failure(FAILED, failure)));
    }
}
