package unravel.figure;

import java.awt.Color;

/**
 * Perceptually uniform colours for the numbers from 0 to 1. Inferno and viridis pass through samples of the CC0 maps by
 * Nathaniel Smith, Stéfan van der Walt and Eric Firing; the others are even paths in Björn Ottosson's Oklab space.
 */
@SuppressWarnings("ImmutableEnumChecker") // The table is private and never written to.
public enum ColourMap {
    GREY(through(0x000000, 0xffffff)),
    INFERNO(through(
            0x000004, 0x0a0722, 0x1e0c45, 0x380962, 0x510e6c, 0x69166e, 0x801f6c, 0x982766, 0xb0315b, 0xc63d4d,
            0xd94d3d, 0xe9612b, 0xf47918, 0xfa9407, 0xfcb014, 0xf8cd37, 0xf2ea69, 0xfcffa4)),
    VIRIDIS(through(
            0x440154, 0x481769, 0x472a7a, 0x433d84, 0x3d4e8a, 0x355e8d, 0x2e6d8e, 0x297b8e, 0x23898e, 0x1f978b,
            0x21a585, 0x2eb37c, 0x46c06f, 0x65cb5e, 0x89d548, 0xb0dd2f, 0xd8e219, 0xfde725)),
    /** Once round the hues at one lightness, which shows on both grounds. */
    CYCLIC(hues()),
    /** From light blue through black, at one half, to light orange. */
    DIVERGING(blueBlackOrange());

    private static final int SIZE = 257;

    private final int[] table;

    ColourMap(int[] table) {
        this.table = table;
    }

    /** Opaque ARGB. A fraction outside 0 to 1 gets the colour of the nearer end, and NaN that of 0. */
    public int argb(double fraction) {
        return table[Math.max(0, Math.min(SIZE - 1, (int) (fraction * (SIZE - 1) + 0.5)))];
    }

    Color colour(double fraction) {
        return new Color(argb(fraction));
    }

    /** The colour of a heading in every picture; any number of turns, in radians from +x towards +y. */
    public static Color ofHeading(double radians) {
        double turns = radians / (2 * Math.PI);
        return CYCLIC.colour(turns - Math.floor(turns));
    }

    /** Opaque ARGB, with its brightness multiplied by a factor from 0 to 1. */
    public static int dimmed(int argb, double factor) {
        int weight = (int) (256 * factor);
        return 0xff000000
                | ((((argb & 0xff00ff) * weight) >>> 8) & 0xff00ff)
                | ((((argb & 0xff00) * weight) >> 8) & 0xff00);
    }

    private static int[] through(int... anchors) {
        int[] table = new int[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double position = (double) i * (anchors.length - 1) / (SIZE - 1);
            int before = Math.min((int) position, anchors.length - 2);
            table[i] = 0xff000000;
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (anchors[before] >> shift) & 0xff;
                int to = (anchors[before + 1] >> shift) & 0xff;
                table[i] |= (int) Math.round(from + (position - before) * (to - from)) << shift;
            }
        }
        return table;
    }

    private static int[] hues() {
        int[] table = new int[SIZE];
        for (int i = 0; i < SIZE; i++) {
            table[i] = oklch(0.72, 0.145, 25 + 360.0 * i / (SIZE - 1));
        }
        return table;
    }

    private static int[] blueBlackOrange() {
        int[] table = new int[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double signed = 2.0 * i / (SIZE - 1) - 1;
            double size = Math.abs(signed);
            double chroma = 0.17 * Math.sin(2.55 * size);
            table[i] = oklch(0.9 * size, chroma, signed < 0 ? 280 - 65 * size : 10 + 70 * size * size);
        }
        return table;
    }

    private static int oklch(double lightness, double chroma, double hueDegrees) {
        double a = chroma * Math.cos(Math.toRadians(hueDegrees));
        double b = chroma * Math.sin(Math.toRadians(hueDegrees));
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return 0xff000000
                | (srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
                | (srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
                | srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static int srgb(double linear) {
        double encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
    }
}
