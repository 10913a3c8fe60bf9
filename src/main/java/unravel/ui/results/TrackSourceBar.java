package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import unravel.analysis.Analysis;
import unravel.analysis.Imports;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Document;

/** Chooses whose tracks every view shows and measures. It appears once another tool's have been imported. */
public final class TrackSourceBar extends HBox {
    private final ChoiceBox<Integer> choice;
    private final Button forget;
    private List<Imports.TrackSet> listed = List.of();

    public TrackSourceBar(Document document) {
        super(6);
        choice = Form.choices("track-source", List.of(), index -> {
            List<Imports.TrackSet> sets = document.analysis().get().imports().sets();
            return index == null || index == Imports.OWN || index >= sets.size()
                    ? "Unravel"
                    : sets.get(index).name();
        });
        choice.setTooltip(Icon.tooltip("Whose tracks the views, maps and measurements use"));
        forget = Icon.CLOSE.button(
                "track-source-remove",
                "Take these imported tracks out of the project",
                () -> document.editAnalysis(Analysis::withoutShownImport));
        Label label = new Label("Tracks from");
        label.setMinWidth(USE_PREF_SIZE);
        getChildren().addAll(label, new Spacer(), choice, forget);
        setAlignment(Pos.CENTER_LEFT);
        setPadding(new Insets(0, 8, 8, 12));
        Widgets.takeRoomOnlyIfVisible(this);
        Observables.follow(document.part(project -> project.analysis().imports()), this::show);
        choice.valueProperty().addListener((value, before, now) -> {
            if (now != null
                    && choice.getItems().size()
                            == document.analysis().get().imports().sets().size() + 1) {
                document.editAnalysis(
                        analysis -> analysis.withImports(analysis.imports().showing(now)));
            }
        });
    }

    private void show(Imports imports) {
        setVisible(!imports.sets().isEmpty());
        // Cleared first, since the same numbers may now stand for other names.
        if (!imports.sets().equals(listed)) {
            listed = imports.sets();
            choice.setValue(null);
            choice.getItems()
                    .setAll(IntStream.range(Imports.OWN, listed.size()).boxed().toList());
        }
        choice.setValue(imports.shown());
        forget.setDisable(imports.shown() == Imports.OWN);
    }
}
