package unravel.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;

/** Draws lines as paths, one for each unbroken stretch of one colour. */
public final class VectorPen implements Pen {
    private final Graphics2D graphics;
    private final BasicStroke stroke;
    private final int alpha;
    private final Path2D.Double path = new Path2D.Double();
    private double lastU = Double.NaN;
    private double lastV;
    private int colour;

    public VectorPen(Graphics2D graphics, double width, double opacity) {
        this.graphics = graphics;
        stroke = new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
        alpha = (int) Math.round(255 * opacity);
    }

    @Override
    public void line(double u0, double v0, double u1, double v1, int argb) {
        if (argb != colour || u0 != lastU || v0 != lastV) {
            finish();
            path.moveTo(u0, v0);
            colour = argb;
        }
        path.lineTo(u1, v1);
        lastU = u1;
        lastV = v1;
    }

    @Override
    public void finish() {
        if (!Double.isNaN(lastU)) {
            graphics.setStroke(stroke);
            graphics.setColor(new Color((alpha * (colour >>> 24) / 255) << 24 | (colour & 0xffffff), true));
            graphics.draw(path);
            path.reset();
            lastU = Double.NaN;
        }
    }
}
