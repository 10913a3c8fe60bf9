package unravel.settings;

/** What motion costs. */
public enum Metric implements Choice {
    REEDS_SHEPP("Reeds-Shepp"),
    EUCLIDEAN("Euclidean");

    private final String label;

    Metric(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
