package unravel.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.figure.Ticks;

/** The look of every chart. It styles paper, axes, grid, titles and legend, and leaves renderers to the caller. */
public final class ChartTheme {
    public static final BasicStroke LINE = new BasicStroke(1.75f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    public static final BasicStroke DASHED =
            new BasicStroke(1.25f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    static final BasicStroke DOTTED =
            new BasicStroke(0.9f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 2}, 0);

    private static final BasicStroke HAIRLINE = new BasicStroke(0.5f);
    private static final BasicStroke AXIS = new BasicStroke(0.9f);

    private ChartTheme() {}

    /** A picture of a chart that is built afresh for each painting, since charts are mutable. */
    public static Picture picture(Function<Ground, JFreeChart> build) {
        return (graphics, width, height, ground) ->
                apply(build.apply(ground), ground).draw(graphics, new Rectangle2D.Double(0, 0, width, height));
    }

    /** The colour of the first, second or third series; they differ for colour-blind readers too. */
    public static Color series(int index, Ground ground) {
        return switch (index % 3) {
            case 0 -> ground.accent();
            case 1 -> new Color(ground == Ground.LIGHT ? 0xd1570d : 0xffa657);
            default -> ground.muted();
        };
    }

    /** Styles a chart with an XY plot, and returns it. */
    public static JFreeChart apply(JFreeChart chart, Ground ground) {
        chart.setBackgroundPaint(ground.paper());
        chart.setPadding(new RectangleInsets(4, 0, 0, 8));
        chart.setTextAntiAlias(true);
        chart.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        if (chart.getTitle() != null) {
            style(chart.getTitle(), ground);
            chart.getTitle().setFont(Text.TITLE);
        }
        for (int i = 0; i < chart.getSubtitleCount(); i++) {
            if (chart.getSubtitle(i) instanceof TextTitle subtitle) {
                style(subtitle, ground);
            } else if (chart.getSubtitle(i) instanceof LegendTitle legend) {
                legend.setItemFont(Text.SMALL);
                legend.setItemPaint(ground.ink());
                legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
                legend.setBackgroundPaint(null);
                legend.setFrame(BlockBorder.NONE);
            }
        }
        style(chart.getXYPlot(), ground);
        return chart;
    }

    private static void style(TextTitle title, Ground ground) {
        title.setFont(Text.BODY);
        title.setPaint(ground.ink());
        title.setHorizontalAlignment(HorizontalAlignment.CENTER);
    }

    private static void style(XYPlot plot, Ground ground) {
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(ground.grid());
        plot.setRangeGridlineStroke(HAIRLINE);
        plot.setNoDataMessageFont(Text.BODY);
        plot.setNoDataMessagePaint(ground.muted());
        for (int i = 0; i < plot.getDomainAxisCount(); i++) {
            style(plot.getDomainAxis(i), true, ground);
        }
        for (int i = 0; i < plot.getRangeAxisCount(); i++) {
            style(plot.getRangeAxis(i), false, ground);
        }
        if (plot instanceof CombinedDomainXYPlot combined) {
            for (Object part : combined.getSubplots()) {
                style((XYPlot) part, ground);
            }
        }
    }

    private static void style(@Nullable ValueAxis axis, boolean sideways, Ground ground) {
        if (axis == null) {
            return;
        }
        axis.setLabelFont(Text.BODY);
        axis.setLabelPaint(ground.ink());
        axis.setTickLabelFont(Text.SMALL);
        axis.setTickLabelPaint(ground.ink());
        axis.setAxisLinePaint(ground.muted());
        axis.setAxisLineStroke(AXIS);
        axis.setTickMarkPaint(ground.muted());
        axis.setTickMarkStroke(AXIS);
        axis.setTickMarkOutsideLength(3);
        if (axis instanceof NumberAxis && !(axis.getStandardTickUnits() instanceof RoundTicks)) {
            axis.setStandardTickUnits(new RoundTicks(axis.getStandardTickUnits()));
            axis.setTickLabelInsets(sideways ? new RectangleInsets(2, 8, 2, 8) : new RectangleInsets(5, 4, 5, 4));
        }
    }

    /** Labels ticks alike in every locale. Labels are rounded, since long ones make the axis space its ticks widely. */
    private record RoundTicks(TickUnitSource steps) implements TickUnitSource {
        @Override
        public TickUnit getLargerTickUnit(TickUnit unit) {
            return labelled(steps.getLargerTickUnit(unit));
        }

        @Override
        public TickUnit getCeilingTickUnit(TickUnit unit) {
            return labelled(steps.getCeilingTickUnit(unit));
        }

        @Override
        public TickUnit getCeilingTickUnit(double size) {
            return labelled(steps.getCeilingTickUnit(size));
        }

        private static TickUnit labelled(TickUnit step) {
            return new NumberTickUnit(step.getSize()) {
                @Override
                public String valueToString(double value) {
                    return Ticks.label(Math.rint(value / getSize()) * getSize());
                }
            };
        }
    }
}
