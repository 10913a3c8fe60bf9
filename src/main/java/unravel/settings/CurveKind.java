package unravel.settings;

/** How a curve is made from its control points. */
public enum CurveKind implements Choice {
    BEZIER("Bézier"),
    POLYGONAL("Polygonal"),
    GEODESIC("Geodesic");

    private final String label;

    CurveKind(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
