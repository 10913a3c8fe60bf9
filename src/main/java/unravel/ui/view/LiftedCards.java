package unravel.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import unravel.analysis.Imports;
import unravel.figure.track.TrackDrawing;
import unravel.io.project.Project;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Words;
import unravel.ui.model.Viewing;
import unravel.ui.model.WindowContext;

/** The lifted view of the result and, beside it, of a pinned result, another tool's tracks or an example's truth. */
public final class LiftedCards extends HBox {
    private static final double FIGURE_SHAPE = 1.25;

    private final WindowContext context;

    private final ReadOnlyObjectProperty<Imports> imports;
    private final LiftedPane result;
    private final LiftedPane other;
    private final Card resultCard;
    private final Card otherCard;
    private final Label resultTitle = Card.title("");
    private final Label otherTitle = Card.title("");
    private final Label invitation = new Label();

    public LiftedCards(WindowContext context, FigureExports exports) {
        this.context = context;

        imports = context.document.part(project -> project.analysis().imports());
        imports.addListener((value, before, now) -> context.viewing.truthShown.set(true));
        BooleanProperty dragged = new SimpleBooleanProperty();
        result = new LiftedPane(context, context.drawing::getValue, dragged, true);
        other = new LiftedPane(context, this::compared, dragged, false);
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

        Observables.afterChanges(result::refresh, context.drawing);
        Observables.afterChanges(
                other::refresh,
                imports,
                context.viewing.pinned,
                context.viewing.truthShown,
                context.viewing.colouring,
                context.viewing.controlPoints);
        Observables.afterChanges(
                this::caption,
                imports,
                context.drawing,
                context.viewing.pinned,
                context.viewing.truthShown,
                context.document.recording(),
                context.running,
                context.document.result());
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
        Viewing.Pinned pinned = context.viewing.pinned.get();
        return new TrackDrawing(
                pinned != null
                        ? pinned.tracks()
                        : rival().map(Imports.TrackSet::tracks).orElseGet(context::truth),
                context.viewing.colouring.get(),
                Set.of(),
                context.viewing.controlPoints.get(),
                true);
    }

    /** Beside an imported set stands our own result, and beside that the set that was imported last. */
    private Optional<Imports.TrackSet> rival() {
        Project project = context.document.project();
        List<Imports.TrackSet> sets = project.analysis().imports().sets();
        if (sets.isEmpty() || project.tracks().isEmpty() || !context.viewing.truthShown.get()) {
            return Optional.empty();
        }
        return Optional.of(
                project.analysis().imports().shown() == Imports.OWN
                        ? sets.get(sets.size() - 1)
                        : new Imports.TrackSet("Unravel", project.tracks()));
    }

    private void closeComparison() {
        if (context.viewing.pinned.get() != null) {
            context.viewing.pinned.set(null);
        } else {
            context.viewing.truthShown.set(false);
        }
    }

    private void caption() {
        Viewing.Pinned pinned = context.viewing.pinned.get();
        Settings solved = context.document.result().get().settings();
        Model current = solved == null ? null : solved.model();
        int shown = context.document.shownTracks().get().size();
        int all = context.document.tracks().get().size();
        Optional<String> imported = imports.get().shownSet().map(Imports.TrackSet::name);
        boolean comparing =
                pinned != null || rival().isPresent() || !context.truth().isEmpty();
        otherCard.setVisible(comparing);
        String count = shown < all ? shown + " of " + Words.tracks(all) : Words.tracks(all);
        if (pinned != null && current != null && imported.isEmpty()) {
            resultTitle.setText(joined("Result", count, Words.difference(current, pinned.model())));
            otherTitle.setText(
                    joined("Pinned", Words.tracks(pinned.tracks().size()), Words.difference(pinned.model(), current)));
        } else {
            resultTitle.setText(joined(imported.orElse(comparing ? "Result" : "Lifted view (x, y, θ)"), count, ""));
            otherTitle.setText(joined(
                    pinned == null ? rival().map(Imports.TrackSet::name).orElse("Truth") : "Pinned",
                    Words.tracks(compared().tracks().size()),
                    ""));
        }
        invitation.setVisible(shown == 0 && !context.running.get());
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
