package unravel.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import unravel.analysis.Units;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.preprocess.Estimates;

/** The PSF over a typical bubble: its half-maximum outline on the image, and its profiles through the bubble's. */
public record PsfPicture(Estimates estimates, Units units) implements Picture {
    private static final double HALF_MAXIMUM = Math.sqrt(2 * Math.log(2));
    private static final double MARGIN = 10;

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Graphics2D graphics = Picture.smooth(target, new Rectangle2D.Double(0, 0, width, height));
        graphics.setColor(ground.paper());
        graphics.fill(new Rectangle2D.Double(0, 0, width, height));
        if (side() == 0) {
            graphics.setColor(ground.muted());
            graphics.setFont(Text.BODY);
            Text.draw(
                    graphics, "No bright, isolated bubble was seen in these frames.", width / 2, height / 2, 0.5, 0.5);
        } else {
            double imageWidth = Math.max(1, Math.min(0.36 * width, (height - 2 * MARGIN - 20) / units.aspect()));
            paintBubble(graphics, imageWidth, height, ground);
            double left = imageWidth + 2 * MARGIN;
            ChartTheme.apply(profiles(ground), ground)
                    .draw(graphics, new Rectangle2D.Double(left, 0, width - left, height));
        }
        graphics.dispose();
    }

    private int side() {
        return (int) Math.round(Math.sqrt(estimates.typicalBubble().length));
    }

    private void paintBubble(Graphics2D graphics, double imageWidth, double height, Ground ground) {
        double across = imageWidth / side();
        double down = across * units.aspect();
        double top = (height - 20 - side() * down) / 2;
        AffineTransform placing = new AffineTransform(across, 0, 0, down, MARGIN + across / 2, top + down / 2);
        FrameImage.of(estimates.typicalBubble(), side(), new DisplayRange(0, 1)).paint(graphics, placing, false);
        double middle = (side() - 1) / 2.0;
        double radiusX = HALF_MAXIMUM * estimates.psfSigmaX();
        double radiusY = HALF_MAXIMUM * estimates.psfSigmaY();
        graphics.setColor(ChartTheme.series(1, Ground.DARK));
        graphics.setStroke(new BasicStroke(1.75f));
        graphics.draw(placing.createTransformedShape(
                new Ellipse2D.Double(middle - radiusX, middle - radiusY, 2 * radiusX, 2 * radiusY)));
        graphics.setColor(ground.ink());
        graphics.setFont(Text.SMALL);
        Text.draw(graphics, "PSF at half maximum", MARGIN + imageWidth / 2, top + side() * down + 8, 0.5, 0);
    }

    private JFreeChart profiles(Ground ground) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        int middle = side() / 2;
        for (int axis = 0; axis < 2; axis++) {
            String name = axis == 0 ? "x" : "y";
            double sigma = axis == 0 ? estimates.psfSigmaX() : estimates.psfSigmaY();
            double pixel = units.fineLength() * (axis == 0 ? 1 : units.aspect());
            XYSeries measured = new XYSeries("Bubble, " + name);
            for (int i = -middle; i <= middle; i++) {
                measured.add(
                        i * pixel, estimates.typicalBubble()[middle * side() + middle + i * (axis == 0 ? 1 : side())]);
            }
            XYSeries fitted = new XYSeries("PSF, " + name);
            for (int i = -50; i <= 50; i++) {
                double offset = middle * i / 50.0;
                fitted.add(offset * pixel, Math.exp(-offset * offset / (2 * sigma * sigma)));
            }
            data.addSeries(measured);
            data.addSeries(fitted);
            Color colour = ChartTheme.series(axis, ground);
            renderer.setSeriesPaint(2 * axis, colour);
            renderer.setSeriesLinesVisible(2 * axis, false);
            renderer.setSeriesShape(2 * axis, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
            renderer.setSeriesPaint(2 * axis + 1, colour);
            renderer.setSeriesShapesVisible(2 * axis + 1, false);
            renderer.setSeriesStroke(2 * axis + 1, ChartTheme.LINE);
        }
        NumberAxis distance = new NumberAxis("From the centre (" + units.fineLengthUnit() + ")");
        return new JFreeChart(
                null, Text.TITLE, new XYPlot(data, distance, new NumberAxis("Brightness"), renderer), true);
    }
}
