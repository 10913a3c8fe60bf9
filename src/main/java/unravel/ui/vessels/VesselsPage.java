package unravel.ui.vessels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import unravel.support.Notice;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.VesselReadouts;
import unravel.vessel.measure.VesselStudy;

/** The network over its table, and beside them the selected vessel or else the heartbeat and the regions. */
public final class VesselsPage extends SplitPane {
    private static final String LIMITS =
            "A slice shows only the flow in its plane: a vessel that runs through it reads "
                    + "too short and too slow. Help › Vessels defines every number.";

    private final VesselState state;
    private final Label title = new Label();
    private final Label notices = Widgets.remark("");
    private final ReadoutBox profile;
    private final ReadoutBox pulse;
    private final ReadoutBox heartbeat;
    private final VBox ofVessel;
    private final VBox ofField;

    public VesselsPage(WindowContext context, ExportDialog exports) {
        setId("vessels-and-numbers");
        state = new VesselState(context, this);
        VesselFiles files = new VesselFiles(context, state);
        profile = new ReadoutBox("vessel-profile", context, exports);
        pulse = new ReadoutBox("vessel-pulse", context, exports);
        heartbeat = new ReadoutBox("heartbeat", context, exports);
        title.setId("vessel-title");
        title.getStyleClass().add(Styles.TEXT_BOLD);
        notices.setId("vessels-notices");
        HBox heading = new HBox(
                title,
                new Spacer(),
                Icon.CLOSE.button("vessel-close", "Back to the whole field", () -> state.select(null)));
        heading.setAlignment(Pos.CENTER_LEFT);
        ofVessel = new VBox(8, heading, profile, pulse);
        ofField = new VBox(12, notices, heartbeat, new RegionPanel(context, state, files, exports));
        Widgets.takeRoomOnlyIfVisible(ofVessel, ofField, notices, heartbeat);
        Form side = new Form();
        List.of(ofVessel, ofField, Widgets.remark(LIMITS)).forEach(side::add);
        side.setMinWidth(290);

        SplitPane main =
                new SplitPane(new NetworkView(context, state, exports).node(), new VesselList(state, files).node());
        main.setOrientation(Orientation.VERTICAL);
        main.setDividerPosition(0, 0.7);
        getItems().addAll(main, side);
        setDividerPosition(0, 0.72);
        Observables.afterChanges(this::show, state.found, state.selected);
    }

    private void show() {
        VesselStudy study = state.study().orElse(null);
        MeasuredVessel vessel = state.selectedVessel().orElse(null);
        ofVessel.setVisible(vessel != null);
        ofField.setVisible(vessel == null);
        notices.setVisible(study != null);
        heartbeat.setVisible(study != null && study.heartRate().isKnown());
        if (study != null && vessel != null) {
            title.setText("Vessel " + vessel.number());
            profile.show(VesselReadouts.profile(vessel, study));
            pulse.show(VesselReadouts.pulse(vessel, study));
        } else if (study != null) {
            Stream<String> hint = study.vessels().isEmpty()
                    ? Stream.empty()
                    : Stream.of("Click a vessel for its profile and its pulse.");
            notices.setText(Stream.concat(study.notices().stream().map(Notice::text), hint)
                    .collect(Collectors.joining("\n\n")));
            heartbeat.show(VesselReadouts.heartbeat(study));
        }
    }
}
