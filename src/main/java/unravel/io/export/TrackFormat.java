package unravel.io.export;

import java.nio.file.Path;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.bytes.AtomicFile;
import unravel.settings.Choice;

/** The forms in which tracks are written. */
public enum TrackFormat implements Choice {
    UNRAVEL("Unravel table (CSV)", "tracks.csv"),
    TRACKMATE("TrackMate (CSV)", "tracks-trackmate.csv"),
    ISBI("ISBI 2012, Icy (XML)", "tracks-isbi.xml"),
    NAPARI("napari (CSV)", "tracks-napari.csv"),
    TRACKPY("trackpy (CSV)", "tracks-trackpy.csv"),
    PALA("PALA (MAT)", "tracks-pala.mat");

    private final String label;
    private final String fileName;

    TrackFormat(String label, String fileName) {
        this.label = label;
        this.fileName = fileName;
    }

    @Override
    public String label() {
        return label;
    }

    /** The name that is offered for such a file. */
    public String fileName() {
        return fileName;
    }

    /** Refuses, with the reason, a calibration that lacks what this form needs. Only PALA's needs any. */
    public void requireCalibration(Calibration calibration) {
        if (this == PALA) {
            PalaTracks.in(calibration);
        }
    }

    /**
     * Writes the file atomically. The tracks may be gone through more than once.
     *
     * @param blockCount how many blocks the tracks were pooled from; with more than one, the file tells them apart
     */
    public void write(Path file, Iterable<Track> tracks, Calibration calibration, int blockCount) {
        requireCalibration(calibration);
        AtomicFile.write(file, out -> {
            if (this == PALA) {
                PalaTracks.in(calibration).write(out, tracks);
                return;
            }
            TrackText text = new TrackText(out, tracks, calibration, blockCount > 1);
            switch (this) {
                case TRACKMATE -> text.trackMate();
                case ISBI -> text.isbi();
                case NAPARI -> text.napari();
                case TRACKPY -> text.trackpy();
                default -> text.unravel();
            }
        });
    }
}
