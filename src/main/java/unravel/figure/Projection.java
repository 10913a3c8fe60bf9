package unravel.figure;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;

/** An orthographic map from (column, row, heading) to a picture's (u, v); a heading only moves a point upwards. */
public record Projection(double ux, double uy, double u0, double vx, double vy, double v0, double risePerRadian) {

    public double u(double x, double y) {
        return ux * x + uy * y + u0;
    }

    public double v(double x, double y, double heading) {
        return vx * x + vy * y + v0 - risePerRadian * heading;
    }

    public Point2D.Double point(double x, double y, double heading) {
        return new Point2D.Double(u(x, y), v(x, y, heading));
    }

    /** Sends everything to the plane at one heading, as a shadow. */
    public Projection flattenedAt(double heading) {
        return new Projection(ux, uy, u0, vx, vy, v0 - risePerRadian * heading, 0);
    }

    /** For the plane at heading 0. */
    public AffineTransform plane() {
        return new AffineTransform(ux, vx, uy, vy, u0, v0);
    }
}
