package unravel.figure.track;

import static unravel.figure.track.TrackTracer.HEADING_LIMIT;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleFunction;
import unravel.analysis.FieldOfView;
import unravel.analysis.Units;
import unravel.figure.ColourMap;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Projection;
import unravel.figure.Text;
import unravel.figure.Ticks;
import unravel.settings.Selection;

/** The box of the lifted view: where it lies in a picture, and its walls and axes. */
final class LiftedBox {
    static final double FLOOR = -HEADING_LIMIT;

    private static final double LEFT_MARGIN = 62;
    private static final double RIGHT_MARGIN = 24;
    private static final double TOP_MARGIN = 12;
    private static final double BOTTOM_MARGIN = 34;

    /** The box is lower over a large field, where tracks look short and a tall box would stretch them into spikes. */
    private static final double TALLEST_IN_PIXELS = 140;

    private final Projection projection;
    private final Units units;
    private final double lowX;
    private final double lowY;
    private final double highX;
    private final double highY;
    private final double backX;
    private final double backY;
    private final double frontX;
    private final double frontY;

    LiftedBox(FieldOfView field, Camera camera, double width, double height) {
        units = field.units();
        lowX = field.view().x() - 0.5;
        lowY = field.view().y() - 0.5;
        highX = lowX + field.view().width();
        highY = lowY + field.view().height();
        projection = fit(field, camera, width, height);
        backX = Math.sin(camera.azimuth()) > 0 ? lowX : highX;
        backY = Math.cos(camera.azimuth()) > 0 ? lowY : highY;
        frontX = lowX + highX - backX;
        frontY = lowY + highY - backY;
    }

    /** Fits the circle round the floor, so that the box keeps its size while it turns. */
    private static Projection fit(FieldOfView field, Camera camera, double width, double height) {
        double aspect = field.units().aspect();
        Selection.Region view = field.view();
        double diagonal = Math.hypot(view.width(), view.height() * aspect);
        double roomAcross = Math.max(20, width - LEFT_MARGIN - RIGHT_MARGIN);
        double roomUp = Math.max(20, height - TOP_MARGIN - BOTTOM_MARGIN);
        double home = Camera.HOME.elevation();
        double filling = Math.max(0.5, Math.min(1.3, (roomUp / roomAcross - Math.sin(home)) / Math.cos(home)));
        double tallness = Math.min(filling, Math.max(0.25, TALLEST_IN_PIXELS / diagonal));
        double sin = Math.sin(camera.elevation());
        double cos = Math.cos(camera.elevation());
        double scale = camera.zoom() * Math.min(roomAcross, roomUp / (sin + tallness * cos)) / diagonal;
        double ux = scale * Math.cos(camera.azimuth());
        double uy = -scale * aspect * Math.sin(camera.azimuth());
        double vx = scale * Math.sin(camera.azimuth()) * sin;
        double vy = scale * aspect * Math.cos(camera.azimuth()) * sin;
        double middleX = view.x() + (view.width() - 1) / 2.0;
        double middleY = view.y() + (view.height() - 1) / 2.0;
        double centreU = LEFT_MARGIN + roomAcross / 2 + camera.panX() * width;
        double centreV = TOP_MARGIN + roomUp / 2 + camera.panY() * height;
        return new Projection(
                ux,
                uy,
                centreU - ux * middleX - uy * middleY,
                vx,
                vy,
                centreV - vx * middleX - vy * middleY,
                scale * tallness * diagonal * cos / (2 * HEADING_LIMIT));
    }

    Projection projection() {
        return projection;
    }

    Path2D floor() {
        Path2D floor = new Path2D.Double(new Rectangle2D.Double(lowX, lowY, highX - lowX, highY - lowY));
        floor.transform(projection.flattenedAt(FLOOR).plane());
        return floor;
    }

    void paintWalls(Graphics2D graphics, Ground ground) {
        Path2D floor = floor();
        graphics.setColor(new Color(FrameImage.mix(ground, 0.05)));
        graphics.fill(floor);
        graphics.setColor(ground.grid());
        graphics.setStroke(new BasicStroke(0.7f));
        for (int degrees = -180; degrees <= 180; degrees += 90) {
            double heading = Math.toRadians(degrees);
            Point2D corner = projection.point(backX, backY, heading);
            graphics.draw(new Line2D.Double(projection.point(frontX, backY, heading), corner));
            graphics.draw(new Line2D.Double(projection.point(backX, frontY, heading), corner));
        }
        graphics.draw(upright(backX, backY));
        graphics.draw(upright(frontX, backY));
        graphics.draw(upright(backX, frontY));
        graphics.draw(floor);
    }

