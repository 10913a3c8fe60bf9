package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.LineProfile;
import unravel.analysis.MapOptions;
import unravel.analysis.Measurement;
import unravel.curve.Track;
import unravel.figure.chart.MeasurementCharts;
import unravel.io.export.MeasurementCsv;
import unravel.support.Numbers;
import unravel.support.Workers;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Background;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.run.Recalculation;

/** The chart and the numbers of one measurement at a time. */
final class MeasurementsPanel {
    private static final FileChoosers.Kind CSV = new FileChoosers.Kind("CSV table", "csv");

    /** Everything that a measurement depends on, taken at one moment. */
    private record Sample(Analysis analysis, List<Track> tracks, FieldOfView field) {
        Measurement measure(Subject subject) {
            return subject.measure(analysis, tracks, field, Workers.everyCore());
        }
    }

    private record Outcome(Subject subject, Sample sample, Measurement measurement) {}

    private final Study study;
    private final ExportDialog exports;
    private final Form form = new Form();
    private final ChoiceBox<Subject> choice =
            Form.choices("measurement", List.of(), one -> one == null ? "" : one.name());
    private final Button delete;
    private final PictureView chart;
    private final VBox numbers = new VBox(3);
    private final VBox results = new VBox(8);
    private final Label remark = Widgets.remark("");
    private final Recalculation<Outcome> recalculation;
    private final PauseTransition lull = new PauseTransition(Duration.millis(500));
    private @Nullable Outcome shown;

    MeasurementsPanel(Study study, ExportDialog exports) {
        this.study = study;
        this.exports = exports;
        delete = Icon.CLOSE.button(
                "measurement-delete", "Delete this line or region", () -> study.edit(subject()::deletedFrom));
        chart = new PictureView(study.workspace.ground());
        chart.setId("measurement-chart");
        numbers.setId("measurement-numbers");
        Button export = Icon.EXPORT.button("measurement-export", "Export this chart as a figure", this::exportChart);
        export.disableProperty().bind(results.visibleProperty().not());
        HBox top = new HBox(4, choice, new Spacer(), delete, export);
        top.setAlignment(Pos.CENTER_LEFT);
        FlowPane saving = new FlowPane(
                6,
                6,
                Widgets.button("save-curve", "Save curve…", "Save this chart's points as CSV", this::saveCurve),
                Widgets.button(
                        "save-numbers",
                        "Save all numbers…",
                        "Save the numbers of every measurement as CSV",
                        this::saveNumbers));
        saving.setPrefWrapLength(200);
        results.getChildren().addAll(chart, numbers, saving);
        results.managedProperty().bind(results.visibleProperty());
        results.setVisible(false);
        List.of(top, results, remark).forEach(form::add);
        form.setMinWidth(275);
        choice.valueProperty().addListener((value, before, now) -> {
            if (now != null) {
                study.subject.set(now);
            }
        });
        recalculation = new Recalculation<>(
                form, study.workspace.running(), this::job, this::show, failure -> say(ErrorWords.sentence(failure)));
        lull.setOnFinished(event -> recalculation.request());
        Observables.afterChanges(
                this::update,
                study.subject,
                study.analysis,
                study.workspace.shownTracks(),
                study.workspace.calibration());
    }

    Node node() {
        return form;
    }

    private Subject subject() {
        List<Subject> all = Subject.allIn(study.analysis.get());
        return all.contains(study.subject.get()) ? study.subject.get() : all.get(0);
    }

    private void update() {
        List<Subject> all = Subject.allIn(study.analysis.get());
        Subject subject = subject();
        if (!choice.getItems().equals(all)) {
            choice.getItems().setAll(all);
        }
        choice.setValue(subject);
        delete.setVisible(subject.isDrawn());
        if (study.shown().isEmpty()) {
            say(Widgets.whyNoTracks(study));
        } else if (shown == null || !shown.subject.equals(subject)) {
            say("Measuring…");
        }
        // Measuring a whole map again waits for a lull, so that the map itself follows a filter at full speed.
        if (subject.isDrawn() || shown == null) {
            recalculation.request();
        } else {
            lull.playFromStart();
        }
    }

    /** Colours and the kind of map change no measurement, so they are left out. */
    private Sample sample() {
        MapOptions map = study.mapOptions();
        MapOptions relevant = MapOptions.DEFAULTS.withZoom(map.zoom()).withHeadings(map.headings());
        return new Sample(study.analysis.get().withMap(relevant), study.shown(), study.field());
    }

    private Callable<Outcome> job() {
        Subject subject = subject();
        Sample sample = sample();
        Outcome before = shown;
        return () -> before != null && before.subject.equals(subject) && before.sample.equals(sample)
                ? before
                : new Outcome(subject, sample, sample.measure(subject));
    }

    private void show(Outcome outcome) {
        if (!outcome.subject.equals(subject()) || study.shown().isEmpty() || outcome.sample.tracks.isEmpty()) {
            return;
        }
        shown = outcome;
        chart.setPrefSize(200, outcome.measurement instanceof LineProfile ? 320 : 250);
        chart.show(MeasurementCharts.of(outcome.measurement));
        numbers.getChildren()
                .setAll(outcome.measurement.quantities().stream()
                        .map(MeasurementsPanel::row)
                        .toList());
        results.setVisible(true);
        Analysis analysis = study.analysis.get();
        boolean nothingDrawn = analysis.lines().isEmpty() && analysis.regions().isEmpty();
        remark.setText(outcome.subject.explanation()
                + (analysis.map().headings().admitsAll() ? "" : " Only the map's range of headings counts.")
                + (nothingDrawn ? "\n\nTo measure a vessel, press Line or Region above the map and drag on it." : ""));
    }

    private void say(String sentence) {
        shown = null;
        results.setVisible(false);
        remark.setText(sentence);
    }

    private static Node row(Measurement.Quantity quantity) {
        boolean known = Double.isFinite(quantity.value());
        Label value = new Label(
                known ? (Numbers.format(quantity.value(), 3) + " " + quantity.unit()).strip() : "not determined");
        value.getStyleClass().add(known ? Styles.TEXT_BOLD : Styles.TEXT_MUTED);
        return new HBox(new Label(quantity.name()), new Spacer(), value);
    }

    private void exportChart() {
        Background.run(
                job(),
                outcome -> exports.chart(form, outcome.subject.name(), MeasurementCharts.of(outcome.measurement)),
                failure -> study.messages.failure("Cannot measure this", failure));
    }

    private void saveCurve() {
        Subject subject = subject();
        Sample sample = sample();
        study.choosers
                .save("Save the curve", ExportDialog.fileName(subject.name(), "csv"), CSV)
                .ifPresent(file -> Widgets.save(
                        study.messages, file, () -> MeasurementCsv.writeCurve(sample.measure(subject), file)));
    }

    private void saveNumbers() {
        Sample sample = sample();
        study.choosers
                .save("Save all numbers", "measurements.csv", CSV)
                .ifPresent(file -> Widgets.save(study.messages, file, () -> writeNumbers(sample, file)));
    }

    private static void writeNumbers(Sample sample, Path file) {
        Map<String, Measurement> all = new LinkedHashMap<>();
        Subject.allIn(sample.analysis).forEach(subject -> all.put(subject.name(), sample.measure(subject)));
        MeasurementCsv.writeNumbers(all, file);
    }
}
