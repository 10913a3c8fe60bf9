package unravel.figure;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import unravel.imaging.Stack;

/** A frame, or a part of one, ready to be painted. */
public final class FrameImage {
    private static final int SHADES = 256;
    /** SVG and PDF viewers blur an image when they enlarge it, so a small one is enlarged before it is embedded. */
    private static final int SMALLEST_EXPORTED_SIDE = 1000;

    private final byte[] shades;
    private final int width;
    private final int left;
    private final int top;
    private final ColourMap map;

    private FrameImage(byte[] shades, int width, int left, int top, ColourMap map) {
        this.shades = shades;
        this.width = width;
        this.left = left;
        this.top = top;
        this.map = map;
    }

    /** Greys for row-major values. */
    public static FrameImage of(float[] values, int width, DisplayRange levels) {
        return shaded(values, width, levels.black(), levels.white(), ColourMap.GREY);
    }

    /** Blue below zero and orange above, at full brightness from {@code reach} on. */
    public static FrameImage signed(float[] values, int width, double reach) {
        return shaded(values, width, -reach, reach, ColourMap.DIVERGING);
    }

    /** A stack's maximum projection, at a contrast that suits it. */
    public static FrameImage projectionOf(Stack stack) {
        float[] brightest = maximumProjection(stack);
        return of(brightest, stack.width(), DisplayRange.spanning(List.of(brightest)));
    }

    /** For the lifted view: the frames are smoothed a little first, so that faint paths show through the noise. */
    public static FrameImage floorOf(Stack stack) {
        float[] brightest = brightest(stack, frame -> smoothed(frame, stack.width()));
        return of(brightest, stack.width(), DisplayRange.spanning(List.of(brightest)));
    }

    /** The highest brightness of each pixel; NaN where it is outside the field in every frame. */
    public static float[] maximumProjection(Stack stack) {
        return brightest(stack, frame -> frame);
    }

    private static float[] smoothed(float[] values, int width) {
        int height = values.length / width;
        float[] columnSums = new float[width];
        float[] smooth = new float[values.length];
        for (int row = 0; row < height; row++) {
            int above = Math.max(0, row - 1) * width;
            int below = Math.min(height - 1, row + 1) * width;
            for (int x = 0; x < width; x++) {
                columnSums[x] = values[above + x] + values[row * width + x] + values[below + x];
            }
            for (int x = 0; x < width; x++) {
                smooth[row * width + x] =
                        columnSums[Math.max(0, x - 1)] + columnSums[x] + columnSums[Math.min(width - 1, x + 1)];
            }
        }
        return smooth;
    }

    private static float[] brightest(Stack stack, UnaryOperator<float[]> filter) {
        float[] brightest = new float[stack.width() * stack.height()];
        Arrays.fill(brightest, Float.NaN);
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            float[] values = filter.apply(stack.brightness(frame));
            for (int i = 0; i < values.length; i++) {
                if (values[i] > brightest[i] || Float.isNaN(brightest[i])) {
                    brightest[i] = values[i];
                }
            }
        }
        return brightest;
    }

    /** The same image, with its first pixel at another place in the whole frame. */
    public FrameImage at(int newLeft, int newTop) {
        return new FrameImage(shades, width, newLeft, newTop, map);
    }

    /** The same image, black at those of its pixels. */
    public FrameImage without(BitSet pixels) {
        byte[] rest = shades.clone();
        pixels.stream().forEach(pixel -> rest[pixel] = 0);
        return new FrameImage(rest, width, left, top, map);
    }

    private static FrameImage shaded(float[] values, int width, double low, double high, ColourMap map) {
        byte[] shades = new byte[values.length];
        double gain = SHADES / (high - low);
        for (int i = 0; i < values.length; i++) {
            double value = Float.isNaN(values[i]) && map == ColourMap.DIVERGING ? 0 : values[i];
            shades[i] = (byte) Math.max(0, Math.min(SHADES - 1, (int) ((value - low) * gain)));
        }
        return new FrameImage(shades, width, 0, 0, map);
    }

    /** Paints the pixels as squares, where the transform puts (column, row). */
    public void paint(Graphics2D graphics, AffineTransform placing, boolean onScreen) {
        paint(graphics, placing, onScreen, shade -> map.argb(shade / (SHADES - 1.0)));
    }

    /** Paints in ink on paper, faintly enough for tracks to stand out in front. */
    public void paintAsFloor(Graphics2D graphics, AffineTransform placing, boolean onScreen, Ground ground) {
        paint(graphics, placing, onScreen, shade -> mix(ground, 0.05 + 0.6 * shade / (SHADES - 1.0)));
    }

    public static int mix(Ground ground, double inkShare) {
        int argb = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int paper = ground.paper().getRGB() >> shift & 0xff;
            int ink = ground.ink().getRGB() >> shift & 0xff;
            argb |= (int) Math.round(paper + inkShare * (ink - paper)) << shift;
        }
        return argb;
    }

    private void paint(Graphics2D graphics, AffineTransform placing, boolean onScreen, IntUnaryOperator colour) {
        int height = shades.length / width;
        int repeat = onScreen ? 1 : Math.max(1, SMALLEST_EXPORTED_SIDE / Math.max(width, height));
        int[] palette = new int[SHADES];
        Arrays.setAll(palette, colour);
        BufferedImage image = new BufferedImage(width * repeat, height * repeat, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (int row = 0, index = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                pixels[index++] = palette[shades[row / repeat * width + column / repeat] & 0xff];
            }
        }
        Graphics2D placed = (Graphics2D) graphics.create();
        placed.transform(placing);
        placed.translate(left - 0.5, top - 0.5);
        placed.scale(1.0 / repeat, 1.0 / repeat);
        boolean coarse = Math.abs(placed.getTransform().getDeterminant()) > 4;
        placed.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION,
                coarse && onScreen
                        ? RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR
                        : RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        placed.drawImage(image, 0, 0, null);
        placed.dispose();
    }
}
