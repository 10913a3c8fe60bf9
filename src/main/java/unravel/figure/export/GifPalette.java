package unravel.figure.export;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.figure.ColourMap;
import unravel.figure.Ground;

/** One set of 256 colours for all frames, so that nothing flickers: the ground's, greys, speeds, headings, a rest. */
final class GifPalette {
    private static final int SIZE = 256;
    private static final int HUES = 32;

    private final int[] colours;
    private final IndexColorModel model;
    /** The nearest colour, by the top six bits of red, green and blue; -1 until it is first needed. */
    private final short[] nearest = new short[1 << 18];

    GifPalette(Ground ground) {
        IntStream.Builder wanted = IntStream.builder();
        Stream.of(ground.paper(), ground.ink(), ground.muted(), ground.accent())
                .mapToInt(Color::getRGB)
                .forEach(wanted);
        for (int level = 0; level < 48; level++) {
            wanted.add(ColourMap.GREY.argb(level / 47.0)).add(ColourMap.VIRIDIS.argb(level / 47.0));
        }
        for (int rest = 0; rest < 27; rest++) {
            wanted.add(new Color(rest / 9 * 255 / 2, rest / 3 % 3 * 255 / 2, rest % 3 * 255 / 2).getRGB());
        }
        for (int hue = 0; hue < HUES; hue++) {
            for (double brightness : new double[] {1, 0.78, 0.56, 0.34}) {
                wanted.add(ColourMap.dimmed(ColourMap.CYCLIC.argb((double) hue / HUES), brightness));
            }
        }
        colours = Arrays.copyOf(wanted.build().distinct().toArray(), SIZE);
        model = new IndexColorModel(8, SIZE, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
        Arrays.fill(nearest, (short) -1);
    }

    BufferedImage reduce(BufferedImage rgb) {
        BufferedImage reduced =
                new BufferedImage(rgb.getWidth(), rgb.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
        int[] from = ((DataBufferInt) rgb.getRaster().getDataBuffer()).getData();
        byte[] to = ((DataBufferByte) reduced.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < from.length; i++) {
            int key = ((from[i] >> 6) & 0x3f000) | ((from[i] >> 4) & 0xfc0) | ((from[i] >> 2) & 0x3f);
            if (nearest[key] < 0) {
                nearest[key] = closestTo(from[i]);
            }
            to[i] = (byte) nearest[key];
        }
        return reduced;
    }

    private short closestTo(int rgb) {
        int best = 0;
        for (int index = 1; index < SIZE; index++) {
            best = distance(rgb, colours[index]) < distance(rgb, colours[best]) ? index : best;
        }
        return (short) best;
    }

    private static int distance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = ((one >> shift) & 0xff) - ((other >> shift) & 0xff);
            sum += difference * difference;
        }
        return sum;
    }
}
