package unravel.geometry;

/** A point of the tangent bundle. */
public record State(Pose pose, Tangent velocity) {}
