package unravel.settings;

/** A value for each {@link Weight}. */
public record Weights(double alpha, double beta, double epsilon, double xi, double zeta, double kappa) {
    public static final Weights DEFAULTS = new Weights(
            Weight.ALPHA.defaultValue(),
            Weight.BETA.defaultValue(),
            Weight.EPSILON.defaultValue(),
            Weight.XI.defaultValue(),
            Weight.ZETA.defaultValue(),
            Weight.KAPPA.defaultValue());

    public Weights {
        Weight.ALPHA.check(alpha);
        Weight.BETA.check(beta);
        Weight.EPSILON.check(epsilon);
        Weight.XI.check(xi);
        Weight.ZETA.check(zeta);
        Weight.KAPPA.check(kappa);
    }

    public double get(Weight weight) {
        return switch (weight) {
            case ALPHA -> alpha;
            case BETA -> beta;
            case EPSILON -> epsilon;
            case XI -> xi;
            case ZETA -> zeta;
            case KAPPA -> kappa;
        };
    }

    public Weights with(Weight weight, double value) {
        return new Weights(
                weight == Weight.ALPHA ? value : alpha,
                weight == Weight.BETA ? value : beta,
                weight == Weight.EPSILON ? value : epsilon,
                weight == Weight.XI ? value : xi,
                weight == Weight.ZETA ? value : zeta,
                weight == Weight.KAPPA ? value : kappa);
    }
}
