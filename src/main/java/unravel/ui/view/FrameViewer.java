package unravel.ui.view;

import java.util.List;
import java.util.function.IntFunction;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.figure.Picture;
import unravel.figure.track.MaskMarks;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackDrawing;
import unravel.io.project.Project;
import unravel.settings.ContrastSide;
import unravel.settings.Mask;
import unravel.settings.Selection;
import unravel.settings.Settings;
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

/** The frames, with the tracks over them. */
public final class FrameViewer {
    private final WindowContext context;
    private final PictureView view;
    private final ChoiceBox<FrameLayer> layer =
            Form.choices("layer", List.of(FrameLayer.values()), option -> option == null ? "" : option.label());

    private final Label caveat = new Label();
    private final FrameGestures gestures;
    private final Card card;

    public FrameViewer(WindowContext context, Player player, FigureExports exports) {
        this.context = context;
        view = new PictureView(context.ground);
        view.setId("frame-view");
        ToggleButton region = Icon.REGION.decorate(
                new ToggleButton(),
                "choose-region",
                "Drag out a region, to tune on a small part before running the whole");
        gestures = new FrameGestures(
                context, view, region.selectedProperty(), () -> onScreen().bare());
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
                new ContrastButton(context.viewing),
                region,
                exports.view("Overlay", this::shape, this::forExport));
        exports.film("Moving overlay", this::shape, this::film, this::filmedFrames);
        card.setBottom(new Playhead(player, ""));
        layer.valueProperty().bindBidirectional(context.viewing.layer);
        context.document.recording().addListener((recording, before, now) -> region.setSelected(false));
        Observables.afterChanges(
                this::refresh,
                context.drawing,
                context.prepared.images(),
                context.viewing.truthShown,
                context.viewing.tracksOverFrames,
                context.document.recording(),
                context.document.part(Project::field),
                context.viewing.frame,
                context.document.settings(),
                layer.valueProperty(),
                context.viewing.black,
                context.viewing.white,
                context.viewing.magnifier,
                context.viewing.leftOutShown,
                context.viewing.maskTool,
                gestures.sketch.corners,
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
        Block block = context.prepared.block().get();
        Recording open = context.recording();
        return block == null || layer.getValue() == FrameLayer.RAW
                ? new Selection.Frames(0, open == null ? 1 : open.frameCount() - 1)
                : new Selection.Frames(block.firstFrame(), block.lastFrame());
    }

    /** The width over the height that suits an export, with room for the key to the colours. */
    private double shape() {
        return 0.15 + fieldOf(layer.getValue()).shape();
    }

    /** The raw frames of a dual view show its tissue too. */
    private FieldOfView fieldOf(FrameLayer shown) {
        FieldOfView field = context.document.field();
        Settings settings = context.document.settings().get();
        boolean sameHalf = context.document.project().settings().steadying().contrast()
                == settings.steadying().contrast();
        return shown != FrameLayer.RAW && sameHalf ? field : field.whole();
    }

    private Picture forExport() {
        return exported(layer.getValue());
    }

    private FramePicture exported(FrameLayer shown) {
        return picture(shown, drawing().forExport(), !mask().automatic());
    }

    private FramePicture onScreen() {
        return picture(layer.getValue(), gestures.dragged.get() ? drawing().thinned() : drawing(), true);
    }

    private Mask mask() {
        return context.document.settings().get().cleaning().mask();
    }

    /** With what is left out marked on it. */
    private Picture marked(FramePicture picture) {
        boolean shown = context.viewing.leftOutShown.get();
        MaskMarks marks = new MaskMarks(
                picture.bare(),
                shown ? cleanedPlane(picture) : null,
                shown || gestures.sketch.isActive() ? mask() : Mask.DEFAULTS,
                gestures.sketch.corners.get());
        return (graphics, width, height, ground) -> {
            picture.paint(graphics, width, height, ground);
            marks.paint(graphics, width, height, ground);
        };
    }

    private static MaskMarks.@Nullable Plane cleanedPlane(FramePicture picture) {
        BlockImages images = picture.sources().images();
        if (images == null) {
            return null;
        }
        Block block = images.block();
        float[] values = picture.layer() == FrameLayer.PROJECTION || !block.holds(picture.frame())
                ? images.projection()
                : block.cleaned().real()[picture.frame() - block.firstFrame()];
        return new MaskMarks.Plane(values, block.cleaned().width(), block.left(), block.top());
    }

    private TrackDrawing drawing() {
        return context.viewing.tracksOverFrames.get() ? context.drawing.getValue() : TrackDrawing.of(List.of());
    }

    private FramePicture picture(FrameLayer shown, TrackDrawing drawing, boolean withText) {
        FrameReader raw = context.rawFrames.getValue();
        int frame = context.viewing.frame.get();
        Selection.Region dragged = gestures.draggedRegion.get();
        Overlay bare = new Overlay(
                fieldOf(shown),
                null,
                drawing,
                shown == FrameLayer.PROJECTION ? null : frame,
                context.viewing.tracksOverFrames.get() ? context.truth() : List.of(),
                dragged != null ? dragged : solvedRegion(fieldOf(shown)),
                context.viewing.magnifier.get());
        FrameLayer.Sources sources = new FrameLayer.Sources(
                raw != null && withText ? raw.withText() : raw,
                context.prepared.images().get(),
                context.document.shownTracks().get(),
                context.viewing.black.get(),
                context.viewing.white.get());
        return new FramePicture(bare, shown, sources, frame);
    }

    private Selection.@Nullable Region solvedRegion(FieldOfView field) {
        Settings settings = context.document.settings().get();
        ContrastSide contrast = settings.steadying().contrast();
        return settings.selection().region() != null || contrast == null || !field.equals(field.whole())
                ? settings.selection().region()
                : contrast.half(field.width(), field.height());
    }

    /** A projection looks the same at every frame, so playing or scrubbing switches to the cleaned frames. */
    private void leaveProjection() {
        if (layer.getValue() == FrameLayer.PROJECTION) {
            layer.setValue(FrameLayer.CLEANED);
        }
    }

    private void refresh() {
        view.show(marked(onScreen()));
        FrameReader raw = context.rawFrames.getValue();
        BlockImages images = context.prepared.images().get();
        caveat.setVisible(gestures.sketch.isActive()
                || raw == null
                || !layer.getValue().isAvailable(images, context.viewing.frame.get()));
        if (gestures.sketch.isActive()) {
            caveat.setText("Click the corners, then the first again. Esc cancels.");
        } else if (raw == null) {
            caveat.setText("The stack was not found. Use File › Locate stack.");
        } else if (images == null) {
            caveat.setText("Raw frame, until the stack is cleaned");
        } else {
            int first = images.block().firstFrame();
            int last = images.block().lastFrame();
            caveat.setText("Raw frame: only frames " + first + " to " + last + " are cleaned");
        }
    }
}
