package unravel.settings;

/** Whether the particles are brighter or darker than their ground. */
public enum Polarity implements Choice {
    AUTO("Automatic"),
    BRIGHT("Bright"),
    DARK("Dark");

    private final String label;

    Polarity(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
