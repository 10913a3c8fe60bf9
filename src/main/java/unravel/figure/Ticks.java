package unravel.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.LongStream;

/** Round numbers for axes and bars, and how figures write numbers. */
public final class Ticks {
    private Ticks() {}

    /** The largest of 1, 2 or 5 times a power of ten that is not above a positive value. */
    public static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value) + 1e-9));
        double leading = value / power + 1e-9;
        return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
    }

    /** Evenly spaced round values from low to high: about as many as asked for. */
    public static double[] between(double low, double high, double about) {
        if (!(high > low)) {
            return new double[] {low};
        }
        double step = roundDown(1.6 * (high - low) / Math.max(1, about));
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
                .mapToDouble(multiple -> multiple * step)
                .toArray();
    }

    /** A round value, without trailing zeros. */
    public static String label(double value) {
        return label(value, 8);
    }

    /** A value to so many significant digits, with a decimal point in every locale; a dash when it is not finite. */
    public static String label(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String text = exponent < -4 || exponent > 6
                ? rounded.movePointLeft(exponent).toPlainString() + "e" + exponent
                : rounded.toPlainString();
        return text.replace('-', '−');
    }
}
