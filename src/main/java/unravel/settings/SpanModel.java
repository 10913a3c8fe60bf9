package unravel.settings;

/** Whether sources come and go, or each lasts the whole stack. */
public enum SpanModel implements Choice {
    FREE("Free"),
    WHOLE("Whole");

    private final String label;

    SpanModel(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
