package unravel.geometry;

/** A velocity in position-orientation space, by its coordinates. */
public record Tangent(double x, double y, double theta) {
    public Tangent plus(Tangent other) {
        return new Tangent(x + other.x, y + other.y, theta + other.theta);
    }

    Tangent times(double factor) {
        return new Tangent(factor * x, factor * y, factor * theta);
    }
}
