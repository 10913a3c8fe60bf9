package unravel.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.StreamSupport;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.bytes.TextOutput;
import unravel.io.tiff.ImageJScale;

/** The forms of tracks that are text. Each method writes one whole file. */
final class TrackText {
    private static final int POSITION_DECIMALS = 4;
    private static final int FINE_DECIMALS = 6;
    private static final int SECONDS_DECIMALS = 9;
    // Rounding must not carry a heading past π.
    private static final double LARGEST_HEADING = 3.141592;

    private final TextOutput out;
    private final Iterable<Track> tracks;
    private final Calibration calibration;
    private final boolean pooled;

    TrackText(OutputStream out, Iterable<Track> tracks, Calibration calibration, boolean pooled) {
        this.out = new TextOutput(out);
        this.tracks = tracks;
        this.calibration = calibration;
        this.pooled = pooled;
    }

    void unravel() throws IOException {
        Calibration.PixelSize size = calibration.pixelSize();
        Double rate = calibration.frameRateHz();
        boolean corrected = StreamSupport.stream(tracks.spliterator(), false).anyMatch(track -> track.still() != null);
        out.text("track,frame,x,y,theta,vx,vy,amplitude")
                .text(pooled ? ",block" : "")
                .text(",confidence")
                .text(rate != null ? ",t_s" : "")
                .text(size != null ? ",x_mm,y_mm" : "")
                .text(size != null && rate != null ? ",speed_mm_s" : "")
                .text(corrected ? ",x_still,y_still,vx_still,vy_still\n" : "\n");
        for (Track track : tracks) {
            Track held = track.heldStill();
            for (int i = 0; i < track.frameCount(); i++) {
                pixelColumns(track, i);
                if (rate != null) {
                    out.comma().decimal((track.firstFrame() + i) / rate, SECONDS_DECIMALS);
                }
                if (size != null) {
                    out.comma().significant(track.x()[i] * size.xMm());
                    out.comma().significant(track.y()[i] * size.yMm());
                }
                if (size != null && rate != null) {
                    double across = track.vx()[i] * size.xMm();
                    double down = track.vy()[i] * size.yMm();
                    out.comma().significant(rate * Math.sqrt(across * across + down * down));
                }
                if (corrected) {
                    out.comma().decimal(held.x()[i], POSITION_DECIMALS);
                    out.comma().decimal(held.y()[i], POSITION_DECIMALS);
                    out.comma().decimal(held.vx()[i], FINE_DECIMALS);
                    out.comma().decimal(held.vy()[i], FINE_DECIMALS);
                }
                out.character('\n');
            }
        }
        out.flush();
    }

    private void pixelColumns(Track track, int i) throws IOException {
        double heading = calibration.trueHeading(track.theta()[i]);
        out.whole(track.id()).comma().whole(track.firstFrame() + (long) i);
        out.comma().decimal(track.x()[i], POSITION_DECIMALS);
        out.comma().decimal(track.y()[i], POSITION_DECIMALS);
        out.comma().decimal(Math.max(-LARGEST_HEADING, Math.min(LARGEST_HEADING, heading)), FINE_DECIMALS);
        out.comma().decimal(track.vx()[i], FINE_DECIMALS);
        out.comma().decimal(track.vy()[i], FINE_DECIMALS);
        out.comma().significant(track.amplitude()[i]);
        if (pooled) {
            out.comma().whole(track.block());
        }
        out.comma().decimal(track.confidence(), 2);
    }

    void trackMate(ImageJScale scale) throws IOException {
        rows("frame,x,y,z,track,quality\n", "", "", "", (track, i, frame) -> {
            out.whole(frame).comma().significant(track.x()[i] * scale.pixelWidth());
            out.comma().significant(track.y()[i] * scale.pixelHeight());
            out.text(",0,").whole(track.id()).comma().decimal(track.confidence(), 2);
        });
    }

    void napari() throws IOException {
        rows("track_id,t,y,x\n", "", "", "", (track, i, frame) -> {
            out.whole(track.id()).comma().whole(frame);
            out.comma().decimal(track.y()[i], POSITION_DECIMALS);
            out.comma().decimal(track.x()[i], POSITION_DECIMALS);
        });
    }

    void trackpy() throws IOException {
        rows("y,x,frame,particle\n", "", "", "", (track, i, frame) -> {
            out.decimal(track.y()[i], POSITION_DECIMALS).comma().decimal(track.x()[i], POSITION_DECIMALS);
            out.comma().whole(frame).comma().whole(track.id());
        });
    }

    void isbi() throws IOException {
        String head = """
                <?xml version="1.0" encoding="UTF-8"?>
                <root>
                <TrackContestISBI2012 SNR="NA" density="NA" scenario="NA">
                """;
        rows(head, "<particle>\n", "</particle>\n", "</TrackContestISBI2012>\n</root>\n", (track, i, frame) -> {
            out.text("<detection t=\"").whole(frame);
            out.text("\" x=\"").decimal(track.x()[i], POSITION_DECIMALS);
            out.text("\" y=\"").decimal(track.y()[i], POSITION_DECIMALS).text("\" z=\"0\"/>");
        });
    }

    private interface Row {
        void write(Track track, int sample, long frame) throws IOException;
    }

    private void rows(String head, String beforeTrack, String afterTrack, String foot, Row row) throws IOException {
        BlockClock clock = new BlockClock(tracks);
        out.text(head);
        for (Track track : tracks) {
            long first = clock.firstFrame(track);
            out.text(beforeTrack);
            for (int i = 0; i < track.frameCount(); i++) {
                row.write(track, i, first + i);
                out.character('\n');
            }
            out.text(afterTrack);
        }
        out.text(foot).flush();
    }
}
