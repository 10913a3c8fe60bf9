package unravel.figure;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** Draws smooth lines straight into an image, where there are too many for paths. */
public final class RasterPen implements Pen {
    private final Graphics2D graphics;
    private final Rectangle2D area;
    private final BufferedImage layer;
    private final int[] pixels;
    private final int columns;
    private final int rows;
    private final double scale;
    private final float halfWidth;
    private final float strength;

    /** The layer has {@code scale} pixels to a unit of the picture. */
    public RasterPen(Graphics2D graphics, Rectangle2D area, double scale, double width, double opacity) {
        this.graphics = graphics;
        this.area = area;
        this.scale = scale;
        columns = Math.max(1, (int) Math.ceil(area.getWidth() * scale));
        rows = Math.max(1, (int) Math.ceil(area.getHeight() * scale));
        layer = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB_PRE);
        pixels = ((DataBufferInt) layer.getRaster().getDataBuffer()).getData();
        halfWidth = (float) (width * scale / 2);
        strength = (float) (256 * opacity);
    }

    @Override
    public void line(double u0, double v0, double u1, double v1, int argb) {
        float x0 = (float) ((u0 - area.getX()) * scale);
        float y0 = (float) ((v0 - area.getY()) * scale);
        float x1 = (float) ((u1 - area.getX()) * scale);
        float y1 = (float) ((v1 - area.getY()) * scale);
        if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) {
            sweep(x0, y0, x1, y1, true, argb);
        } else {
            sweep(y0, x0, y1, x1, false, argb);
        }
    }

    /** Steps along the longer axis, and inks each pixel across it by how much of it the line covers. */
    private void sweep(float along0, float across0, float along1, float across1, boolean level, int argb) {
        int alongCount = level ? columns : rows;
        int acrossCount = level ? rows : columns;
        int alongStride = level ? 1 : columns;
        int acrossStride = level ? columns : 1;
        int first = Math.max(0, (int) ((along0 < along1 ? along0 : along1) + 0.5f));
        int end = Math.min(alongCount, (int) ((along0 < along1 ? along1 : along0) + 0.5f));
        if (first >= end) {
            return;
        }
        float weight = strength * (argb >>> 24) / 255;
        float slope = (across1 - across0) / (along1 - along0);
        float reach = halfWidth * (1 + 0.42f * slope * slope);
        for (int along = first; along < end; along++) {
            float centre = across0 + slope * (along + 0.5f - along0);
            float low = centre - reach;
            float high = centre + reach;
            for (int across = Math.max(0, (int) low); across < high && across < acrossCount; across++) {
                float covered = (high < across + 1 ? high : across + 1) - (low > across ? low : across);
                blend(along * alongStride + across * acrossStride, argb, (int) (covered * weight));
            }
        }
    }

    private void blend(int index, int argb, int weight) {
        int old = pixels[index];
        int rest = 256 - weight;
        int redBlue = ((argb & 0xff00ff) * weight + (old & 0xff00ff) * rest) >>> 8 & 0xff00ff;
        int alphaGreen = ((0xff0000 | (argb >> 8 & 0xff)) * weight + (old >>> 8 & 0xff00ff) * rest) & 0xff00ff00;
        pixels[index] = alphaGreen | redBlue;
    }

    @Override
    public void finish() {
        graphics.drawImage(layer, new AffineTransform(1 / scale, 0, 0, 1 / scale, area.getX(), area.getY()), null);
    }
}
