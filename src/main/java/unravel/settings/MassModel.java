package unravel.settings;

/** Whether a source's amplitude may change along its track. */
public enum MassModel implements Choice {
    UNBALANCED("Unbalanced"),
    BALANCED("Balanced");

    private final String label;

    MassModel(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
