package unravel.ui.view;

import java.util.List;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import unravel.figure.track.TrackDrawing;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;
import unravel.ui.model.Workspace;
import unravel.ui.run.BlockRunner;

/** The lifted view of the result and, beside it, of a pinned result or an example's truth. */
public final class LiftedCards extends HBox {
    private static final double FIGURE_SHAPE = 1.25;

    private final WindowContext desk;
    private final BlockRunner runner;

    private final LiftedPane result;
    private final LiftedPane other;
    private final Card resultCard;
    private final Card otherCard;
    private final Label resultTitle = Card.title("");
    private final Label otherTitle = Card.title("");
    private final Label invitation = new Label();

    public LiftedCards(WindowContext desk, BlockRunner runner, FigureExports exports) {
        this.desk = desk;
        this.runner = runner;
        BooleanProperty dragged = new SimpleBooleanProperty();
        result = new LiftedPane(desk, desk.drawing::getValue, dragged, true);
        other = new LiftedPane(desk, this::compared, dragged, false);
        result.view().setId("lifted-view");
        other.view().setId("compared-view");
        resultTitle.setId("lifted-title");
        otherTitle.setId("compared-title");
        resultCard = new Card(
                resultTitle,
                withHints(result.view()),
                Icon.FIT.button("lifted-reset", "Reset the view (or double-click it)", result::reset),
                exports.view("Lifted view", () -> FIGURE_SHAPE, result::forExport));
        otherCard = new Card(
                otherTitle,
                other.view(),
                exports.view("Compared view", () -> FIGURE_SHAPE, other::forExport),
                Icon.CLOSE.button("compared-close", "Close the comparison", this::closeComparison));
        otherCard.getStyleClass().add("beside");
        for (Card card : List.of(resultCard, otherCard)) {
            card.setPrefWidth(100);
            setHgrow(card, Priority.ALWAYS);
            getChildren().add(card);
        }
        otherCard.managedProperty().bind(otherCard.visibleProperty());
        Workspace workspace = desk.workspace;

        Observables.afterChanges(
                result::refresh,
                desk.drawing,
                desk.floor,
                workspace.recording(),
                workspace.calibration(),
                desk.viewing.camera,
                dragged);
        Observables.afterChanges(
                other::refresh,
                desk.pinned,
                desk.truthShown,
                desk.viewing.colouring,
                desk.viewing.controlPoints,
                desk.floor,
                workspace.recording(),
                workspace.calibration(),
                desk.viewing.camera,
                dragged);
        Observables.afterChanges(
                this::caption,
                desk.drawing,
                desk.pinned,
                desk.truthShown,
                workspace.recording(),
                workspace.running(),
                runner.solvedWith());
    }

    void addTool(Node tool) {
        resultCard.addTool(tool);
    }

    private Node withHints(Node view) {
        Label hint = new Label("Drag to turn · scroll to zoom · click a track");
        hint.getStyleClass().add("hint");
        hint.setMouseTransparent(true);
        invitation.getStyleClass().add("invitation");
        invitation.setMouseTransparent(true);
        invitation.setWrapText(true);
        StackPane.setAlignment(hint, Pos.BOTTOM_LEFT);
        StackPane.setAlignment(invitation, Pos.TOP_CENTER);
        StackPane.setMargin(invitation, new Insets(14));
        StackPane pane = new StackPane(view, hint, invitation);
        pane.setMinSize(0, 0);
        return pane;
    }

    private TrackDrawing compared() {
        WindowContext.Pinned pinned = desk.pinned.get();
        return new TrackDrawing(
                pinned != null ? pinned.tracks() : desk.truth(),
                desk.viewing.colouring.get(),
                Set.of(),
                desk.viewing.controlPoints.get(),
                true);
    }

    private void closeComparison() {
        if (desk.pinned.get() != null) {
            desk.pinned.set(null);
        } else {
            desk.truthShown.set(false);
        }
    }

    private void caption() {
        WindowContext.Pinned pinned = desk.pinned.get();
        Settings solved = runner.solvedWith().getValue();
        Model current = solved == null ? null : solved.model();
        int shown = desk.workspace.shownTracks().get().size();
        int all = desk.workspace.tracks().get().size();
        boolean comparing = pinned != null || !desk.truth().isEmpty();
        otherCard.setVisible(comparing);
        String count = shown < all ? shown + " of " + Words.tracks(all) : Words.tracks(all);
        if (pinned != null && current != null) {
            resultTitle.setText(joined("Result", count, Words.difference(current, pinned.model())));
            otherTitle.setText(
                    joined("Pinned", Words.tracks(pinned.tracks().size()), Words.difference(pinned.model(), current)));
        } else {
            resultTitle.setText(joined(comparing ? "Result" : "Lifted view (x, y, θ)", count, ""));
            otherTitle.setText(joined(
                    pinned == null ? "Truth" : "Pinned",
                    Words.tracks(compared().tracks().size()),
                    ""));
        }
        invitation.setVisible(shown == 0 && !desk.workspace.running().get());
        invitation.setText(
                all > 0
                        ? "The filters hide every track."
                        : current == null
                                ? "Press Run to find the tracks."
                                : "No tracks. If the run finished and you can see bubbles, lower the track price α.");
    }

    private static String joined(String name, String count, String difference) {
        return name + " · " + (difference.isEmpty() ? "" : difference + " · ") + count;
    }
}
