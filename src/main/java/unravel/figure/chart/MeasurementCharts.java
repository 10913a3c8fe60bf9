package unravel.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import unravel.analysis.Histogram;
import unravel.analysis.LineProfile;
import unravel.analysis.Measurement;
import unravel.analysis.Measurement.Series;
import unravel.analysis.RegionStatistics;
import unravel.analysis.RingCorrelation;
import unravel.analysis.Saturation;
import unravel.analysis.TrackFilter;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.figure.Ticks;

/** The charts of measurements, each with its answer written above it, and of a feature's histogram. */
public final class MeasurementCharts {
    private MeasurementCharts() {}

    public static Picture of(Measurement measurement) {
        return ChartTheme.picture(ground -> {
            if (measurement instanceof LineProfile profile) {
                return profile(profile, ground);
            }
            if (measurement instanceof RegionStatistics region) {
                return region(region, ground);
            }
            if (measurement instanceof RingCorrelation rings) {
                return resolution(rings, ground);
            }
            return saturation((Saturation) measurement, ground);
        });
    }

    /** The histogram and the limit are in pixels and frames, and {@code scale} turns them into the heading's unit. */
    public static Picture histogram(Histogram histogram, TrackFilter.Limit limit, double scale, String heading) {
        Histogram scaled = histogram.scaled(scale);
        double[] centres = IntStream.range(0, scaled.counts().length)
                .mapToDouble(scaled::centre)
                .toArray();
        double[] counts = Arrays.stream(scaled.counts()).asDoubleStream().toArray();
        return ChartTheme.picture(ground -> {
            XYPlot plot = bars(new Series(heading, "", centres), new Series("Tracks", "", counts), ground);
            for (Double end : Arrays.asList(limit.min(), limit.max())) {
                mark(plot, end == null ? Double.NaN : end * scale, ground);
            }
            return new JFreeChart(null, Text.TITLE, plot, false);
        });
    }

    private static JFreeChart profile(LineProfile profile, Ground ground) {
        List<Series> curve = profile.curve();
        XYPlot density = bars(curve.get(0), curve.get(1), ground);
        XYPlot speed = lines(curve.get(0), List.of(curve.get(2)));
        XYLineAndShapeRenderer dots = (XYLineAndShapeRenderer) speed.getRenderer();
        dots.setSeriesShapesVisible(0, true);
        dots.setSeriesShape(0, new Ellipse2D.Double(-2, -2, 4, 4));
        dots.setSeriesStroke(0, new BasicStroke(1.1f));
        dots.setSeriesPaint(0, ChartTheme.series(1, ground));
        CombinedDomainXYPlot both = new CombinedDomainXYPlot(axis(curve.get(0)));
        both.getDomainAxis().setRange(0, density.getDomainAxis().getUpperBound());
        both.setGap(14);
        for (XYPlot plot : List.of(density, speed)) {
            mark(plot, profile.peak().from(), ground);
            mark(plot, profile.peak().to(), ground);
            both.add(plot);
        }
        String crossings = profile.crossings() + (profile.crossings() == 1 ? " crossing" : " crossings");
        String width = "Vessel width " + amount(profile.width(), profile.units().fineLengthUnit());
        return titled(both, (Double.isNaN(profile.width()) ? "No clear peak" : width) + ", " + crossings, false);
    }

    private static JFreeChart region(RegionStatistics region, Ground ground) {
        List<Series> curve = region.curve();
        XYPlot plot = bars(curve.get(0), curve.get(1), ground);
        double mean = Arrays.stream(region.speeds()).average().orElse(Double.NaN);
        mark(plot, mean, ground);
        int count = region.speeds().length;
        String answer = "Mean " + amount(mean, region.units().speedUnit()) + ", " + count;
        return titled(
                plot, count == 0 ? "No track enters the region" : answer + (count == 1 ? " track" : " tracks"), false);
    }

