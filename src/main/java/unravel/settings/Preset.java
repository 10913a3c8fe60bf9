package unravel.settings;

/** Starting points for the model's controls. A preset sets nothing that the window does not show. */
public enum Preset implements Choice {
    FLOWING_BUBBLES("Flowing bubbles"),
    PAPER("The paper's model"),
    DIFFUSING_PARTICLES("Diffusing particles");

    private final String label;

    Preset(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    public Model model() {
        Model steadyOrNot = Model.DEFAULTS.withWeights(Weights.DEFAULTS.with(Weight.KAPPA, 0));
        return switch (this) {
            case FLOWING_BUBBLES -> Model.DEFAULTS;
            case PAPER -> steadyOrNot.withMass(MassModel.BALANCED).withSpan(SpanModel.WHOLE);
            case DIFFUSING_PARTICLES ->
                steadyOrNot
                        .withMetric(Metric.EUCLIDEAN)
                        .withCurve(CurveKind.POLYGONAL)
                        .withNodeSpacing(1);
        };
    }
}
