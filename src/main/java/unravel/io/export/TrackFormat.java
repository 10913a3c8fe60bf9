package unravel.io.export;

import java.nio.file.Path;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.bytes.AtomicFile;
import unravel.io.tiff.ImageJScale;
import unravel.settings.Choice;

/** The forms in which tracks are written. */
public enum TrackFormat implements Choice {
    UNRAVEL("Unravel table (CSV)", "tracks.csv"),
    TRACKMATE_XML("TrackMate (XML)", "tracks-trackmate.xml"),
    TRACKMATE_IMAGE("TrackMate importer, in the image's unit (CSV)", "tracks-trackmate-image.csv"),
    TRACKMATE("TrackMate importer, in µm (CSV)", "tracks-trackmate.csv"),
    ISBI("ISBI 2012, Icy (XML)", "tracks-isbi.xml"),
    NAPARI("napari (CSV)", "tracks-napari.csv"),
    TRACKPY("trackpy (CSV)", "tracks-trackpy.csv"),
    PALA("PALA's in vivo example: z, x, vz, vx, t (MAT)", "tracks-pala.mat"),
    PALA_SPEED("PALA's other scripts: z, x, speed (MAT)", "tracks-pala-speed.mat");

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

    /** Refuses, with the reason, when something that this form needs is missing. */
    public void requireKnown(TrackOrigin origin) {
        switch (this) {
            case PALA, PALA_SPEED -> PalaTracks.requireCalibration(origin.calibration());
            case TRACKMATE_IMAGE -> origin.imageScale();
            default -> {}
        }
    }

    /** For tracks of which no stack is known. */
    public void write(Path file, Iterable<Track> tracks, Calibration calibration, int blockCount) {
        write(file, tracks, new TrackOrigin(new FieldOfView(1, 1, calibration), 1, blockCount, null));
    }

    /** Writes the file atomically. The tracks may be gone through more than once. */
    public void write(Path file, Iterable<Track> tracks, TrackOrigin origin) {
        requireKnown(origin);
        Calibration calibration = origin.calibration();
        AtomicFile.write(file, out -> {
            TrackText text = new TrackText(out, tracks, calibration, origin.blockCount() > 1);
            switch (this) {
                case UNRAVEL -> text.unravel();
                case TRACKMATE_XML -> new TrackMateSession(out, tracks, origin).write();
                case TRACKMATE_IMAGE -> text.trackMate(origin.imageScale());
                case TRACKMATE -> text.trackMate(ImageJScale.inMicrometres(calibration));
                case ISBI -> text.isbi();
                case NAPARI -> text.napari();
                case TRACKPY -> text.trackpy();
                case PALA -> PalaTracks.withVelocities(calibration).write(out, tracks);
                case PALA_SPEED -> PalaTracks.withMeanSpeeds(calibration).write(out, tracks);
            }
        });
    }
}
