package unravel.figure.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Units;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.motion.MotionRecord;
import unravel.settings.FrameSet;

/** The tissue's mean shift and each frame's match against time, with the rejected frames shaded. Immutable. */
public final class MotionChart {
    /** Longer series keep only the extremes of each stretch, so that a single bad frame still shows. */
    private static final int MOST_STRETCHES = 1000;

    private static final List<String> NAMES = List.of("Across", "Down", "Match");
    private static final Color REJECTED = new Color(0x55e5484d, true);

    private final Units units;
    private final boolean pooled;
    private final double[][][] series = new double[NAMES.size()][][];
    private final List<double[]> rejected = new ArrayList<>();
    private final boolean matched;

    /** Blocks are laid end to end, each {@code blockFrames} long, since the time between them is not known. */
    public MotionChart(List<MotionRecord> blocks, int blockFrames, Units units) {
        this.units = units;
        pooled = blocks.size() > 1;
        int count = blocks.stream().mapToInt(block -> block.match().length + 1).sum();
        double[] times = new double[count];
        double[][] values = new double[NAMES.size()][count];
        int at = 0;
        for (int index = 0; index < blocks.size(); index++) {
            MotionRecord block = blocks.get(index);
            double start = (double) index * blockFrames;
            for (int frame = block.firstFrame(); frame <= block.lastFrame(); frame++, at++) {
                double[] shift = block.meanShift(frame);
                times[at] = timeOf(start + frame);
                values[0][at] = shift[0] * units.fineLength();
                values[1][at] = shift[1] * units.fineLength() * units.aspect();
                values[2][at] = block.match()[frame - block.firstFrame()];
            }
            // A gap in each line parts one block from the next.
            times[at] = timeOf(start + Math.max(0, block.lastFrame()));
            for (double[] line : values) {
                line[at] = Double.NaN;
            }
            at++;
            for (FrameSet.Run run : block.rejectedFrames(index).runs()) {
                rejected.add(new double[] {timeOf(start + run.first() - 0.5), timeOf(start + run.last() + 0.5)});
            }
        }
        Arrays.setAll(series, line -> thinned(times, values[line]));
        matched = Arrays.stream(values[2]).anyMatch(Double::isFinite);
    }

    /** With a line at that frame of the first block, unless it is null. */
    public Picture picture(@Nullable Integer frame) {
        return ChartTheme.picture(ground -> chart(frame, ground));
    }

    private JFreeChart chart(@Nullable Integer frame, Ground ground) {
        NumberAxis time =
                new NumberAxis((units.seconds() ? "Time (s)" : "Frame") + (pooled ? ", blocks end to end" : ""));
        time.setAutoRangeIncludesZero(false);
        time.setLowerMargin(0.005);
        time.setUpperMargin(0.005);
        CombinedDomainXYPlot plots = new CombinedDomainXYPlot(time);
        plots.setGap(14);
        plots.add(plot(new NumberAxis("Shift (" + units.fineLengthUnit() + ")"), 0, 2, frame, ground), 3);
        if (matched) {
            NumberAxis match = new NumberAxis("Match");
            match.setRange(0, 1.05);
            plots.add(plot(match, 2, 3, frame, ground), 2);
        }
        LegendItemCollection legend = plots.getLegendItems();
        if (!rejected.isEmpty()) {
            legend.add(new LegendItem("Rejected", null, null, null, new Rectangle2D.Double(-5, -5, 10, 10), REJECTED));
        }
        plots.setFixedLegendItems(legend);
        return new JFreeChart(null, Text.TITLE, plots, true);
    }

    private XYPlot plot(NumberAxis axis, int firstLine, int endLine, @Nullable Integer frame, Ground ground) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (int line = firstLine; line < endLine; line++) {
            data.addSeries(NAMES.get(line), series[line]);
            renderer.setSeriesPaint(line - firstLine, ChartTheme.series(line, ground));
            renderer.setSeriesStroke(line - firstLine, ChartTheme.LINE);
        }
        XYPlot plot = new XYPlot(data, null, axis, renderer);
        for (double[] span : rejected) {
            // The outline keeps a single frame of thousands visible.
            plot.addDomainMarker(
                    new IntervalMarker(span[0], span[1], REJECTED, ChartTheme.LINE, REJECTED, ChartTheme.LINE, 1),
                    Layer.BACKGROUND);
        }
        if (frame != null) {
            plot.addDomainMarker(new ValueMarker(timeOf(frame), ground.ink(), ChartTheme.DASHED));
        }
        return plot;
    }

    private double timeOf(double frame) {
        return frame * units.time();
    }

    private static double[][] thinned(double[] times, double[] values) {
        if (times.length <= 2 * MOST_STRETCHES) {
            return new double[][] {times, values};
        }
        double[][] kept = new double[2][2 * MOST_STRETCHES];
        for (int stretch = 0; stretch < MOST_STRETCHES; stretch++) {
            int from = (int) ((long) stretch * times.length / MOST_STRETCHES);
            int lowest = from;
            int highest = from;
            for (int i = from; i < (stretch + 1L) * times.length / MOST_STRETCHES; i++) {
                lowest = values[i] < values[lowest] || Double.isNaN(values[lowest]) ? i : lowest;
                highest = values[i] > values[highest] || Double.isNaN(values[highest]) ? i : highest;
            }
            for (int end = 0; end < 2; end++) {
                int chosen = end == 0 ? Math.min(lowest, highest) : Math.max(lowest, highest);
                kept[0][2 * stretch + end] = times[chosen];
                kept[1][2 * stretch + end] = values[chosen];
            }
        }
        return kept;
    }
}
