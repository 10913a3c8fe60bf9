package unravel.settings;

import unravel.support.InputException;

/** The weights of the energy. Each is dimensionless, so that one default serves every recording. */
public enum Weight implements Choice {
    ALPHA("α", "Track price", 1, 0.05, 20, "Raise it if noise becomes tracks; lower it if faint bubbles are missed."),
    BETA("β", "Motion cost", 1, 0.01, 100, "Raise it for smoother tracks; lower it if tracks cut corners or break."),
    EPSILON("ε", "Sideways slip", 0.007, 0.001, 1, "Lower it if crossing tracks bounce; raise it for erratic motion."),
    XI("ξ", "Turning cost", 1, 0.01, 100, "Raise it for straighter tracks; lower it for tortuous vessels."),
    ZETA("ζ", "Brightness sharing", 1, 0, 100, "Raise it if one of two close tracks takes all the brightness."),
    KAPPA(
            "κ",
            "Speed steadiness",
            1,
            0,
            100,
            "Raise it if tracks trade speeds or reverse; lower it for pulsatile flow.");

    private final String symbol;
    private final String label;
    private final double defaultValue;
    private final double minimum;
    private final double maximum;
    private final String advice;

    Weight(String symbol, String label, double defaultValue, double minimum, double maximum, String advice) {
        this.symbol = symbol;
        this.label = label;
        this.defaultValue = defaultValue;
        this.minimum = minimum;
        this.maximum = maximum;
        this.advice = advice;
    }

    public String symbol() {
        return symbol;
    }

    @Override
    public String label() {
        return label;
    }

    public double defaultValue() {
        return defaultValue;
    }

    /** The low end of the useful range; where it is 0, the term can be switched off. */
    public double minimum() {
        return minimum;
    }

    /** The high end of the useful range. */
    public double maximum() {
        return maximum;
    }

    /** Which way to move it. */
    public String advice() {
        return advice;
    }

    /** Values beyond the useful range pass as long as the energy stays meaningful. */
    void check(double value) {
        double lowest = minimum == 0 ? 0 : 1e-6;
        double highest = this == EPSILON ? 1 : 1e6;
        if (!(value >= lowest && value <= highest)) {
            throw new InputException("The weight " + key() + " must be " + (minimum == 0 ? "from 0" : "from 0.000001")
                    + " to " + (long) highest + ", not " + value + ".");
        }
    }
}
