package unravel.settings;

/** How the motion of the tissue is measured, if at all. */
public enum MotionModel implements Choice {
    /** Smooth motion, but only where there is tissue and it is seen to move. */
    AUTO("Automatic"),
    NONE("None"),
    /** A shift and a turn of whatever stands out and stays: tissue, or a microscope's background. */
    RIGID("Rigid"),
    /** A shift that changes smoothly across the field. */
    SMOOTH("Smooth"),
    /** The mean motion of the tracks, for particles that go nowhere on average. It would take a flow away too. */
    DRIFT("Track drift");

    private final String label;

    MotionModel(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
