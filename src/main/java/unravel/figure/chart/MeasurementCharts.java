package unravel.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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
import unravel.analysis.Measurement;
import unravel.analysis.Measurement.Series;
import unravel.analysis.Measurement.Style;
import unravel.analysis.TrackFilter;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;

/** The charts of measurements, each with its answer written above it, and of a feature's histogram. */
public final class MeasurementCharts {
    private MeasurementCharts() {}

    public static Picture of(Measurement measurement) {
        return ChartTheme.picture(ground -> chart(measurement, ground));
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

    private static JFreeChart chart(Measurement measurement, Ground ground) {
        List<List<Series>> panels = panels(measurement);
        List<XYPlot> plots = new ArrayList<>();
        int colour = 0;
        for (List<Series> panel : panels) {
            Series across = measurement.curve().get(0);
            XYPlot plot =
                    panel.get(0).style() == Style.BARS ? bars(across, panel.get(0), ground) : lines(across, panel);
            for (int index = 0; index < panel.size(); index++) {
                plot.getRenderer().setSeriesPaint(index, ChartTheme.series(colour++, ground));
            }
            measurement.marks().forEach(place -> mark(plot, place, ground));
            plots.add(plot);
        }
        boolean legend = panels.stream().anyMatch(panel -> panel.size() > 1);
        JFreeChart chart = new JFreeChart(null, Text.TITLE, stacked(plots), legend);
        chart.addSubtitle(new TextTitle(measurement.headline(), Text.BODY));
        return chart;
    }

    /** The series of each panel, from the top. A fit that could not be made is left out. */
    public static List<List<Series>> panels(Measurement measurement) {
        List<List<Series>> panels = new ArrayList<>();
        Series last = null;
        for (Series series : measurement.curve().stream().skip(1).toList()) {
            if (series.values().length == 0
                    || (series.style() == Style.DASHED
                            && finite(List.of(series)).findAny().isEmpty())) {
                continue;
            }
            if (last == null
                    || !last.unit().equals(series.unit())
                    || last.style() == Style.BARS
                    || series.style() == Style.BARS) {
                panels.add(new ArrayList<>());
            }
            panels.get(panels.size() - 1).add(series);
            last = series;
        }
        return panels;
    }

    private static XYPlot stacked(List<XYPlot> plots) {
        if (plots.size() < 2) {
            return plots.isEmpty() ? new XYPlot() : plots.get(0);
        }
        CombinedDomainXYPlot all = new CombinedDomainXYPlot(plots.get(0).getDomainAxis());
        all.setGap(14);
        plots.forEach(all::add);
        return all;
    }

    private static XYPlot lines(Series across, List<Series> lines) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        // One path, or dashes would start afresh at every point.
        renderer.setDrawSeriesLineAsPath(true);
        for (int index = 0; index < lines.size(); index++) {
            Style style = lines.get(index).style();
            renderer.setSeriesShapesVisible(index, style == Style.DOTS);
            renderer.setSeriesShape(index, new Ellipse2D.Double(-2, -2, 4, 4));
            renderer.setSeriesStroke(
                    index,
                    switch (style) {
                        case DASHED -> ChartTheme.DASHED;
                        case DOTS -> new BasicStroke(1.1f);
                        case LINE, BARS -> ChartTheme.LINE;
                    });
        }
        XYPlot plot = new XYPlot(dataset(across, lines), axis(across), axis(lines.get(0)), renderer);
        plot.getDomainAxis().setRange(lowest(List.of(across)), highest(List.of(across)));
        plot.getRangeAxis().setRange(1.08 * lowest(lines), 1.08 * highest(lines));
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
        if (finite(List.of(counts)).allMatch(count -> count == Math.rint(count))) {
            plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        }
        return plot;
    }

    private static double lowest(List<Series> series) {
        return finite(series).reduce(0, Math::min);
    }

    private static double highest(List<Series> series) {
        return finite(series).filter(value -> value > 0).max().orElse(1);
    }

    private static DoubleStream finite(List<Series> series) {
        return series.stream()
                .flatMapToDouble(one -> Arrays.stream(one.values()))
                .filter(Double::isFinite);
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
}
