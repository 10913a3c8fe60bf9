package unravel.ui.export;

import java.util.List;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.export.TrackFormat;
import unravel.support.InputException;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Words;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Writes the tracks that the filters let through. */
public final class TrackExports {
    private static final String FAILED = "The tracks were not exported";

    private final WindowContext context;

    public TrackExports(WindowContext context) {
        this.context = context;
    }

    public void export(TrackFormat format) {
        Recording open = context.recording();
        List<Track> tracks = context.document.shownTracks().get();
        Calibration calibration = context.document.calibration().getValue();
        if (open == null || tracks.isEmpty()) {
            boolean hidden = !context.document.tracks().get().isEmpty();
            context.messages.error(
                    "There are no tracks to export",
                    hidden ? "The filters hide every track." : "Press Run to find some first.");
            return;
        }
        try {
            format.requireCalibration(calibration);
        } catch (InputException uncalibrated) {
            context.messages.failure(FAILED, uncalibrated);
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
                        () -> format.write(file, tracks, calibration, open.blockCount()),
                        () -> context.messages.note("Exported " + Words.tracks(tracks.size()) + " to " + file),
                        failure -> context.messages.failure(FAILED, failure)));
    }
}
