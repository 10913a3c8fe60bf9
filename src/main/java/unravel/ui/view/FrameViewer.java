package unravel.ui.view;

import java.util.List;
import java.util.function.IntFunction;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import unravel.analysis.FieldOfView;
import unravel.figure.Picture;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackDrawing;
import unravel.settings.Selection;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.FrameLayer;
import unravel.ui.model.FrameReader;
import unravel.ui.model.Player;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.model.Workspace;

/** The frames, with the tracks over them. */
public final class FrameViewer {
    private final WindowContext desk;
    private final PictureView view;
    private final ChoiceBox<FrameLayer> layer =
            Form.choices("layer", List.of(FrameLayer.values()), option -> option == null ? "" : option.label());

    private final Label caveat = new Label();
    private final FrameGestures gestures;
    private final Card card;

    public FrameViewer(WindowContext desk, Player player, FigureExports exports) {
        this.desk = desk;
        Workspace workspace = desk.workspace;
        view = new PictureView(workspace.ground());
        view.setId("frame-view");
        ToggleButton region = Icon.REGION.decorate(
                new ToggleButton(),
                "choose-region",
                "Drag out a region, to tune on a small part before running the whole");
        gestures = new FrameGestures(
                desk, view, region.selectedProperty(), () -> onScreen().bare());
        player.onMove(this::leaveProjection);
        layer.setTooltip(Icon.tooltip("The model is what the tracks predict, and the residual is what they leave "
                + "unexplained: a bubble that shows there was missed."));
        caveat.getStyleClass().add("invitation");
        caveat.setMouseTransparent(true);
        caveat.setWrapText(true);
        StackPane.setAlignment(caveat, Pos.TOP_CENTER);
        StackPane.setMargin(caveat, new Insets(12));
        StackPane content = new StackPane(view, caveat);
        content.setMinSize(0, 0);
        card = new Card(
                layer,
                content,
                new ContrastButton(desk.viewing),
                region,
                exports.view("Overlay", this::shape, this::forExport));
        exports.film("Moving overlay", this::shape, this::film, this::filmedFrames);
        card.setBottom(new Playhead(player, ""));
        layer.valueProperty().bindBidirectional(desk.viewing.layer);
        workspace.recording().addListener((recording, before, now) -> region.setSelected(false));
        Observables.afterChanges(
                this::refresh,
                desk.drawing,
                desk.stills,
                desk.truthShown,
                desk.tracksOverFrames,
                workspace.recording(),
                workspace.calibration(),
                workspace.frame(),
                workspace.settings(),
                layer.valueProperty(),
                desk.viewing.black,
                desk.viewing.white,
                desk.viewing.magnifier,
                gestures.dragged,
                gestures.draggedRegion);
    }

    public Card card() {
        return card;
    }

    /** The view as it is now set, at any frame and from any thread. */
    private IntFunction<Picture> film() {
        FramePicture now = exported(layer.getValue() == FrameLayer.PROJECTION ? FrameLayer.CLEANED : layer.getValue());
        Overlay bare = now.bare();
        return frame -> new FramePicture(
                new Overlay(bare.field(), null, bare.drawing(), frame, bare.truth(), bare.region(), bare.magnifier()),
                now.layer(),
                now.sources(),
                frame);
    }

    private Selection.Frames filmedFrames() {
        Block block = desk.workspace.block().get();
        Recording open = desk.recording();
        return block == null || layer.getValue() == FrameLayer.RAW
                ? new Selection.Frames(0, open == null ? 1 : open.frameCount() - 1)
                : new Selection.Frames(block.firstFrame(), block.lastFrame());
    }

    /** The width over the height that suits an export, with room for the key to the colours. */
    private double shape() {
        FieldOfView field = desk.field();
        return 0.15 + field.width() / (field.height() * field.units().aspect());
    }

    private Picture forExport() {
        return exported(layer.getValue());
    }

    private FramePicture exported(FrameLayer shown) {
        return picture(shown, drawing().forExport());
    }

    private FramePicture onScreen() {
        return picture(layer.getValue(), gestures.dragged.get() ? drawing().thinned() : drawing());
    }

    private TrackDrawing drawing() {
        return desk.tracksOverFrames.get() ? desk.drawing.getValue() : TrackDrawing.of(List.of());
    }

    private FramePicture picture(FrameLayer shown, TrackDrawing drawing) {
        int frame = desk.workspace.frame().get();
        Selection.Region dragged = gestures.draggedRegion.get();
        Overlay bare = new Overlay(
                desk.field(),
                null,
                drawing,
                shown == FrameLayer.PROJECTION ? null : frame,
                desk.tracksOverFrames.get() ? desk.truth() : List.of(),
                dragged != null
                        ? dragged
                        : desk.workspace.settings().get().selection().region(),
                desk.viewing.magnifier.get());
        FrameLayer.Sources sources = new FrameLayer.Sources(
                desk.rawFrames.getValue(),
                desk.stills.get(),
                desk.workspace.shownTracks().get(),
                desk.viewing.black.get(),
                desk.viewing.white.get());
        return new FramePicture(bare, shown, sources, frame);
    }

    /** A projection looks the same at every frame, so whoever moves through time wants the frames. */
    private void leaveProjection() {
        if (layer.getValue() == FrameLayer.PROJECTION) {
            layer.setValue(FrameLayer.CLEANED);
        }
    }

    private void refresh() {
        view.show(onScreen());
        FrameReader raw = desk.rawFrames.getValue();
        BlockImages stills = desk.stills.get();
        caveat.setVisible(raw == null
                || !layer.getValue().isAvailable(stills, desk.workspace.frame().get()));
        if (raw == null) {
            caveat.setText("The stack was not found. Use File › Locate stack.");
        } else if (stills == null) {
            caveat.setText("Raw frame, until the stack is cleaned");
        } else {
            int first = stills.block().firstFrame();
            int last = stills.block().lastFrame();
            caveat.setText("Raw frame: only frames " + first + " to " + last + " are cleaned");
        }
    }
}
