package unravel.vessel;

/** A number with its standard error. Both are NaN when the tracks do not support it. */
public record Estimate(double value, double error) {
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    public boolean isKnown() {
        return Double.isFinite(value) && Double.isFinite(error);
    }

    public Estimate times(double factor) {
        return new Estimate(factor * value, Math.abs(factor) * error);
    }

    public Estimate onlyIf(boolean supported) {
        return supported && isKnown() ? this : UNKNOWN;
    }

    /** Unknown when the error is more than that share of the value. */
    public Estimate onlyWithin(double share) {
        return onlyIf(error <= share * value);
    }
}
