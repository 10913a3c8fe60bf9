package unravel.figure.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import unravel.analysis.Histogram;
import unravel.analysis.TrackFilter;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.figure.Ticks;

/**
 * A small histogram with a handle at each of a filter's limits, and the tracks outside them greyed.
 *
 * @param scale turns the histogram's and the limit's pixels and frames into the unit of the axis
 */
public record HistogramStrip(Histogram histogram, TrackFilter.Limit limit, double scale) implements Picture {
    private static final double INSET = 8;
    private static final double AXIS_HEIGHT = 15;
    private static final double TOP = 3;

    /** The value, in pixels and frames, at a place across a strip of that width; it may lie beyond the histogram. */
    public double valueAt(double x, double width) {
        return histogram.low() + (x - INSET) / (width - 2 * INSET) * (histogram.high() - histogram.low());
    }

    /** Whether the lower handle is the one to move for a press at that place. */
    public boolean lowerIsNearer(double x, double width) {
        return x < (lowerHandle(width) + upperHandle(width)) / 2;
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Ground ground) {
        double floor = height - AXIS_HEIGHT;
        double lower = lowerHandle(width);
        double upper = upperHandle(width);
        int[] counts = histogram.counts();
        double binWidth = (width - 2 * INSET) / counts.length;
        for (int bin = 0; bin < counts.length; bin++) {
            // Bars have a least height, because filters are often meant to remove a single outlier.
            double tall = counts[bin] == 0 ? 0 : Math.max(1.5, (floor - TOP) * counts[bin] / histogram.tallest());
            Rectangle2D bar = new Rectangle2D.Double(INSET + bin * binWidth + 0.4, floor - tall, binWidth - 0.8, tall);
            graphics.setColor(ground.grid());
            graphics.fill(bar);
            graphics.setColor(ground.accent());
            graphics.fill(bar.createIntersection(new Rectangle2D.Double(lower, 0, upper - lower, height)));
        }
        graphics.setColor(ground.muted());
        graphics.setStroke(new BasicStroke(0.75f));
        graphics.draw(new Line2D.Double(INSET, floor, width - INSET, floor));
        graphics.setFont(Text.SMALL);
        for (double tick : Ticks.between(histogram.low() * scale, histogram.high() * scale, width / 75)) {
            double x = placeOf(tick / scale, width);
            double half = Text.width(Text.SMALL, Ticks.label(tick)) / 2;
            graphics.draw(new Line2D.Double(x, floor, x, floor + 3));
            Text.draw(graphics, Ticks.label(tick), Math.max(half, Math.min(width - half, x)), floor + 5, 0.5, 0);
        }
        paintHandle(graphics, lower, floor, ground);
        paintHandle(graphics, upper, floor, ground);
    }

    private static void paintHandle(Graphics2D graphics, double x, double floor, Ground ground) {
        RoundRectangle2D grip = new RoundRectangle2D.Double(x - 3, (TOP + floor) / 2 - 7, 6, 14, 4, 4);
        graphics.setStroke(new BasicStroke(1));
        graphics.setColor(ground.ink());
        graphics.draw(new Line2D.Double(x, TOP, x, floor));
        graphics.setColor(ground.paper());
        graphics.fill(grip);
        graphics.setColor(ground.ink());
        graphics.draw(grip);
    }

    private double lowerHandle(double width) {
        Double min = limit.min();
        return placeOf(min == null ? histogram.low() : min, width);
    }

    private double upperHandle(double width) {
        Double max = limit.max();
        return placeOf(max == null ? histogram.high() : max, width);
    }

    private double placeOf(double value, double width) {
        double share = (value - histogram.low()) / (histogram.high() - histogram.low());
        return INSET + (width - 2 * INSET) * Math.max(0, Math.min(1, share));
    }
}
