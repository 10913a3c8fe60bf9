package unravel.io.roi;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.RoundRectangle2D;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import unravel.analysis.MeasuredRegion;
import unravel.io.bytes.Refusal;
import unravel.settings.MaskPolygon;
import unravel.support.InputException;

/**
 * One ImageJ ROI: a big-endian header of 64 bytes, the corners, and a second header that points to the name. ImageJ
 * counts from the first pixel's corner, not from its centre.
 */
final class RoiBytes {
    private static final int MAGIC = 0x496f7574;
    private static final short VERSION_WRITTEN = 227;
    private static final int HEADER = 64;

    // Places in the first header.
    private static final int VERSION = 4;
    private static final int TYPE = 6;
    private static final int TOP = 8;
    private static final int LEFT = 10;
    private static final int BOTTOM = 12;
    private static final int RIGHT = 14;
    private static final int COUNT = 16;
    private static final int EXACT_BOX = 18;
    private static final int COMPOSITE_SIZE = 36;
    private static final int SUBTYPE = 48;
    private static final int OPTIONS = 50;
    private static final int CORNER_DIAMETER = 54;
    private static final int SECOND_HEADER = 60;
    // Places in the second.
    private static final int NAME_OFFSET = 16;
    private static final int NAME_LENGTH = 20;

    private static final int POLYGON = 0;
    private static final int RECTANGLE = 1;
    private static final int OVAL = 2;
    private static final int FREEHAND = 7;
    private static final int TRACED = 8;
    private static final int SPLINE = 1;
    private static final short SUBPIXEL = 128;
    /** ImageJ reads a lower coordinate as one above 32767. */
    private static final int LOWEST = -5000;

    private RoiBytes() {}

