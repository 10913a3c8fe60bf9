package unravel.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.io.bytes.TextOutput;
import unravel.io.tiff.ImageJScale;

/**
 * Writes the XML that TrackMate saves and loads. When the frames are one TIFF, it names that file and takes its unit;
 * otherwise TrackMate makes a blank image to suit. TrackMate's reader wants every section, also those that are empty.
 */
final class TrackMateSession {
    private static final double RADIUS_PIXELS = 2;

    /** A track, whose spots are numbered on from {@code firstSpot}. */
    private record Placed(Track track, long firstFrame, long firstSpot) {
        long lastFrame() {
            return firstFrame + track.frameCount() - 1;
        }
    }

    private final TextOutput out;
    private final TrackOrigin origin;
    private final @Nullable Path image;
    private final ImageJScale scale;
    private final double interval;
    private final List<Placed> tracks = new ArrayList<>();
    private long spotCount;

    TrackMateSession(OutputStream out, Iterable<Track> tracks, TrackOrigin origin) {
        this.out = new TextOutput(out);
        this.origin = origin;
        image = origin.tiff().map(Path::toAbsolutePath).orElse(null);
        scale = image == null ? ImageJScale.inMicrometres(origin.calibration()) : origin.imageScale();
        interval = 1 / Objects.requireNonNullElse(origin.calibration().frameRateHz(), 1.0);
        BlockClock clock = new BlockClock(tracks);
        for (Track track : tracks) {
            this.tracks.add(new Placed(track, clock.firstFrame(track), spotCount));
            spotCount += track.frameCount();
        }
    }

