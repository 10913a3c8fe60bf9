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

    private final WindowContext desk;

    public TrackExports(WindowContext desk) {
        this.desk = desk;
    }

    public void export(TrackFormat format) {
        Recording open = desk.recording();
        List<Track> tracks = desk.workspace.shownTracks().get();
        Calibration calibration = desk.workspace.calibration().getValue();
        if (open == null || tracks.isEmpty()) {
            boolean hidden = !desk.workspace.tracks().get().isEmpty();
            desk.messages.error(
                    "There are no tracks to export",
                    hidden ? "The filters hide every track." : "Press Run to find some first.");
            return;
        }
        try {
            format.requireCalibration(calibration);
        } catch (InputException uncalibrated) {
            desk.messages.failure(FAILED, uncalibrated);
            return;
        }
        if (!desk.coverage.confirm()) {
            return;
        }
        String name = format.fileName();
        FileChoosers.Kind kind = new FileChoosers.Kind(format.label(), name.substring(name.lastIndexOf('.') + 1));
        desk.resultChoosers
                .save("Export tracks", desk.fileStem() + "-" + name, kind)
                .ifPresent(file -> desk.writes.start(
                        () -> format.write(file, tracks, calibration, open.blockCount()),
                        () -> desk.messages.note("Exported " + Words.tracks(tracks.size()) + " to " + file),
                        failure -> desk.messages.failure(FAILED, failure)));
    }
}
