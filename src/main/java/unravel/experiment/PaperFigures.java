package unravel.experiment;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.experiment.Panels.Panel;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.chart.ChartTheme;
import unravel.figure.chart.RunCharts;
import unravel.figure.track.LiftedView;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackDrawing;
import unravel.imaging.Stack;
import unravel.settings.Metric;
import unravel.simulate.Simulation;

/** The figures of one phantom. */
final class PaperFigures {
    private final Simulation phantom;
    private final FieldOfView field;
    private final FrameImage projection;

    PaperFigures(Simulation phantom) {
        this.phantom = phantom;
        Stack stack = phantom.stack();
        this.field = new FieldOfView(stack.width(), stack.height(), stack.calibration());
        this.projection = FrameImage.projectionOf(stack);
    }

    /** The first, middle and last frames. */
    Panels frames() {
        Stack stack = phantom.stack();
        DisplayRange levels = DisplayRange.spanning(List.of(stack.real()));
        List<Panel> panels = new ArrayList<>();
        for (int frame : new int[] {0, stack.frameCount() / 2, stack.frameCount() - 1}) {
            FrameImage image = FrameImage.of(stack.real()[frame], stack.width(), levels);
            panels.add(new Panel("Frame " + frame, Overlay.of(field, image, List.of(), null)));
        }
        return new Panels(panels.size(), panels);
    }

    /** The two metrics side by side in the image; below, the lifted tracks beside their amplitudes. */
    Panels comparison(Trial euclidean, Trial reedsShepp) {
        List<Track> lifted = reedsShepp.result().tracks();
        Picture amplitudes = ChartTheme.picture(ground -> amplitudes(lifted, ground));
        return new Panels(
                2,
                List.of(
                        overlay(Metric.EUCLIDEAN, euclidean),
                        overlay(Metric.REEDS_SHEPP, reedsShepp),
                        new Panel("Reeds-Shepp, lifted", LiftedView.of(field, projection, lifted)),
                        new Panel("Reeds-Shepp, amplitudes (truth dashed)", amplitudes)));
    }

    private JFreeChart amplitudes(List<Track> tracks, Ground ground) {
        XYSeriesCollection truth = new XYSeriesCollection();
        XYLineAndShapeRenderer dashes = new XYLineAndShapeRenderer(true, false);
        for (Track source : phantom.truth()) {
            XYSeries series = new XYSeries(source.id());
            for (int frame = 0; frame < source.frameCount(); frame++) {
                series.add(frame, source.amplitude()[frame]);
            }
            dashes.setSeriesPaint(truth.getSeriesCount(), ground.muted());
            dashes.setSeriesStroke(truth.getSeriesCount(), ChartTheme.DASHED);
            truth.addSeries(series);
        }
        dashes.setDrawSeriesLineAsPath(true);
        dashes.setDefaultSeriesVisibleInLegend(false);
        JFreeChart chart = RunCharts.amplitudes(TrackDrawing.of(tracks), field.units());
        chart.getXYPlot().setDataset(tracks.size(), truth);
        chart.getXYPlot().setRenderer(tracks.size(), dashes);
        // A chart without tracks hides its axes, but the truth is still drawn.
        chart.getXYPlot().getDomainAxis().setVisible(true);
        chart.getXYPlot().getRangeAxis().setVisible(true);
        return chart;
    }

    private Panel overlay(Metric metric, Trial trial) {
        TrackDrawing drawing = TrackDrawing.of(trial.result().tracks());
        return new Panel(
                metric.label() + (trial.score().solved() ? ": solved" : ": not solved") + " (truth dashed)",
                new Overlay(field, projection, drawing, null, phantom.truth(), null, Magnifier.WHOLE));
    }
}