    void write() throws IOException {
        out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<TrackMate version=\"7.0.0\">\n");
        out.text("<Log>Tracks found by Unravel. A spot's quality is its track's confidence.</Log>\n<Model");
        text("spatialunits", scale.unit());
        text("timeunits", origin.calibration().frameRateHz() == null ? "frame" : "sec");
        out.text(">\n");
        features();
        spots();
        links();
        out.text("</Model>\n");
        settings();
        out.text("<GUIState state=\"ConfigureViews\"/>\n<DisplaySettings/>\n</TrackMate>\n");
        out.flush();
    }

    private void features() throws IOException {
        out.text("<FeatureDeclarations>\n<SpotFeatures>\n");
        feature("QUALITY", "Quality", "QUALITY", false);
        for (String axis : List.of("X", "Y", "Z")) {
            feature("POSITION_" + axis, axis, "POSITION", false);
        }
        feature("POSITION_T", "T", "TIME", false);
        feature("FRAME", "Frame", "NONE", true);
        feature("RADIUS", "Radius", "LENGTH", false);
        feature("VISIBILITY", "Visibility", "NONE", true);
        out.text("</SpotFeatures>\n<EdgeFeatures>\n");
        feature("SPOT_SOURCE_ID", "Source spot ID", "NONE", true);
        feature("SPOT_TARGET_ID", "Target spot ID", "NONE", true);
        out.text("</EdgeFeatures>\n<TrackFeatures>\n");
        feature("TRACK_INDEX", "Track index", "NONE", true);
        feature("TRACK_ID", "Track ID", "NONE", true);
        out.text("</TrackFeatures>\n</FeatureDeclarations>\n");
    }

    private void feature(String key, String name, String dimension, boolean whole) throws IOException {
        out.text("<Feature");
        text("feature", key);
        text("name", name);
        text("shortname", name);
        text("dimension", dimension);
        text("isint", String.valueOf(whole));
        out.text("/>\n");
    }

    /** Each frame may be listed once only, so the tracks are swept through in time. */
    private void spots() throws IOException {
        List<Placed> byStart = tracks.stream()
                .sorted(Comparator.comparingLong(Placed::firstFrame))
                .toList();
        List<Placed> alive = new ArrayList<>();
        out.text("<AllSpots nspots=\"").whole(spotCount).text("\">\n");
        int next = 0;
        long frame = 0;
        while (next < byStart.size() || !alive.isEmpty()) {
            frame = alive.isEmpty() ? byStart.get(next).firstFrame : frame + 1;
            while (next < byStart.size() && byStart.get(next).firstFrame == frame) {
                alive.add(byStart.get(next++));
            }
            spotsIn(frame, alive);
        }
        out.text("</AllSpots>\n");
    }

    /** Removes the tracks that end in this frame. */
    private void spotsIn(long frame, List<Placed> alive) throws IOException {
        out.text("<SpotsInFrame frame=\"").whole(frame).text("\">\n");
        for (Placed placed : alive) {
            int i = (int) (frame - placed.firstFrame);
            out.text("<Spot VISIBILITY=\"1\" POSITION_Z=\"0\"");
            whole("ID", placed.firstSpot + i);
            whole("FRAME", frame);
            number("POSITION_T", (double) frame * interval);
            number("POSITION_X", placed.track.x()[i] * scale.pixelWidth());
            number("POSITION_Y", placed.track.y()[i] * scale.pixelHeight());
            number("RADIUS", RADIUS_PIXELS * scale.pixelWidth());
            number("QUALITY", placed.track.confidence());
            out.text("/>\n");
        }
        out.text("</SpotsInFrame>\n");
        alive.removeIf(placed -> placed.lastFrame() == frame);
    }

    /** A track is its links, so one that lasts a single frame is only a spot. */
    private void links() throws IOException {
        List<Placed> linked =
                tracks.stream().filter(placed -> placed.track.frameCount() > 1).toList();
        out.text("<AllTracks>\n");
        for (int index = 0; index < linked.size(); index++) {
            Placed placed = linked.get(index);
            out.text("<Track");
            text("name", "Track_" + placed.track.id());
            whole("TRACK_ID", placed.track.id());
            whole("TRACK_INDEX", index);
            out.text(">\n");
            for (int i = 1; i < placed.track.frameCount(); i++) {
                out.text("<Edge");
                whole("SPOT_SOURCE_ID", placed.firstSpot + i - 1);
                whole("SPOT_TARGET_ID", placed.firstSpot + i);
                out.text("/>\n");
            }
            out.text("</Track>\n");
        }
        out.text("</AllTracks>\n<FilteredTracks>\n");
        for (Placed placed : linked) {
            out.text("<TrackID TRACK_ID=\"").whole(placed.track.id()).text("\"/>\n");
        }
        out.text("</FilteredTracks>\n");
    }

    private void settings() throws IOException {
        long frames = Math.max(
                origin.frameCount(),
                1 + tracks.stream().mapToLong(Placed::lastFrame).max().orElse(0));
        out.text("<Settings>\n<ImageData nslices=\"1\" voxeldepth=\"1\"");
        text("filename", image == null ? "" : String.valueOf(image.getFileName()));
        text("folder", image == null ? "" : String.valueOf(image.getParent()));
        whole("width", origin.field().width());
        whole("height", origin.field().height());
        whole("nframes", frames);
        number("pixelwidth", scale.pixelWidth());
        number("pixelheight", scale.pixelHeight());
        number("timeinterval", interval);
        out.text("/>\n<BasicSettings xstart=\"0\" ystart=\"0\" zstart=\"0\" tstart=\"0\" zend=\"0\"");
        whole("xend", origin.field().width() - 1L);
        whole("yend", origin.field().height() - 1L);
        whole("tend", frames - 1);
        out.text("/>\n<DetectorSettings DETECTOR_NAME=\"MANUAL_DETECTOR\"");
        number("RADIUS", RADIUS_PIXELS * scale.pixelWidth());
        out.text("""
                />
                <InitialSpotFilter feature="QUALITY" value="0" isabove="true"/>
                <SpotFilterCollection/>
                <TrackerSettings TRACKER_NAME="MANUAL_TRACKER"/>
                <TrackFilterCollection/>
                <AnalyzerCollection><SpotAnalyzers/><EdgeAnalyzers/><TrackAnalyzers/></AnalyzerCollection>
                </Settings>
                """);
    }

    private void whole(String name, long value) throws IOException {
        out.character(' ').text(name).text("=\"").whole(value).character('"');
    }

    private void number(String name, double value) throws IOException {
        out.character(' ').text(name).text("=\"").significant(value).character('"');
    }

    /** Whatever is not plain ASCII goes by its number, but XML has none for control characters. */
    private void text(String name, String value) throws IOException {
        out.character(' ').text(name).text("=\"");
        for (int letter : value.codePoints().toArray()) {
            if (letter >= ' ' && letter <= '~' && "<>&\"".indexOf(letter) < 0) {
                out.character((char) letter);
            } else {
                boolean allowed = letter >= ' ' && Character.isDefined(letter) && (letter < 0xd800 || letter > 0xdfff);
                out.text("&#").whole(allowed ? letter : '?').character(';');
            }
        }
        out.character('"');
    }
}
