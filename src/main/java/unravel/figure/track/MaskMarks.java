package unravel.figure.track;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.settings.Mask;
import unravel.settings.MaskPolygon;

/**
 * What is left out of the frames, to be painted over an {@link Overlay}.
 *
 * @param cleaned a cleaned image, which is tinted where it is NaN; null for no tint
 * @param unfinished the corners of a polygon that is being drawn
 */
public record MaskMarks(Overlay under, @Nullable Plane cleaned, Mask mask, List<MaskPolygon.Corner> unfinished)
        implements Picture {
    private static final Color KEEP = new Color(0x6fdc8c);
    private static final Color LEAVE_OUT = new Color(0xff8a65);
    private static final int TINT = 0x3cff8a65;
    private static final double HANDLE = 3;

    /** Row-major values, with the place of the first in the whole frame. */
    public record Plane(float[] values, int width, int left, int top) {}

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        AffineTransform placing = under.placing(width, height);
        Graphics2D graphics = Picture.smooth(target, under.visible(width, height));
        if (cleaned != null) {
            tint(graphics, placing, cleaned);
        }
        graphics.setStroke(new BasicStroke(1.5f));
        graphics.setColor(KEEP);
        mask.keep().forEach(polygon -> graphics.draw(outline(polygon.corners(), true, placing)));
        graphics.setColor(LEAVE_OUT);
        mask.leaveOut().forEach(polygon -> graphics.draw(outline(polygon.corners(), true, placing)));
        graphics.setColor(Color.WHITE);
        graphics.draw(outline(unfinished, false, placing));
        for (MaskPolygon.Corner corner : unfinished) {
            Point2D at = placing.transform(new Point2D.Double(corner.x(), corner.y()), null);
            graphics.fill(new Ellipse2D.Double(at.getX() - HANDLE, at.getY() - HANDLE, 2 * HANDLE, 2 * HANDLE));
        }
        graphics.dispose();
    }

    private static Shape outline(List<MaskPolygon.Corner> corners, boolean closed, AffineTransform placing) {
        Path2D path = new Path2D.Double();
        corners.stream().limit(1).forEach(corner -> path.moveTo(corner.x(), corner.y()));
        corners.stream().skip(1).forEach(corner -> path.lineTo(corner.x(), corner.y()));
        if (closed) {
            path.closePath();
        }
        return placing.createTransformedShape(path);
    }

    private static void tint(Graphics2D graphics, AffineTransform placing, Plane patch) {
        int[] missing = IntStream.range(0, patch.values.length)
                .filter(pixel -> Float.isNaN(patch.values[pixel]))
                .toArray();
        if (missing.length == 0) {
            return;
        }
        BufferedImage image =
                new BufferedImage(patch.width, patch.values.length / patch.width, BufferedImage.TYPE_INT_ARGB);
        // A few pixels would go unseen in a faint tint, and a fan's surround would glare in a strong one.
        int colour = 100L * missing.length < patch.values.length ? LEAVE_OUT.getRGB() : TINT;
        Arrays.stream(missing).forEach(pixel -> image.setRGB(pixel % patch.width, pixel / patch.width, colour));
        AffineTransform placed = new AffineTransform(placing);
        placed.translate(patch.left - 0.5, patch.top - 0.5);
        graphics.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
        graphics.drawImage(image, placed, null);
    }
}
