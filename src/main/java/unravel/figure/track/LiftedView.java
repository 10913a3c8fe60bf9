package unravel.figure.track;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Projection;

/** Tracks in (x, y, θ), over an image on the floor. Tracks that cross in the image pass each other here. */
public record LiftedView(FieldOfView field, @Nullable FrameImage floor, TrackDrawing drawing, Camera camera)
        implements Picture {
    private static final int MOST_CURTAINS = 8;
    private static final int MOST_SHADOWS = 3000;

    /** The view as the window first shows it. */
    public static LiftedView of(FieldOfView field, @Nullable FrameImage floor, List<Track> tracks) {
        return new LiftedView(field, floor, TrackDrawing.of(tracks), Camera.HOME);
    }

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Rectangle2D area = new Rectangle2D.Double(0, 0, width, height);
        Graphics2D graphics = Picture.smooth(target, area);
        graphics.setColor(ground.paper());
        graphics.fill(area);
        LiftedBox box = new LiftedBox(field, camera, width, height);
        Projection projection = box.projection();
        box.paintWalls(graphics, ground);
        if (floor != null) {
            Graphics2D within = (Graphics2D) graphics.create();
            if (!field.equals(field.whole())) {
                within.clip(box.floor());
            }
            floor.paintAsFloor(within, projection.flattenedAt(LiftedBox.FLOOR).plane(), drawing.onScreen(), ground);
            within.dispose();
        }
        TrackPainter painter = new TrackPainter(graphics, area, drawing, projection, field.calibration());
        List<Track> selected = drawing.selected();
        List<Track> foremost = selected.isEmpty() ? drawing.tracks() : selected;
        if (foremost.size() <= MOST_SHADOWS) {
            painter.shadows(LiftedBox.FLOOR, foremost.size() <= MOST_CURTAINS ? 0.9 : 0.4);
        }
        if (foremost.size() <= MOST_CURTAINS) {
            foremost.forEach(track -> paintCurtain(graphics, projection, track));
        }
        painter.lines(drawing.tracks(), drawing.tracks().size() <= MOST_SHADOWS ? 1 : 0.6);
        painter.selection(ground.ink());
        painter.controlPoints(drawing.tracks(), ground.paper(), ground.ink());
        box.paintAxes(graphics, ground, new TrackColours(drawing).byHeading());
        graphics.dispose();
    }

    /** Dots where the sources are in a frame, to be painted over this view. */
    public Picture positionsIn(int frame) {
        return (target, width, height, ground) -> {
            Rectangle2D area = new Rectangle2D.Double(0, 0, width, height);
            Graphics2D graphics = Picture.smooth(target, area);
            Projection projection = new LiftedBox(field, camera, width, height).projection();
            List<Track> seen = TrackPainter.seenIn(drawing.tracks(), frame);
            new TrackPainter(graphics, area, drawing, projection, field.calibration())
                    .positions(
                            seen,
                            frame,
                            1 + 1.4 * TrackPainter.lineWidth(drawing.tracks().size()),
                            ground.paper());
            graphics.dispose();
        };
    }

    /** The track that is drawn at a point of a picture of that size. */
    public Optional<Track> trackAt(double u, double v, double width, double height) {
        Projection projection = new LiftedBox(field, camera, width, height).projection();
        return new TrackTracer(projection, field.calibration(), 3).nearest(drawing.tracks(), u, v);
    }

    /** A faint sheet from a track down to its shadow tells the eye where in the box it hangs. */
    private void paintCurtain(Graphics2D graphics, Projection projection, Track track) {
        Curtain curtain = new Curtain();
        new TrackTracer(projection, field.calibration(), 0).trace(track, heading -> 0, curtain.top());
        new TrackTracer(projection.flattenedAt(LiftedBox.FLOOR), field.calibration(), 0)
                .trace(track, heading -> 0, curtain.hem());
        TrackColours colours = new TrackColours(drawing);
        int rgb = colours.byHeading() ? 0x808890 : colours.ofTrack(track);
        graphics.setColor(new Color(0x1c000000 | rgb, true));
        graphics.fill(curtain.shape());
    }
}
