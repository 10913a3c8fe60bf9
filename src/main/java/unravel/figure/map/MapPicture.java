package unravel.figure.map;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.HeadingRange;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.ColourBar;
import unravel.figure.ColourMap;
import unravel.figure.ColourWheel;
import unravel.figure.Ground;
import unravel.figure.KeyedLayer;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.Projection;
import unravel.figure.ScaleBar;
import unravel.figure.track.TrackTracer;

/** A map with its scale bar and its key. The map itself is black where it is empty, on either ground. */
public final class MapPicture implements Picture {
    private static final double MARGIN = 8;
    private static final double GAP = 10;
    private static final double TALLEST_BAR = 260;

    private final VesselMap map;
    private final MapColours colours;
    private final HeadingRange headings;
    private final Magnifier magnifier;
    private final MapMarks marks;
    private final @Nullable KeyedLayer layer;

    private MapPicture(
            VesselMap map,
            MapColours colours,
            HeadingRange headings,
            Magnifier magnifier,
            MapMarks marks,
            @Nullable KeyedLayer layer) {
        this.map = map;
        this.colours = colours;
        this.headings = headings;
        this.magnifier = magnifier;
        this.marks = marks;
        this.layer = layer;
    }

    /** The whole map, unmarked. */
    public static MapPicture of(VesselMap map, MapOptions options) {
        HeadingRange headings = map.kind() == MapKind.DOPPLER ? HeadingRange.ALL : options.headings();
        return new MapPicture(map, new MapColours(map, options), headings, Magnifier.WHOLE, MapMarks.NONE, null);
    }

    public MapPicture with(Magnifier newMagnifier, MapMarks newMarks) {
        return new MapPicture(map, colours, headings, newMagnifier, newMarks, layer);
    }

    /** Another map of the same kind, on this one's colour scale, for comparing the two. */
    public MapPicture alike(VesselMap other) {
        return new MapPicture(other, colours, headings, magnifier, marks, layer);
    }

    /** A density map in dim grey, to go {@link #under} something else. */
    public static MapPicture backdrop(VesselMap map, MapOptions options) {
        return new MapPicture(
                map, new MapColours(map, options, true), options.headings(), Magnifier.WHOLE, MapMarks.NONE, null);
    }

    /** The layer's key takes the place of the map's. */
    public MapPicture under(KeyedLayer value) {
        return new MapPicture(map, colours, headings, magnifier, marks, value);
    }

    public VesselMap map() {
        return map;
    }

    @Override
    public double heightFor(double width) {
        return (width - 2 * MARGIN - keyWidth()) / shape() + 2 * MARGIN;
    }

    /** The stack's column and row that are drawn at a point of a picture of that size. */
    public Point2D pixelAt(double u, double v, double width, double height) {
        Projection projection = projection(width, height);
        return new Point2D.Double((u - projection.u0()) / projection.ux(), (v - projection.v0()) / projection.vy());
    }

    /** The one of the tracks that passes closest to a point of a picture of that size, if any passes close. */
    public Optional<Track> trackAt(List<Track> tracks, double u, double v, double width, double height) {
        return new TrackTracer(projection(width, height), map.field().calibration(), 3).nearest(tracks, u, v);
    }

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Graphics2D page = Picture.smooth(target, new Rectangle2D.Double(0, 0, width, height));
        page.setColor(ground.paper());
        page.fill(new Rectangle2D.Double(0, 0, width, height));
        Rectangle2D whole = whole(width, height);
        Rectangle2D visible = placedView(width, height).createIntersection(room(width, height));
        if (!visible.isEmpty()) {
            Projection projection = projection(width, height);
            Graphics2D graphics = Picture.smooth(page, visible);
            graphics.setColor(Color.BLACK);
            graphics.fill(visible);
            new MapRaster(map, colours).paint(graphics, whole, visible);
            if (layer != null) {
                layer.paint(graphics, visible, projection, Ground.DARK);
            }
            marks.paint(graphics, visible, projection);
            ScaleBar.paint(graphics, visible, projection.ux(), map.field().units());
            graphics.dispose();
            paintKey(page, visible, height, ground);
        }
        page.dispose();
    }

    private void paintKey(Graphics2D graphics, Rectangle2D visible, double height, Ground ground) {
        double left = visible.getMaxX() + GAP;
        double keyHeight = Math.min(height - 2 * MARGIN, Math.max(visible.getHeight(), 180));
        double top = (height - keyHeight) / 2;
        double bottom = top + keyHeight;
        if (hasWheel()) {
            ColourWheel.paint(graphics, left + ColourWheel.SIZE / 2, top + ColourWheel.SIZE / 2 - 10, headings, ground);
            top += ColourWheel.SIZE;
            left += 18;
        }
        double barHeight = Math.min(TALLEST_BAR, bottom - top);
        if (barHeight >= 40) {
            boolean counts = map.kind() != MapKind.SPEED && map.kind() != MapKind.DOPPLER;
            ColourBar bar = layer != null
                    ? layer.key()
                    : new ColourBar(this::keyColour, colours.low(), colours.high(), keyTitle(), counts);
            bar.paint(graphics, left, (top + bottom - barHeight) / 2, barHeight, ground);
        }
    }

    /** The wheel explains a heading map's hues, and the bar its brightness. */
    private Color keyColour(double value) {
        return new Color(
                map.kind() == MapKind.DIRECTION
                        ? ColourMap.dimmed(0xffd0d0d0, colours.headingBrightness(value))
                        : colours.argb(value, 1));
    }

    private String keyTitle() {
        return switch (map.kind()) {
            case DENSITY, DIRECTION -> "Density (tracks)";
            case SPEED -> "Speed (" + map.unit() + ")";
            case FLOW -> "Tracks (− down, + up)";
            case DOPPLER -> "Power (dB)";
        };
    }

    private boolean hasWheel() {
        return map.kind() == MapKind.DIRECTION || !headings.admitsAll();
    }

    private double keyWidth() {
        return GAP + (hasWheel() ? ColourWheel.SIZE - 4 : ColourBar.WIDTH - 4);
    }

    private double shape() {
        return map.field().shape();
    }

    private Rectangle2D room(double width, double height) {
        return new Rectangle2D.Double(
                MARGIN, MARGIN, Math.max(1, width - 2 * MARGIN - keyWidth()), Math.max(1, height - 2 * MARGIN));
    }

    private Rectangle2D whole(double width, double height) {
        FieldOfView field = map.field();
        Rectangle2D view = placedView(width, height);
        double column = view.getWidth() / field.view().width();
        double row = view.getHeight() / field.view().height();
        return new Rectangle2D.Double(
                view.getX() - column * field.view().x(),
                view.getY() - row * field.view().y(),
                column * field.width(),
                row * field.height());
    }

    private Rectangle2D placedView(double width, double height) {
        Rectangle2D room = room(width, height);
        double across = magnifier.zoom() * Math.min(room.getWidth(), room.getHeight() * shape());
        double down = across / shape();
        return new Rectangle2D.Double(
                room.getCenterX() - magnifier.centreX() * across,
                room.getCenterY() - magnifier.centreY() * down,
                across,
                down);
    }

    public Projection projection(double width, double height) {
        Rectangle2D whole = whole(width, height);
        double column = whole.getWidth() / map.field().width();
        double row = whole.getHeight() / map.field().height();
        return new Projection(column, 0, whole.getX() + column / 2, 0, row, whole.getY() + row / 2, 0);
    }
}
