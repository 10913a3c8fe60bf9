package unravel.simulate.flow;

/** A point in the field, measured from the first pixel's centre. */
public record Place(double x, double y) {}
