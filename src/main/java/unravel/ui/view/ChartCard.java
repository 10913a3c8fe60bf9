package unravel.ui.view;

import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.layout.StackPane;
import unravel.analysis.Units;
import unravel.figure.chart.RunCharts;
import unravel.figure.track.TrackDrawing;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.LiveChart;
import unravel.ui.model.WindowContext;
import unravel.ui.run.BlockRunner;

/** The run's progress, or the amplitudes of the selected tracks. */
public final class ChartCard {
    private static final String ENERGY = "Energy and certificate";
    private static final String AMPLITUDE = "Amplitude against time";

    private ChartCard() {}

    public static Card of(WindowContext context, BlockRunner runner, FigureExports exports) {
        LiveChart energy = new LiveChart(
                "energy-chart",
                context.ground,
                () -> {
                    List<RunCharts.Round> rounds = runner.rounds().getValue();
                    return ground -> RunCharts.convergence(rounds, ground);
                },
                runner.rounds());
        LiveChart amplitude = new LiveChart(
                "amplitude-chart",
                context.ground,
                () -> {
                    TrackDrawing drawing = context.drawing.getValue();
                    Units units = context.document.field().units();
                    return ground -> RunCharts.amplitudes(drawing, units);
                },
                context.drawing,
                context.document.calibration());
        ChoiceBox<String> choice = Form.choices("chart", List.of(ENERGY, AMPLITUDE), String::valueOf);
        choice.setValue(ENERGY);
        choice.setTooltip(
                Icon.tooltip(
                        "The energy measures the misfit, and falls as tracks explain the frames. The "
                                + "certificate says how worthwhile the best further track would be: the run ends when it is down to 1."));
        energy.visibleProperty().bind(choice.valueProperty().isEqualTo(ENERGY));
        amplitude.visibleProperty().bind(energy.visibleProperty().not());
        context.viewing.selectedIds.addListener((ids, before, now) -> {
            if (!now.isEmpty()) {
                choice.setValue(AMPLITUDE);
            }
        });
        context.running.addListener((running, was, is) -> {
            if (is && context.viewing.selectedIds.get().isEmpty()) {
                choice.setValue(ENERGY);
            }
        });
        StackPane charts = new StackPane(energy, amplitude);
        return new Card(choice, charts, export(exports, ENERGY, energy), export(exports, AMPLITUDE, amplitude));
    }

    private static Button export(FigureExports exports, String name, LiveChart chart) {
        Button button = exports.chart(name, chart::picture);
        button.visibleProperty().bind(chart.visibleProperty());
        button.managedProperty().bind(chart.visibleProperty());
        return button;
    }
}
