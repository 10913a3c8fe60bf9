package unravel.analysis;

/** A map that gives its values row by row, so that it can be written without being held whole. */
public interface MapRows {
    MapKind kind();

    FieldOfView field();

    /** Map pixels along each side of a stack pixel. */
    int zoom();

    /** What the kind says, in {@link #unit}. */
    void fillRow(int row, float[] values);

    default int width() {
        return field().width() * zoom();
    }

    default int height() {
        return field().height() * zoom();
    }

    default String unit() {
        return switch (kind()) {
            case DENSITY, FLOW -> "tracks";
            case SPEED -> field().units().speedUnit();
            case DIRECTION -> "degrees";
            case DOPPLER -> "dB";
        };
    }
}
