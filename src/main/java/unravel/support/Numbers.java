package unravel.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as people type and read them, the same in every locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Numbers() {}

    /** A finite number with a decimal point or a decimal comma. Thousands are never grouped: 1,500 is 1.5. */
    public static OptionalDouble tryParse(String text) {
        String plain = text.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .strip()
                .replace('\u2212', '-')
                .replace(',', '.');
        if (!DECIMAL.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** As {@link #tryParse}; {@code subject}, such as "The frame rate", starts the sentence of a refusal. */
    public static double parse(String subject, String text) {
        return tryParse(text)
                .orElseThrow(() -> new InputException(subject + " must be a number, not \"" + text + "\"."));
    }

    /** Takes digits alone, since 1.000 and 1,000 mean one to some people and a thousand to others. */
    public static int parseWhole(String subject, String text) {
        try {
            return Integer.parseInt(text.replace('\u00a0', ' ').strip().replace('\u2212', '-'));
        } catch (NumberFormatException notWhole) {
            throw new InputException(subject + " must be a whole number, not \"" + text + "\".", notWhole);
        }
    }

    /** Digits that read back as the same value, with no trailing zeros. */
    public static String format(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** Rounded to so many significant digits, with no trailing zeros. Whole digits up to a billion are all kept. */
    public static String format(double value, int significantDigits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int wholeDigits = exact.precision() - exact.scale();
        int digits = wholeDigits <= 9 ? Math.max(significantDigits, wholeDigits) : significantDigits;
        return text(exact.round(new MathContext(digits)));
    }

    /** With exactly so many digits after the point. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.toString(value);
    }

    private static String text(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale() - 1;
        return exponent >= -6 && exponent < 12
                ? stripped.toPlainString()
                : stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
