package unravel.geometry;

/** A point of position-orientation space. */
public record Pose(double x, double y, double theta) {
    /** The retraction that moves along the coordinates. */
    public Pose plus(Tangent step) {
        return new Pose(x + step.x(), y + step.y(), theta + step.theta());
    }
}
