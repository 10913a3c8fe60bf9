package unravel.figure.map;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import unravel.analysis.MapKind;
import unravel.analysis.VesselMap;

/**
 * Paints the visible part of a map. Where the map is finer than the device, a device pixel shows the mean of the visited
 * map pixels in it: averaging in the empty ones would fade thin vessels and falsify the colour bar.
 */
final class MapRaster {
    private final VesselMap map;
    private final MapColours colours;

    MapRaster(VesselMap map, MapColours colours) {
        this.map = map;
        this.colours = colours;
    }

    /** {@code whole} is where the entire map lies, and {@code visible} the part of it to paint. */
    void paint(Graphics2D graphics, Rectangle2D whole, Rectangle2D visible) {
        double device = Math.sqrt(Math.abs(graphics.getTransform().getDeterminant()));
        Axis across = Axis.of(map.width(), whole.getX(), whole.getWidth(), visible.getX(), visible.getWidth(), device);
        Axis down = Axis.of(map.height(), whole.getY(), whole.getHeight(), visible.getY(), visible.getHeight(), device);
        int columns = across.bins * across.repeat;
        BufferedImage image = new BufferedImage(columns, down.bins * down.repeat, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (int bin = 0; bin < down.bins; bin++) {
            int start = bin * down.repeat * columns;
            fillRow(across, down.from(bin), down.to(bin), pixels, start);
            for (int copy = 1; copy < down.repeat; copy++) {
                System.arraycopy(pixels, start, pixels, start + copy * columns, columns);
            }
        }
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image, new AffineTransform(across.step, 0, 0, down.step, across.start, down.start), null);
    }

    private void fillRow(Axis across, int top, int bottom, int[] pixels, int start) {
        for (int bin = 0; bin < across.bins; bin++) {
            int argb = colourOf(across.from(bin), across.to(bin), top, bottom);
            for (int copy = 0; copy < across.repeat; copy++) {
                pixels[start + bin * across.repeat + copy] = argb;
            }
        }
    }

    private int colourOf(int left, int right, int top, int bottom) {
        float[] values = map.values();
        float[] counts = map.counts();
        int width = map.width();
        int visited = 0;
        int busiest = top * width + left;
        float tracks = 0;
        float weighted = 0;
        for (int row = top; row < bottom; row++) {
            for (int pixel = row * width + left; pixel < row * width + right; pixel++) {
                if (counts[pixel] > 0) {
                    visited++;
                    tracks += counts[pixel];
                    weighted += counts[pixel] * values[pixel];
                    busiest = counts[pixel] > counts[busiest] ? pixel : busiest;
                }
            }
        }
        if (visited == 0) {
            return MapColours.EMPTY;
        }
        float count = tracks / visited;
        MapKind kind = map.kind();
        float value = switch (kind) {
            case DENSITY -> count;
            case FLOW -> Math.copySign(count, weighted);
            case DIRECTION -> values[busiest];
            case SPEED, DOPPLER -> weighted / tracks;
        };
        return colours.argb(value, count);
    }

    /**
     * The visible map pixels along one side, gathered into bins or repeated so that each of the image's pixels is about
     * one of the device's. Repeating keeps coarse pixels square in viewers that smooth what they enlarge.
     */
    private record Axis(int size, int firstBin, int bins, int binSize, int repeat, double start, double step) {
        private static final int MOST_REPEATS = 16;

        static Axis of(
                int size, double origin, double length, double visibleFrom, double visibleLength, double device) {
            double pixel = length / size;
            int binSize = (int) Math.max(1, Math.min(size, Math.round(1 / (pixel * device))));
            int repeat = (int) Math.max(1, Math.min(MOST_REPEATS, pixel * device));
            double bin = pixel * binSize;
            int allBins = (size + binSize - 1) / binSize;
            int first = Math.max(0, Math.min(allBins - 1, (int) ((visibleFrom - origin) / bin)));
            int end = Math.min(allBins, (int) ((visibleFrom + visibleLength - origin) / bin) + 1);
            return new Axis(size, first, Math.max(1, end - first), binSize, repeat, origin + first * bin, bin / repeat);
        }

        int from(int bin) {
            return (firstBin + bin) * binSize;
        }

        int to(int bin) {
            return Math.min(size, from(bin + 1));
        }
    }
}
