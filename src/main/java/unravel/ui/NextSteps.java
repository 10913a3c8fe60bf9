package unravel.ui;

import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import unravel.io.export.TrackFormat;
import unravel.ui.export.TrackExports;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Page;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** The few things that usually come next, under the controls: calibrating before a run, and the results after it. */
final class NextSteps extends VBox {
    private final WindowContext context;
    private final Hyperlink calibrate;
    private final VBox results;

    /** {@code showCalibration} brings up the fields for the pixel size and the frame rate. */
    NextSteps(WindowContext context, Runnable showCalibration) {
        this.context = context;
        setId("next-steps");
        getStyleClass().add("next-steps");
        Label heading = new Label("Next");
        heading.getStyleClass().add("view-title");
        calibrate = link("next-calibrate", "", showCalibration);
        results = new VBox(
                link("next-map", "See the map of density or speed", () -> context.viewing.page.set(Page.MAPS)),
                link("next-vessels", "Measure the vessels", () -> context.viewing.page.set(Page.VESSELS)),
                link("next-export", "Export the tracks…", () -> new TrackExports(context).export(TrackFormat.UNRAVEL)));
        getChildren().addAll(heading, calibrate, results);
        Widgets.takeRoomOnlyIfVisible(this, calibrate, results);
        Observables.afterChanges(
                this::refresh,
                context.document.recording(),
                context.document.calibration(),
                context.document.part(project -> project.analysedTracks().isEmpty()));
    }

    private void refresh() {
        Recording open = context.recording();
        boolean lacksSize = context.document.calibration().get().pixelSize() == null;
        boolean lacksRate = context.document.calibration().get().frameRateHz() == null;
        calibrate.setText(lacksSize ? "Enter the pixel size, to measure in mm" : "Enter the frame rate, to get mm/s");
        calibrate.setVisible(open != null && open.truth().isEmpty() && (lacksSize || lacksRate));
        results.setVisible(!context.document.tracks().get().isEmpty());
        setVisible(calibrate.isVisible() || results.isVisible());
    }

    private static Hyperlink link(String id, String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setId(id);
        link.setOnAction(event -> action.run());
        return link;
    }
}