    private static JFreeChart resolution(RingCorrelation rings, Ground ground) {
        XYPlot plot = curveAndModel(rings.curve(), ground);
        double lowest = Arrays.stream(rings.correlation()).min().orElse(0);
        plot.getRangeAxis().setRange(Math.min(0, lowest) - 0.03, 1.03);
        mark(plot, rings.units().fineLength() / rings.units().length() / rings.resolution(), ground);
        String answer = "Resolution " + amount(rings.resolution(), rings.units().fineLengthUnit());
        return titled(plot, Double.isNaN(rings.resolution()) ? "The threshold is not crossed" : answer, true);
    }

    private static JFreeChart saturation(Saturation saturation, Ground ground) {
        boolean fitted = !Double.isNaN(saturation.limit());
        XYPlot plot = curveAndModel(saturation.curve().subList(0, fitted ? 3 : 2), ground);
        String answer = Math.round(100 * saturation.reached()) + "% saturated";
        return titled(plot, fitted ? answer : "Far from saturated", fitted);
    }

    private static XYPlot curveAndModel(List<Series> curve, Ground ground) {
        XYPlot plot = lines(curve.get(0), curve.subList(1, curve.size()));
        plot.getRenderer().setSeriesPaint(0, ChartTheme.series(0, ground));
        plot.getRenderer().setSeriesStroke(0, ChartTheme.LINE);
        plot.getRenderer().setSeriesPaint(1, ChartTheme.series(1, ground));
        plot.getRenderer().setSeriesStroke(1, ChartTheme.DASHED);
        return plot;
    }

    private static XYPlot lines(Series across, List<Series> lines) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        // One path, or dashes would start afresh at every point.
        renderer.setDrawSeriesLineAsPath(true);
        XYPlot plot = new XYPlot(dataset(across, lines), axis(across), axis(lines.get(0)), renderer);
        plot.getDomainAxis().setRange(0, across.values()[across.values().length - 1]);
        plot.getRangeAxis().setRange(0, 1.08 * highest(lines));
        return plot;
    }

    private static XYPlot bars(Series centres, Series counts, Ground ground) {
        double[] at = centres.values();
        double width = at.length > 1 ? at[1] - at[0] : Math.max(1e-9, Math.abs(at[0]) / 10);
        XYBarRenderer renderer = new XYBarRenderer(0.08);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, ChartTheme.series(0, ground));
        XYBarDataset bars = new XYBarDataset(dataset(centres, List.of(counts)), width);
        XYPlot plot = new XYPlot(bars, axis(centres), axis(counts), renderer);
        plot.getDomainAxis().setRange(at[0] - width / 2, at[at.length - 1] + width / 2);
        plot.getRangeAxis().setRange(0, 1.08 * highest(List.of(counts)));
        plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        return plot;
    }

    private static double highest(List<Series> series) {
        return series.stream()
                .flatMapToDouble(one -> Arrays.stream(one.values()))
                .filter(value -> value > 0)
                .max()
                .orElse(1);
    }

    private static DefaultXYDataset dataset(Series across, List<Series> series) {
        DefaultXYDataset dataset = new DefaultXYDataset();
        series.forEach(one -> dataset.addSeries(one.name(), new double[][] {across.values(), one.values()}));
        return dataset;
    }

    private static NumberAxis axis(Series series) {
        return new NumberAxis(series.heading());
    }

    private static void mark(XYPlot plot, double value, Ground ground) {
        if (Double.isFinite(value)) {
            Color ink = ground.ink();
            plot.addDomainMarker(
                    new ValueMarker(value, ink, ChartTheme.DOTTED, ink, ChartTheme.DOTTED, 1), Layer.FOREGROUND);
        }
    }

    private static JFreeChart titled(XYPlot plot, String answer, boolean legend) {
        JFreeChart chart = new JFreeChart(null, Text.TITLE, plot, legend);
        chart.addSubtitle(new TextTitle(answer, Text.BODY));
        return chart;
    }

    private static String amount(double value, String unit) {
        return Ticks.label(value, 3) + " " + unit;
    }
}
