package unravel.ui.vessels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.MeasuredRegion;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;
import unravel.ui.run.Recalculation.Outcome;
import unravel.vessel.measure.RegionFigures;
import unravel.vessel.measure.VesselReadouts;
import unravel.vessel.measure.VesselStudy;

/** The figures of the whole field or of one region, and the controls that name, load and save regions. */
final class RegionPanel extends VBox {
    private record Order(@Nullable VesselStudy study, List<MeasuredRegion> regions) {
        List<RegionFigures> measure(Workers workers) {
            return study == null ? List.of() : RegionFigures.of(study, regions, workers.cancellation());
        }
    }

    private final WindowContext context;
    private final VesselState state;
    private final ChoiceBox<String> choice =
            Form.choices("vessels-region", List.of(), name -> name == null ? "" : name);
    private final TextField name = new TextField();
    private final HBox naming;
    private final Button save;
    private final ReadoutBox figures;
    private final ReadoutBox diameters;
    private final ReadoutBox speeds;
    private final VBox results;
    private final Recalculation<Order, List<RegionFigures>> recalculation;

    RegionPanel(WindowContext context, VesselState state, VesselFiles files, ExportDialog exports) {
        super(8);
        this.context = context;
        this.state = state;
        figures = new ReadoutBox("region-figures", context, exports);
        diameters = new ReadoutBox("region-diameters", context, exports);
        speeds = new ReadoutBox("region-speeds", context, exports);
        results = new VBox(8, figures, diameters, speeds);
        recalculation = new Recalculation<>(context, this, "Measuring the regions…", this::order, Order::measure);
        name.setId("region-name");
        name.setOnAction(event -> rename());
        name.focusedProperty().addListener((value, before, now) -> rename());
        HBox.setHgrow(name, Priority.ALWAYS);
        name.setStyle("-fx-max-width: infinity; -fx-alignment: center-left");
        Button delete = Icon.CLOSE.button("region-delete", "Delete this region", this::delete);
        naming = new HBox(6, new Label("Name"), name, delete);
        naming.setAlignment(Pos.CENTER_LEFT);
        Button load =
                Widgets.button("regions-load", "Load…", "Add regions from an ImageJ ROI file", files::loadRegions);
        save = Widgets.button("regions-save", "Save…", "Save the regions for ImageJ's ROI Manager", files::saveRegions);
        Label title = new Label("Regions");
        title.getStyleClass().add(Styles.TEXT_BOLD);
        HBox heading = new HBox(4, title, new Spacer(), load, save);
        heading.setAlignment(Pos.CENTER_LEFT);
        Widgets.takeRoomOnlyIfVisible(naming, results);
        getChildren().addAll(heading, choice, naming, results, recalculation.restartLink("regions-restart"));

        Observables.afterChanges(this::update, state.found, context.document.analysis());
        Observables.afterChanges(this::show, recalculation.outcome(), choice.valueProperty());
    }

    private List<MeasuredRegion> regions() {
        return context.document.analysis().get().regions();
    }

    /** An index into the regions; below 0 for the whole field. */
    private int chosen() {
        return choice.getSelectionModel().getSelectedIndex() - 1;
    }

    private Order order() {
        return new Order(state.study().orElse(null), regions());
    }

    private void update() {
        List<String> names = Stream.concat(
                        Stream.of("Whole field"), regions().stream().map(MeasuredRegion::name))
                .toList();
        if (!choice.getItems().equals(names)) {
            // A new region is shown, and a renamed one stays on show.
            int grown = names.size() - choice.getItems().size();
            int index = grown == 0 ? chosen() + 1 : grown > 0 ? names.size() - 1 : 0;
            choice.getItems().setAll(names);
            choice.getSelectionModel().select(index);
        }
        save.setDisable(regions().isEmpty());
        recalculation.request();
        show();
    }

    private void show() {
        boolean isRegion = chosen() >= 0 && chosen() < regions().size();
        naming.setVisible(isRegion);
        if (isRegion && !name.isFocused()) {
            name.setText(regions().get(chosen()).name());
        }
        Outcome<Order, List<RegionFigures>> outcome = recalculation.outcome().get();
        List<RegionFigures> all = outcome == null || !outcome.input().equals(order()) ? null : outcome.value();
        VesselStudy study = state.study().orElse(null);
        results.setVisible(all != null && study != null);
        if (all != null && study != null) {
            RegionFigures region = all.get(isRegion ? chosen() + 1 : 0);
            figures.show(VesselReadouts.figures(region));
            diameters.show(VesselReadouts.distribution(region.diameters(), study.units()));
            speeds.show(VesselReadouts.distribution(region.speeds(), study.units()));
        }
    }

    private void rename() {
        if (chosen() < 0 || chosen() >= regions().size()) {
            return;
        }
        List<MeasuredRegion> renamed = new ArrayList<>(regions());
        MeasuredRegion old = renamed.get(chosen());
        try {
            renamed.set(chosen(), old.named(name.getText()));
            context.document.editAnalysis(analysis -> analysis.withRegions(renamed));
        } catch (InputException unnamed) {
            context.messages.note(ErrorWords.sentence(unnamed));
            name.setText(old.name());
        }
    }

    private void delete() {
        int index = chosen();
        choice.requestFocus();
        context.document.editAnalysis(analysis -> analysis.withoutRegion(index));
    }
}
