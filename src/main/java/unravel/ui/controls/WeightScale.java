package unravel.ui.controls;

import java.math.BigDecimal;
import java.math.MathContext;
import unravel.settings.Weight;

/** A slider's travel, from 0 to 1, as a weight: logarithmic, with a stretch of true 0 where a term can be off. */
record WeightScale(Weight weight) {
    private static final double OFF_STRETCH = 0.04;
    private static final double DECADES_BELOW_DEFAULT = 2;

    double value(double position) {
        if (position < start()) {
            return 0;
        }
        double share = (position - start()) / (1 - start());
        double exact = lowest() * Math.pow(weight.maximum() / lowest(), share);
        double rounded = BigDecimal.valueOf(exact).round(new MathContext(2)).doubleValue();
        return Math.max(weight.minimum(), Math.min(weight.maximum(), rounded));
    }

    double position(double value) {
        if (value == 0) {
            return 0;
        }
        double share = Math.log(value / lowest()) / Math.log(weight.maximum() / lowest());
        return start() + (1 - start()) * Math.max(0, Math.min(1, share));
    }

    private double start() {
        return weight.minimum() == 0 ? OFF_STRETCH : 0;
    }

    private double lowest() {
        if (weight.minimum() > 0) {
            return weight.minimum();
        }
        double typical = weight.defaultValue() > 0 ? weight.defaultValue() : weight.maximum() / 10;
        return typical / Math.pow(10, DECADES_BELOW_DEFAULT);
    }
}
