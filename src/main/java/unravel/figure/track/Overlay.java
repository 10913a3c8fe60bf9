package unravel.figure.track;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.HeadingRange;
import unravel.curve.Track;
import unravel.figure.ColourWheel;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.Projection;
import unravel.figure.ScaleBar;
import unravel.settings.Selection;

/**
 * Tracks over an image.
 *
 * @param frame draws only the tracks that are seen in it, with a ring where each then is; null draws them all
 * @param truth is drawn in dashes
 * @param region is outlined, and what lies outside it is dimmed
 */
public record Overlay(
        FieldOfView field,
        @Nullable FrameImage image,
        TrackDrawing drawing,
        @Nullable Integer frame,
        List<Track> truth,
        Selection.@Nullable Region region,
        Magnifier magnifier)
        implements Picture {
    private static final double MARGIN = 6;
    private static final int MOST_TRUE_TRACKS = 100;

    /** The whole image, with the tracks of one frame or, for null, of all. */
    public static Overlay of(
            FieldOfView field, @Nullable FrameImage image, List<Track> tracks, @Nullable Integer frame) {
        return new Overlay(field, image, TrackDrawing.of(tracks), frame, List.of(), null, Magnifier.WHOLE);
    }

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Rectangle2D area = new Rectangle2D.Double(0, 0, width, height);
        Graphics2D page = Picture.smooth(target, area);
        page.setColor(ground.paper());
        page.fill(area);
        Projection projection = projection(width, height);
        Rectangle2D visible = visible(width, height);
        if (!visible.isEmpty()) {
            Graphics2D graphics = Picture.smooth(page, visible);
            graphics.setColor(Color.BLACK);
            graphics.fill(visible);
            if (image != null) {
                image.paint(graphics, projection.plane(), drawing.onScreen());
            }
            paintTracks(graphics, visible, projection);
            paintRegion(graphics, visible, projection);
            ScaleBar.paint(graphics, visible, projection.ux(), field.units());
            graphics.dispose();
        }
        if (hasKey(width, height)) {
            double x = visible.getMaxX() + ColourWheel.SIZE / 2 + MARGIN;
            ColourWheel.paint(page, x, visible.getY() + ColourWheel.SIZE / 2, HeadingRange.ALL, ground);
        }
        page.dispose();
    }

    @Override
    public double heightFor(double width) {
        return room(width, width).getWidth() / field.shape() + 2 * MARGIN;
    }

    /** The column and row that are drawn at a point of a picture of that size. */
    public Point2D pixelAt(double u, double v, double width, double height) {
        Projection projection = projection(width, height);
        return new Point2D.Double((u - projection.u0()) / projection.ux(), (v - projection.v0()) / projection.vy());
    }

    /** From columns and rows to the points of a picture of that size. */
    AffineTransform placing(double width, double height) {
        return projection(width, height).plane();
    }

    /** Where the frame shows in a picture of that size. */
    Rectangle2D visible(double width, double height) {
        return placed(projection(width, height), field.view()).createIntersection(room(width, height));
    }

    /** The track that is drawn at a point of a picture of that size. */
    public Optional<Track> trackAt(double u, double v, double width, double height) {
        return new TrackTracer(projection(width, height), field.calibration(), 3)
                .nearest(drawn(drawing.tracks()), u, v);
    }

    private List<Track> drawn(List<Track> tracks) {
        return frame == null ? tracks : TrackPainter.seenIn(tracks, frame);
    }

    private void paintTracks(Graphics2D graphics, Rectangle2D visible, Projection projection) {
        TrackPainter painter = new TrackPainter(graphics, visible, drawing, projection, field.calibration());
        List<Track> tracks = drawn(drawing.tracks());
        if (frame == null) {
            painter.lines(tracks, 0.9);
        } else {
            painter.lines(tracks, 0.35);
            painter.trails(tracks, frame);
        }
        painter.selection(Color.WHITE);
        paintTruth(graphics, projection);
        if (frame != null) {
            painter.positions(tracks, frame, Math.max(2.2, Math.min(14, 2 * projection.ux())), null);
        }
        painter.controlPoints(tracks, Color.WHITE, Color.BLACK);
    }

    /** Many dashed lines would hide the result that they are meant to be compared with. */
    private void paintTruth(Graphics2D graphics, Projection projection) {
        List<Track> tracks = drawn(truth);
        if (tracks.size() > MOST_TRUE_TRACKS) {
            return;
        }
        graphics.setColor(new Color(255, 255, 255, 220));
        graphics.setStroke(
                new BasicStroke(0.9f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 3}, 0));
        for (Track track : tracks) {
            Path2D path = new Path2D.Double();
            path.moveTo(track.x()[0], track.y()[0]);
            for (int i = 1; i < track.frameCount(); i++) {
                path.lineTo(track.x()[i], track.y()[i]);
            }
            graphics.draw(projection.plane().createTransformedShape(path));
        }
    }

    private void paintRegion(Graphics2D graphics, Rectangle2D visible, Projection projection) {
        if (region == null) {
            return;
        }
        Rectangle2D chosen = placed(projection, region);
        Area outside = new Area(visible);
        outside.subtract(new Area(chosen));
        graphics.setColor(new Color(0, 0, 0, 110));
        graphics.fill(outside);
        graphics.setColor(Ground.DARK.accent());
        graphics.setStroke(new BasicStroke(1.5f));
        graphics.draw(chosen);
    }

    private static Rectangle2D placed(Projection projection, Selection.Region part) {
        Point2D corner = projection.point(part.x() - 0.5, part.y() - 0.5, 0);
        return new Rectangle2D.Double(
                corner.getX(), corner.getY(), part.width() * projection.ux(), part.height() * projection.vy());
    }

    /** On the screen the colour key is drawn only if there is spare room beside the image. */
    private boolean hasKey(double width, double height) {
        double imageWidth = (height - 2 * MARGIN) * field.shape();
        boolean spareRoom = magnifier.zoom() == 1 && width - imageWidth >= ColourWheel.SIZE + 3 * MARGIN;
        return (spareRoom || !drawing.onScreen())
                && !drawing.tracks().isEmpty()
                && new TrackColours(drawing).byHeading();
    }

    private Rectangle2D room(double width, double height) {
        double key = hasKey(width, height) ? ColourWheel.SIZE + MARGIN : 0;
        return new Rectangle2D.Double(
                MARGIN, MARGIN, Math.max(1, width - 2 * MARGIN - key), Math.max(1, height - 2 * MARGIN));
    }

    private Projection projection(double width, double height) {
        Rectangle2D room = room(width, height);
        double aspect = field.units().aspect();
        Selection.Region view = field.view();
        double scale = magnifier.zoom()
                * Math.min(room.getWidth() / view.width(), room.getHeight() / (view.height() * aspect));
        double centreX = view.x() + magnifier.centreX() * view.width() - 0.5;
        double centreY = view.y() + magnifier.centreY() * view.height() - 0.5;
        return new Projection(
                scale,
                0,
                room.getCenterX() - scale * centreX,
                0,
                scale * aspect,
                room.getCenterY() - scale * aspect * centreY,
                0);
    }
}
