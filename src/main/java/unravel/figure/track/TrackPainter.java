package unravel.figure.track;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.figure.Pen;
import unravel.figure.Projection;
import unravel.figure.RasterPen;
import unravel.figure.VectorPen;
import unravel.imaging.Calibration;

/** Paints tracks, their selection and their control points, for the lifted view and the overlay alike. */
final class TrackPainter {
    private static final int MOST_PATHS_ON_SCREEN = 150;
    private static final int MOST_PATHS_IN_EXPORTS = 5000;
    private static final int LEAST_CROWD = 30;
    private static final int MOST_HALOS = 200;
    private static final int MOST_MARKS = 4000;
    private static final double LEAST_EXPORT_SCALE = 4;

    private final Graphics2D graphics;
    private final Rectangle2D area;
    private final TrackDrawing drawing;
    private final Projection projection;
    private final Calibration calibration;
    private final TrackTracer tracer;
    private final TrackColours colours;
    private final List<Track> selected;

    TrackPainter(
            Graphics2D graphics,
            Rectangle2D area,
            TrackDrawing drawing,
            Projection projection,
            Calibration calibration) {
        this.graphics = graphics;
        this.area = area;
        this.drawing = drawing;
        this.projection = projection;
        this.calibration = calibration;
        tracer = new TrackTracer(projection, calibration, shortestLine());
        colours = new TrackColours(drawing);
        selected = drawing.selected();
    }

    /** The more tracks there are, the thinner their lines. */
    static double lineWidth(int trackCount) {
        return Math.max(0.7, Math.min(2.6, 2.9 - 0.53 * Math.log10(trackCount + 1.0)));
    }

    /** Paints whole tracks in order of heading, so that those higher in the box cover the lower. */
    void lines(List<Track> tracks, double opacity) {
        Pen pen = pen(tracks.size(), lineWidth(tracks.size()), selected.isEmpty() ? opacity : 0.4 * opacity);
        TrackTracer fading = new TrackTracer(projection, calibration, shortestLine(), tracks.size() >= LEAST_CROWD);
        for (int index : lowestFirst(tracks)) {
            Track track = tracks.get(index);
            fading.trace(track, colours.ink(track), pen);
        }
        pen.finish();
    }

    /** Paints the tracks that are present in a frame, each from its start up to that frame. */
    void trails(List<Track> tracks, int frame) {
        Pen pen = pen(tracks.size(), lineWidth(tracks.size()), selected.isEmpty() ? 1 : 0.5);
        for (Track track : tracks) {
            tracer.trace(track, 0, frame - track.firstFrame(), colours.ink(track), pen);
        }
        pen.finish();
    }

    void shadows(double floorHeading, double opacity) {
        int count = drawing.tracks().size();
        TrackTracer flat = new TrackTracer(projection.flattenedAt(floorHeading), calibration, shortestLine());
        Pen pen = pen(count, 0.6 * lineWidth(count), opacity);
        for (Track track : selected.isEmpty() ? drawing.tracks() : selected) {
            flat.trace(track, colours.ink(track), pen);
        }
        pen.finish();
    }

    void selection(Color halo) {
        if (selected.isEmpty()) {
            return;
        }
        double width = lineWidth(selected.size());
        if (selected.size() <= MOST_HALOS) {
            Pen outline = new VectorPen(graphics, width + 2.4, 1);
            selected.forEach(track -> tracer.trace(track, heading -> halo.getRGB(), outline));
            outline.finish();
        }
        Pen pen = pen(selected.size(), width, 1);
        selected.forEach(track -> tracer.trace(track, colours.ink(track), pen));
        pen.finish();
    }

    /** Marks the control points of the selected tracks, or else of the given ones, if the drawing asks for them. */
    void controlPoints(List<Track> tracks, Color fill, Color edge) {
        if (!drawing.controlPoints()) {
            return;
        }
        List<Track> marked = selected.isEmpty() ? tracks : selected;
        double half = 1.15 * lineWidth(marked.size());
        graphics.setStroke(new BasicStroke((float) (half / 3)));
        int marks = 0;
        for (Track track : marked) {
            float[] points = track.controlPoints();
            for (int i = 0; i < points.length && marks < MOST_MARKS; i += 3) {
                var at = projection.point(points[i], points[i + 1], tracer.headingOf(track, points[i + 2]));
                if (area.contains(at)) {
                    Rectangle2D square = new Rectangle2D.Double(at.x - half, at.y - half, 2 * half, 2 * half);
                    graphics.setColor(fill);
                    graphics.fill(square);
                    graphics.setColor(edge);
                    graphics.draw(square);
                    marks++;
                }
            }
        }
    }

    /** Marks each track's position in a frame: with dots, or with rings if no edge is given. */
    void positions(List<Track> seen, int frame, double radius, @Nullable Color edge) {
        graphics.setStroke(new BasicStroke(edge == null ? 1.2f : (float) (radius / 3)));
        for (Track track : seen.subList(0, Math.min(seen.size(), MOST_MARKS))) {
            int sample = frame - track.firstFrame();
            double heading = tracer.headingAt(track, sample);
            var at = projection.point(track.x()[sample], track.y()[sample], heading);
            Ellipse2D disc = new Ellipse2D.Double(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
            graphics.setColor(new Color(colours.ink(track).rgb(heading)));
            if (edge != null) {
                graphics.fill(disc);
                graphics.setColor(edge);
            }
            graphics.draw(disc);
        }
    }

    static List<Track> seenIn(List<Track> tracks, int frame) {
        return tracks.stream()
                .filter(track -> track.firstFrame() <= frame && frame <= track.lastFrame())
                .toList();
    }

    private double shortestLine() {
        return drawing.onScreen() ? (drawing.tracks().size() > MOST_PATHS_IN_EXPORTS ? 6 : 3) : 1.5;
    }

    private Pen pen(int trackCount, double width, double opacity) {
        if (trackCount <= (drawing.onScreen() ? MOST_PATHS_ON_SCREEN : MOST_PATHS_IN_EXPORTS)) {
            return new VectorPen(graphics, width, opacity);
        }
        double scale = Math.abs(graphics.getTransform().getScaleX());
        return new RasterPen(
                graphics, area, drawing.onScreen() ? scale : Math.max(scale, LEAST_EXPORT_SCALE), width, opacity);
    }

    /** The camera is always above the floor, so painting from the bottom up is painting from back to front. */
    private static int[] lowestFirst(List<Track> tracks) {
        long[] keys = new long[tracks.size()];
        for (int i = 0; i < keys.length; i++) {
            Track track = tracks.get(i);
            double turns = track.theta()[track.frameCount() / 2] / (2 * Math.PI);
            keys[i] = (long) ((turns - Math.rint(turns) + 0.5) * 1024) << 32 | i;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