    /** The zoom is that of the map on which it was drawn. */
    static MeasuredRegion read(byte[] bytes, String fallbackName, int zoom) throws Refusal {
        ByteBuffer roi = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER || roi.getInt(0) != MAGIC) {
            throw new Refusal("it is not an ImageJ ROI");
        }
        try {
            String stored = name(roi, bytes);
            String name = stored.isBlank() ? fallbackName : stored;
            double[] corners = corners(roi, name);
            Arrays.setAll(corners, i -> corners[i] / zoom - 0.5);
            return new MeasuredRegion(name, MaskPolygon.of(corners));
        } catch (IndexOutOfBoundsException cutShort) {
            throw Refusal.damaged("a ROI is cut short");
        }
    }

    static byte[] of(MeasuredRegion region, int zoom) {
        List<MaskPolygon.Corner> corners = region.polygon().corners();
        int count = corners.size();
        double[] x = corners.stream().mapToDouble(one -> (one.x() + 0.5) * zoom).toArray();
        double[] y = corners.stream().mapToDouble(one -> (one.y() + 0.5) * zoom).toArray();
        int left = (int) Math.floor(StatUtils.min(x));
        int top = (int) Math.floor(StatUtils.min(y));
        int right = (int) Math.ceil(StatUtils.max(x));
        int bottom = (int) Math.ceil(StatUtils.max(y));
        if (count > 0xffff || Math.min(left, top) < LOWEST || Math.max(right, bottom) > Short.MAX_VALUE) {
            throw new InputException("The region " + region.name() + " is too large for an ImageJ ROI at that zoom.");
        }
        int second = HEADER + 12 * count;
        ByteBuffer roi = ByteBuffer.allocate(second + HEADER + 2 * region.name().length());
        roi.putInt(0, MAGIC).putShort(VERSION, VERSION_WRITTEN).put(TYPE, (byte) POLYGON);
        roi.putShort(TOP, (short) top).putShort(LEFT, (short) left);
        roi.putShort(BOTTOM, (short) bottom).putShort(RIGHT, (short) right);
        roi.putShort(COUNT, (short) count).putShort(OPTIONS, SUBPIXEL).putInt(SECOND_HEADER, second);
        for (int i = 0; i < count; i++) {
            roi.putShort(HEADER + 2 * i, (short) Math.round(x[i] - left));
            roi.putShort(HEADER + 2 * (count + i), (short) Math.round(y[i] - top));
            roi.putFloat(HEADER + 4 * (count + i), (float) x[i]);
            roi.putFloat(HEADER + 4 * (2 * count + i), (float) y[i]);
        }
        roi.putInt(second + NAME_OFFSET, second + HEADER)
                .putInt(second + NAME_LENGTH, region.name().length());
        return roi.put(second + HEADER, region.name().getBytes(StandardCharsets.UTF_16BE))
                .array();
    }

    private static String name(ByteBuffer roi, byte[] bytes) {
        int second = roi.getShort(VERSION) >= 218 ? roi.getInt(SECOND_HEADER) : 0;
        int offset = second > 0 ? roi.getInt(second + NAME_OFFSET) : 0;
        return offset > 0
                ? new String(bytes, offset, 2 * roi.getInt(second + NAME_LENGTH), StandardCharsets.UTF_16BE)
                : "";
    }

    /** x and y of each in turn. */
    private static double[] corners(ByteBuffer roi, String name) throws Refusal {
        int type = roi.get(TYPE);
        int options = roi.getShort(OPTIONS);
        if (roi.getInt(COMPOSITE_SIZE) > 0) {
            throw new Refusal(name + " is a composite ROI: split it in ImageJ's ROI Manager");
        }
        if ((type == RECTANGLE && roi.getShort(SUBTYPE) == 0) || type == OVAL) {
            return box(roi, type == OVAL, (options & SUBPIXEL) != 0 && roi.getShort(VERSION) >= 223);
        }
        if (type != POLYGON && type != FREEHAND && type != TRACED) {
            throw new Refusal(name + " is a line, a point or a label, and encloses no area");
        }
        if ((options & SPLINE) != 0) {
            throw new Refusal(name + " is a spline: make it a polygon with Edit > Selection > Interpolate in ImageJ");
        }
        int count = Short.toUnsignedInt(roi.getShort(COUNT));
        boolean exact = (options & SUBPIXEL) != 0 && roi.getShort(VERSION) >= 222;
        double[] corners = new double[2 * count];
        for (int i = 0; i < corners.length; i++) {
            int place = i % 2 * count + i / 2;
            corners[i] = exact
                    ? roi.getFloat(HEADER + 4 * (count + place))
                    : coordinate(roi, i % 2 == 0 ? LEFT : TOP) + coordinate(roi, HEADER + 2 * place);
        }
        return corners;
    }

    private static double[] box(ByteBuffer roi, boolean isOval, boolean exact) throws Refusal {
        double x = exact ? roi.getFloat(EXACT_BOX) : coordinate(roi, LEFT);
        double y = exact ? roi.getFloat(EXACT_BOX + 4) : coordinate(roi, TOP);
        double width = exact ? roi.getFloat(EXACT_BOX + 8) : coordinate(roi, RIGHT) - x;
        double height = exact ? roi.getFloat(EXACT_BOX + 12) : coordinate(roi, BOTTOM) - y;
        if (!(width > 0 && height > 0 && Math.abs(x) + Math.abs(y) + width + height < 1e6)) {
            throw Refusal.damaged("a ROI has an impossible size");
        }
        double arc = roi.getShort(CORNER_DIAMETER);
        if (!isOval && arc == 0) {
            return new double[] {x, y, x + width, y, x + width, y + height, x, y + height};
        }
        Shape shape = new RoundRectangle2D.Double(x, y, width, height, isOval ? width : arc, isOval ? height : arc);
        DoubleStream.Builder corners = DoubleStream.builder();
        double[] point = new double[6];
        for (PathIterator steps = shape.getPathIterator(null, (width + height) / 10_000);
                !steps.isDone();
                steps.next()) {
            if (steps.currentSegment(point) == PathIterator.SEG_LINETO) {
                corners.add(point[0]).add(point[1]);
            }
        }
        return corners.build().toArray();
    }

    private static int coordinate(ByteBuffer roi, int place) {
        short value = roi.getShort(place);
        return value < LOWEST ? Short.toUnsignedInt(value) : value;
    }
}
