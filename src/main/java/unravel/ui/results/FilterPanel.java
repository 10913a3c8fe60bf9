package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import unravel.analysis.Feature;
import unravel.analysis.TrackFilter;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Form;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** Limits on each feature of the tracks, with how many tracks they let through. */
final class FilterPanel {
    private final WindowContext context;
    private final Form form = new Form();
    private final Label count = new Label();
    private final Button reset;
    private final List<FeatureFilter> rows;
    private final ObservableValue<Boolean> onShow = Observables.onShow(form);

    FilterPanel(WindowContext context, ExportDialog exports) {
        this.context = context;
        count.setId("filter-count");
        count.getStyleClass().add(Styles.TEXT_BOLD);
        reset = Widgets.button(
                "filter-reset",
                "Reset",
                "Lift every limit",
                () -> context.document.editAnalysis(analysis -> analysis.withFilter(TrackFilter.NONE)));
        HBox top = new HBox(count, new Spacer(), reset);
        top.setAlignment(Pos.CENTER_LEFT);
        form.add(top);
        rows = Arrays.stream(Feature.values())
                .map(feature -> new FeatureFilter(feature, context, exports))
                .toList();
        rows.forEach(form::add);
        form.add(Widgets.remark("Drag the handles, or type limits. They apply to every view and export."));
        Observables.afterChanges(this::show, context.document.features(), context.document.analysis(), onShow);
    }

    Node node() {
        return form;
    }

    private void show() {
        if (!onShow.getValue()) {
            return;
        }
        int all = context.document.tracks().get().size();
        int shown = context.document.shownTracks().get().size();
        String share = shown == all ? "All " : String.format(Locale.ROOT, "%,d of ", shown);
        count.setText(all == 0 ? "No tracks yet" : (all == 1 && shown == 1 ? "" : share) + Words.tracks(all));
        reset.setDisable(context.document.analysis().get().filter().limits().isEmpty());
        rows.forEach(FeatureFilter::show);
    }
}