    /** With {@code headingColours}, the θ axis is also the key to the colours. */
    void paintAxes(Graphics2D graphics, Ground ground, boolean headingColours) {
        Point2D corner = projection.point(frontX, frontY, FLOOR);
        Point2D outOfX = away(projection.point(frontX, backY, FLOOR), corner);
        Point2D outOfY = away(projection.point(backX, frontY, FLOOR), corner);
        floorAxis(graphics, ground, "x", units.length(), x -> projection.point(x, frontY, FLOOR), outOfX);
        floorAxis(
                graphics,
                ground,
                "y",
                units.length() * units.aspect(),
                y -> projection.point(frontX, y, FLOOR),
                outOfY);
        boolean frontXIsLeft = projection.u(frontX, backY) < projection.u(backX, frontY);
        headingAxis(graphics, ground, frontXIsLeft ? frontX : backX, frontXIsLeft ? backY : frontY, headingColours);
    }

    private Line2D upright(double x, double y) {
        return new Line2D.Double(projection.point(x, y, FLOOR), projection.point(x, y, Math.PI));
    }

    private static Point2D away(Point2D from, Point2D through) {
        return new Point2D.Double(through.getX() - from.getX(), through.getY() - from.getY());
    }

    private void floorAxis(
            Graphics2D graphics,
            Ground ground,
            String name,
            double pixelLength,
            DoubleFunction<Point2D> place,
            Point2D outwards) {
        double low = name.equals("x") ? lowX : lowY;
        double high = name.equals("x") ? highX : highY;
        Point2D start = place.apply(low);
        Point2D end = place.apply(high);
        double length = start.distance(end);
        graphics.setColor(ground.muted());
        graphics.setStroke(new BasicStroke(0.9f));
        graphics.draw(new Line2D.Double(start, end));
        if (length < 30) {
            return;
        }
        // Labels stand off at right angles to the axis, on the side away from the floor.
        double outU = (start.getY() - end.getY()) / length;
        double outV = (end.getX() - start.getX()) / length;
        double side = outU * outwards.getX() + outV * outwards.getY();
        if (Math.abs(side) < 1e-6 ? outV < 0 : side < 0) {
            outU = -outU;
            outV = -outV;
        }
        boolean fine = units.millimetres() && Math.max(highX, highY * units.aspect()) * units.length() < 1;
        double perPixel = fine ? 1000 * pixelLength : pixelLength;
        graphics.setFont(Text.SMALL);
        for (double value :
                Ticks.between((low + 0.5) * perPixel, high * perPixel, Math.max(1.5, Math.min(12, length / 70)))) {
            Point2D at = place.apply(value / perPixel);
            graphics.setColor(ground.muted());
            graphics.draw(new Line2D.Double(at.getX(), at.getY(), at.getX() + 4 * outU, at.getY() + 4 * outV));
            // Near the corners, the neighbouring axis has its own labels.
            if (at.distance(projection.point(frontX, frontY, FLOOR)) > 12 || name.equals("x")) {
                label(graphics, Ticks.label(value), at, outU, outV, 7);
            }
        }
        graphics.setColor(ground.ink());
        graphics.setFont(Text.BODY);
        String title = name + " (" + (fine ? units.fineLengthUnit() : units.lengthUnit()) + ")";
        label(graphics, title, place.apply((low + high) / 2), outU, outV, 25 + 20 * Math.abs(outU));
    }

    private static void label(Graphics2D graphics, String text, Point2D at, double outU, double outV, double gap) {
        Text.draw(graphics, text, at.getX() + gap * outU, at.getY() + gap * outV, 0.5 - outU / 2, 0.5 - outV / 2);
    }

    private void headingAxis(Graphics2D graphics, Ground ground, double x, double y, boolean coloured) {
        double halfTurn = projection.risePerRadian() * Math.PI;
        if (halfTurn < 14) {
            return;
        }
        double u = projection.u(x, y);
        graphics.setColor(ground.muted());
        graphics.setStroke(new BasicStroke(0.9f));
        graphics.draw(upright(x, y));
        graphics.setFont(Text.SMALL);
        for (int degrees = -180; degrees <= 180; degrees += halfTurn < 36 ? 180 : 90) {
            double v = projection.v(x, y, Math.toRadians(degrees));
            graphics.draw(new Line2D.Double(u - 6, v, u, v));
            Text.draw(graphics, Ticks.label(degrees) + "°", u - 9, v, 1, 0.5);
        }
        for (int degrees = 180; coloured && degrees > -180; degrees -= 4) {
            double v = projection.v(x, y, Math.toRadians(degrees));
            graphics.setColor(ColourMap.ofHeading(Math.toRadians(degrees - 2)));
            graphics.fill(new Rectangle2D.Double(u - 3, v, 4, projection.v(x, y, -Math.PI) - v));
        }
        graphics.setColor(ground.ink());
        graphics.setFont(Text.BODY);
        Text.drawUpwards(graphics, "heading θ", u - 48, projection.v(x, y, 0));
    }
}
