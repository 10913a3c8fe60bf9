package unravel.settings;

/** The half of a dual view that shows the bubbles. The other half shows the tissue. */
public enum ContrastSide implements Choice {
    LEFT("Left"),
    RIGHT("Right"),
    TOP("Top"),
    BOTTOM("Bottom");

    private final String label;

    ContrastSide(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    public ContrastSide opposite() {
        return switch (this) {
            case LEFT -> RIGHT;
            case RIGHT -> LEFT;
            case TOP -> BOTTOM;
            case BOTTOM -> TOP;
        };
    }

    /** This half of frames of that size. An odd middle line belongs to neither half. */
    public Selection.Region half(int width, int height) {
        int across = Math.max(1, width / 2);
        int down = Math.max(1, height / 2);
        return switch (this) {
            case LEFT -> new Selection.Region(0, 0, across, height);
            case RIGHT -> new Selection.Region(width - across, 0, across, height);
            case TOP -> new Selection.Region(0, 0, width, down);
            case BOTTOM -> new Selection.Region(0, height - down, width, down);
        };
    }
}
