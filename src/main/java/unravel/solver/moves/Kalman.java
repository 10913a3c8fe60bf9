package unravel.solver.moves;

/** A filter for one coordinate and its rate of change. */
public final class Kalman {
    public double value;
    double rate;
    public double valueVariance;
    private double covariance;
    private double rateVariance;

    public Kalman(double value, double valueVariance, double rate, double rateVariance) {
        this.value = value;
        this.valueVariance = valueVariance;
        this.rate = rate;
        this.rateVariance = rateVariance;
    }

    /** Steps one frame on, over which the value and the rate each drift by some variance. */
    public void predict(double valueDrift, double rateDrift) {
        value += rate;
        valueVariance += 2 * covariance + rateVariance + rateDrift / 3 + valueDrift;
        covariance += rateVariance + rateDrift / 2;
        rateVariance += rateDrift;
    }

    /** Where {@link #update} would put the value. */
    double blend(double measured, double variance) {
        return value + (measured - value) * valueVariance / (valueVariance + variance);
    }

    public void update(double measured, double variance) {
        double total = valueVariance + variance;
        double surprise = measured - value;
        value += surprise * valueVariance / total;
        rate += surprise * covariance / total;
        rateVariance -= covariance * covariance / total;
        covariance *= variance / total;
        valueVariance *= variance / total;
    }

    /** The same estimate with time running the other way, and held more loosely. */
    Kalman reversed() {
        return new Kalman(value, 2 * valueVariance, -rate, 2 * rateVariance);
    }
}
