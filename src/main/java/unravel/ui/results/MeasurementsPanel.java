package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.animation.PauseTransition;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import unravel.analysis.Analysis;
import unravel.analysis.Measurable;
import unravel.analysis.Measurement;
import unravel.analysis.MeasurementInput;
import unravel.figure.chart.MeasurementCharts;
import unravel.io.export.MeasurementCsv;
import unravel.support.Workers;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Document;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;

/** Offers whatever {@link Measurable} lists, measures the chosen one in the background, and saves the outcome. */
final class MeasurementsPanel {
    private static final FileChoosers.Kind CSV = new FileChoosers.Kind("CSV table", "csv");
    private static final String MEASURING = "Measuring…";

    private record Order(String name, MeasurementInput input) {
        Measurement measure(Workers workers) {
            return named(name, input.analysis()).measure(input, workers);
        }
    }

    private final WindowContext context;
    private final Document document;
    private final ExportDialog exports;
    private final Form form = new Form();
    private final ChoiceBox<String> choice = Form.choices("measurement", List.of(), name -> name == null ? "" : name);
    private final Button delete = Icon.CLOSE.button("measurement-delete", "Delete this line or region", this::delete);
    private final Button export =
            Icon.EXPORT.button("measurement-export", "Export this chart as a figure", this::exportChart);
    private final Button saveCurve = Widgets.button(
            "save-curve",
            "Save curve…",
            "Save this chart's points as CSV",
            () -> save("curve", "", MeasurementCsv::writeCurve));
    private final Button saveTable = Widgets.button(
            "save-table",
            "Save table…",
            "Save this table as CSV",
            () -> save("table", " table", MeasurementCsv::writeTable));
    private final MeasurementView view;
    private final VBox results = new VBox(8);
    private final Label remark = Widgets.remark("");
    private final Recalculation<Order, Measurement> recalculation;
    private final PauseTransition lull = new PauseTransition(Duration.millis(500));

    MeasurementsPanel(WindowContext context, ExportDialog exports) {
        this.context = context;
        this.exports = exports;
        document = context.document;
        view = new MeasurementView(context.ground, "measurement", context.viewing.selectedIds::set);
        recalculation = new Recalculation<>(context, form, MEASURING, this::order, Order::measure);
        HBox top = new HBox(4, choice, new Spacer(), delete, export);
        top.setAlignment(Pos.CENTER_LEFT);
        Button saveNumbers = Widgets.button(
                "save-numbers", "Save all numbers…", "Save the numbers of every measurement as CSV", this::saveNumbers);
        FlowPane saving = new FlowPane(6, 6, saveCurve, saveTable, saveNumbers);
        saving.setPrefWrapLength(200);
        results.getChildren().addAll(view, saving);
        results.setVisible(false);
        Widgets.takeRoomOnlyIfVisible(results, saveCurve, saveTable);
        List.of(top, results, remark, recalculation.restartLink("measurement-restart"))
                .forEach(form::add);
        form.setMinWidth(275);

        choice.valueProperty().addListener((value, before, now) -> {
            if (now != null && !now.equals(chosen().name())) {
                context.viewing.measurement.set(now);
            }
        });
        lull.setOnFinished(event -> recalculation.request());
        Observables.afterChanges(
                this::update,
                context.viewing.measurement,
                document.analysis(),
                document.tracks(),
                document.shownTracks(),
                document.calibration(),
                document.recording());
        Observables.afterChanges(this::show, recalculation.outcome());
    }

    Node node() {
        return form;
    }

    private static Measurable named(String name, Analysis analysis) {
        List<Measurable> all = Measurable.allIn(analysis);
        return all.stream().filter(one -> one.name().equals(name)).findFirst().orElse(all.get(0));
    }

    private Measurable chosen() {
        return named(context.viewing.measurement.get(), document.analysis().get());
    }

    private Order order() {
        return new Order(
                chosen().name(),
                new MeasurementInput(
                        document.shownTracks().get(),
                        document.field(),
                        document.analysis().get()));
    }

    private void update() {
        List<String> names = Measurable.namesIn(document.analysis().get());
        Measurable chosen = chosen();
        if (!choice.getItems().equals(names)) {
            choice.getItems().setAll(names);
        }
        choice.setValue(chosen.name());
        delete.setVisible(chosen.deletion() != null);
        show();
        // Measuring a whole map again waits for a lull, so that the map itself follows a filter at full speed.
        if (chosen.deletion() != null || !results.isVisible()) {
            recalculation.request();
        } else {
            lull.playFromStart();
        }
    }

    private void show() {
        Recalculation.Outcome<Order, Measurement> outcome =
                recalculation.outcome().get();
        Measurement measurement = outcome == null ? null : outcome.value();
        if (document.shownTracks().get().isEmpty()) {
            say(document.whyNoTracks());
        } else if (outcome == null
                || !outcome.input().name.equals(chosen().name())
                || outcome.input().input.tracks().isEmpty()) {
            say(MEASURING);
        } else if (measurement == null) {
            say(outcome.problem());
        } else {
            view.show(measurement);
            results.setVisible(true);
            saveCurve.setVisible(!measurement.curve().isEmpty());
            saveTable.setVisible(!measurement.table().isEmpty());
            export.setDisable(measurement.curve().isEmpty());
            remark.setText(explanation());
        }
    }

    private String explanation() {
        Analysis analysis = document.analysis().get();
        boolean nothingDrawn = analysis.lines().isEmpty() && analysis.regions().isEmpty();
        return chosen().explanation()
                + (analysis.map().headings().admitsAll() ? "" : " Only the map's range of headings counts.")
                + (nothingDrawn ? "\n\nTo measure a vessel, press Line or Region above the map and drag on it." : "");
    }

    private void say(String sentence) {
        results.setVisible(false);
        export.setDisable(true);
        remark.setText(sentence);
    }

    private void delete() {
        UnaryOperator<Analysis> deletion = chosen().deletion();
        if (deletion != null) {
            document.editAnalysis(deletion);
        }
    }

    /** The outcome on show may be a moment behind the filters, and is then measured again. */
    private Function<Workers, Measurement> upToDate() {
        Order order = order();
        Recalculation.Outcome<Order, Measurement> outcome =
                recalculation.outcome().get();
        Measurement known = outcome != null && outcome.input().equals(order) ? outcome.value() : null;
        return workers -> known != null ? known : order.measure(workers);
    }

    private void exportChart() {
        String name = chosen().name();
        context.jobs.start(
                MEASURING,
                upToDate(),
                measurement -> exports.chart(form, name, MeasurementCharts.of(measurement)),
                failure -> context.messages.failure("Cannot measure this", failure));
    }

    private void save(String what, String nameEnding, BiConsumer<Measurement, Path> write) {
        context.resultChoosers
                .save("Save the " + what, ExportDialog.fileName(chosen().name() + nameEnding, "csv"), CSV)
                .ifPresent(file -> context.export(file, upToDate(), write));
    }

    private void saveNumbers() {
        MeasurementInput input = order().input;
        context.resultChoosers
                .save("Save all numbers", "measurements.csv", CSV)
                .ifPresent(file ->
                        context.export(file, workers -> measureAll(input, workers), MeasurementCsv::writeNumbers));
    }

    private static Map<String, Measurement> measureAll(MeasurementInput input, Workers workers) {
        Map<String, Measurement> all = new LinkedHashMap<>();
        Measurable.allIn(input.analysis()).forEach(one -> all.put(one.name(), one.measure(input, workers)));
        return all;
    }
}
