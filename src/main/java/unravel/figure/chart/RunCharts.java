package unravel.figure.chart;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.figure.Text;
import unravel.figure.track.TrackColours;
import unravel.figure.track.TrackDrawing;

/** The charts that explain a run. Each is new, and is yet to be styled by {@link ChartTheme}. */
public final class RunCharts {
    private static final int MOST_AMPLITUDES = 8;
    private static final int MOST_DOTS = 40;

    /** The solver's state at the end of a round. */
    public record Round(int number, double energy, double certificate) {}

    private RunCharts() {}

    /** The energy falls round by round, and the run ends when the certificate has come down to 1. */
    public static JFreeChart convergence(List<Round> rounds, Ground ground) {
        double largest = rounds.stream()
                .mapToDouble(round -> Math.abs(round.energy()))
                .max()
                .orElse(0);
        int thousands = Math.max(0, (int) (Math.log10(largest) / 3));
        XYSeries energy = new XYSeries("Energy");
        XYSeries certificate = new XYSeries("Certificate");
        for (Round round : rounds) {
            energy.add(round.number(), round.energy() / Math.pow(1000, thousands));
            if (round.certificate() > 0 && Double.isFinite(round.certificate())) {
                certificate.add(round.number(), round.certificate());
            }
        }
        String factor = thousands == 0 ? "" : " (× 1e" + 3 * thousands + ")";
        XYPlot plot = plot(counting("Round"), new NumberAxis("Energy" + factor), "A run's progress shows here.");
        addSeries(plot, 0, energy, ChartTheme.series(0, ground));
        plot.setRangeAxis(1, decades(certificate));
        addSeries(plot, 1, certificate, ChartTheme.series(1, ground));
        plot.mapDatasetToRangeAxis(1, 1);
        ValueMarker stop = new ValueMarker(1, ChartTheme.series(1, ground), ChartTheme.DASHED);
        plot.addRangeMarker(1, stop, Layer.BACKGROUND);
        return chart(plot, !rounds.isEmpty(), true);
    }

    /** Amplitude against time for the first few selected tracks, or for all when they are few and none is selected. */
    public static JFreeChart amplitudes(TrackDrawing drawing, Units units) {
        List<Track> tracks = drawing.selected();
        if (tracks.isEmpty() && drawing.tracks().size() <= MOST_AMPLITUDES) {
            tracks = drawing.tracks();
        }
        NumberAxis time = units.seconds() ? new NumberAxis("Time (s)") : counting("Frame");
        time.setAutoRangeIncludesZero(false);
        NumberAxis amplitude = new NumberAxis("Amplitude");
        amplitude.setAutoRangeMinimumSize(Double.MIN_NORMAL);
        XYPlot plot = plot(time, amplitude, "Click a track to see its amplitude.");
        TrackColours colours = new TrackColours(drawing);
        boolean ownColours = drawing.tracks().size() <= MOST_AMPLITUDES;
        for (int index = 0; index < Math.min(MOST_AMPLITUDES, tracks.size()); index++) {
            Track track = tracks.get(index);
            XYSeries series = new XYSeries("Track " + track.id());
            for (int i = 0; i < track.frameCount(); i++) {
                series.add((track.firstFrame() + i) * units.time(), track.amplitude()[i], false);
            }
            addSeries(plot, index, series, new Color(ownColours ? colours.ofTrack(track) : TrackColours.ofIndex(index)))
                    .setDefaultShapesVisible(false);
        }
        return chart(plot, !tracks.isEmpty(), true);
    }

    /** The singular values in dB below the largest, with the cut between tissue and what is kept. */
    public static JFreeChart singularValues(double[] values, int clutterRank, Ground ground) {
        XYSeries removed = new XYSeries("Removed as tissue (" + clutterRank + ")");
        XYSeries kept = new XYSeries("Kept");
        for (int i = 0; i < values.length && values[i] > 0; i++) {
            (i < clutterRank ? removed : kept).add(i + 1, 20 * Math.log10(values[i] / values[0]));
        }
        XYPlot plot = plot(
                counting("Singular vector"),
                new NumberAxis("Singular value (dB)"),
                "None computed: they come with the clutter filter.");
        addSeries(plot, 0, kept, ChartTheme.series(0, ground));
        if (clutterRank > 0) {
            addSeries(plot, 1, removed, ChartTheme.series(1, ground));
            plot.addDomainMarker(new ValueMarker(clutterRank + 0.5, ground.muted(), ChartTheme.DASHED));
        }
        return chart(plot, Arrays.stream(values).anyMatch(value -> value > 0), clutterRank > 0);
    }

    private static XYPlot plot(ValueAxis across, ValueAxis up, String whenEmpty) {
        XYPlot plot = new XYPlot(null, across, up, null);
        plot.setNoDataMessage(whenEmpty);
        return plot;
    }

    private static XYLineAndShapeRenderer addSeries(XYPlot plot, int index, XYSeries series, Color colour) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, series.getItemCount() <= MOST_DOTS);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, ChartTheme.LINE);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        renderer.setDrawSeriesLineAsPath(true);
        plot.setDataset(index, new XYSeriesCollection(series));
        plot.setRenderer(index, renderer);
        return renderer;
    }

    private static NumberAxis counting(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        return axis;
    }

    private static LogAxis decades(XYSeries series) {
        LogAxis axis = new LogAxis("Certificate");
        double low = series.isEmpty() ? 1 : Math.min(1, series.getMinY());
        double high = series.isEmpty() ? 10 : Math.max(10, series.getMaxY());
        axis.setRange(Math.max(0.01, low / 1.5), high * 1.5);
        axis.setTickUnit(new NumberTickUnit(Math.ceil(Math.log10(high) / 3)));
        axis.setMinorTickMarksVisible(false);
        axis.setNumberFormatOverride(new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return axis;
    }

    /** A chart with nothing in it shows its message alone. */
    private static JFreeChart chart(XYPlot plot, boolean hasData, boolean legend) {
        if (!hasData) {
            plot.getDomainAxis().setVisible(false);
            for (int i = 0; i < plot.getRangeAxisCount(); i++) {
                plot.getRangeAxis(i).setVisible(false);
            }
            plot.setRangeGridlinesVisible(false);
            plot.clearRangeMarkers();
            plot.clearDomainMarkers();
        }
        return new JFreeChart(null, Text.TITLE, plot, hasData && legend);
    }
}
