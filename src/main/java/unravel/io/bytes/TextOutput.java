package unravel.io.bytes;

import java.io.IOException;
import java.io.OutputStream;

/** Writes ASCII text and numbers without making a string for each, which is what takes the time in a large table. */
public final class TextOutput {
    private static final int LONGEST_NUMBER = 32;
    private static final int SIGNIFICANT_DIGITS = 7;
    private static final long[] POWERS_OF_TEN = new long[19];

    static {
        POWERS_OF_TEN[0] = 1;
        for (int i = 1; i < POWERS_OF_TEN.length; i++) {
            POWERS_OF_TEN[i] = 10 * POWERS_OF_TEN[i - 1];
        }
    }

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    public TextOutput(OutputStream out) {
        this.out = out;
    }

    public TextOutput text(String ascii) throws IOException {
        for (int i = 0; i < ascii.length(); i++) {
            character(ascii.charAt(i));
        }
        return this;
    }

    public TextOutput character(char ascii) throws IOException {
        makeRoom();
        buffer[used++] = (byte) ascii;
        return this;
    }

    public TextOutput comma() throws IOException {
        return character(',');
    }

    public TextOutput whole(long value) throws IOException {
        return scaled(value, 0);
    }

    /** Rounded to so many decimals, with no trailing zeros. */
    public TextOutput decimal(double value, int decimals) throws IOException {
        double shifted = value * (double) POWERS_OF_TEN[decimals];
        return Math.abs(shifted) < 1e18 ? scaled(Math.round(shifted), decimals) : text(Double.toString(value));
    }

    /** With seven significant digits, for quantities whose unit may be of any size. */
    public TextOutput significant(double value) throws IOException {
        double size = Math.abs(value);
        if (size == 0 || !(size > 1e-300 && size < 1e300)) {
            return size == 0 ? character('0') : text(Double.toString(value));
        }
        int exponent = (int) Math.floor(Math.log10(size));
        if (exponent >= -5 && exponent < 12) {
            return decimal(value, Math.max(0, SIGNIFICANT_DIGITS - 1 - exponent));
        }
        return decimal(value / Math.pow(10, exponent), SIGNIFICANT_DIGITS - 1)
                .character('e')
                .whole(exponent);
    }

    public void flush() throws IOException {
        out.write(buffer, 0, used);
        used = 0;
    }

    private TextOutput scaled(long value, int decimals) throws IOException {
        makeRoom();
        if (value < 0) {
            buffer[used++] = '-';
        }
        long rest = Math.abs(value);
        int fraction = decimals;
        while (fraction > 0 && rest % 10 == 0) {
            rest /= 10;
            fraction--;
        }
        int digits = fraction + 1;
        while (digits < POWERS_OF_TEN.length && rest >= POWERS_OF_TEN[digits]) {
            digits++;
        }
        used += fraction > 0 ? digits + 1 : digits;
        int at = used;
        for (int digit = 1; digit <= digits; digit++) {
            buffer[--at] = (byte) ('0' + rest % 10);
            rest /= 10;
            if (digit == fraction) {
                buffer[--at] = '.';
            }
        }
        return this;
    }

    private void makeRoom() throws IOException {
        if (used > buffer.length - LONGEST_NUMBER) {
            flush();
        }
    }
}
