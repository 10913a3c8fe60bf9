package unravel.ui.motion;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Magnifier;
import unravel.figure.Picture;
import unravel.figure.track.Overlay;
import unravel.figure.track.TrackDrawing;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.motion.DualView;
import unravel.settings.ContrastSide;
import unravel.ui.kit.Background;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** A bar that shows when the frames look like a dual view, with a preview of the half that would be tracked. */
public final class DualViewOffer extends HBox {
    private record Offer(ContrastSide side, Picture preview) {}

    private final WindowContext context;
    private final PictureView preview;
    private final Label question = new Label();
    private final Button accept;
    private @Nullable Offer offer;

    public DualViewOffer(WindowContext context) {
        this.context = context;
        setId("dual-view-offer");
        getStyleClass().add("offer");
        preview = new PictureView(context.ground);
        preview.setMinSize(230, 104);
        preview.setPrefSize(230, 104);
        question.setWrapText(true);
        question.setMaxWidth(Double.MAX_VALUE);
        setHgrow(question, Priority.ALWAYS);
        accept = Widgets.button("dual-view-accept", "", "The Stack tab can change it later.", this::accept);
        accept.getStyleClass().add(Styles.ACCENT);
        Button decline =
                Widgets.button("dual-view-decline", "It is one view", "Track the whole frame.", () -> show(null));
        getChildren().addAll(preview, question, accept, decline);
        Widgets.takeRoomOnlyIfVisible(this);
        Observables.follow(context.document.recording(), this::look);
        Observables.afterChanges(() -> show(offer), context.document.settings());
    }

    private void look(@Nullable Recording recording) {
        show(null);
        FrameSource frames = recording == null ? null : recording.frames();
        if (frames != null) {
            Background.run(
                    () -> offerFor(frames),
                    found -> {
                        Recording open = context.recording();
                        if (open != null && frames.equals(open.frames())) {
                            show(found.orElse(null));
                        }
                    },
                    // Frames that cannot be read are reported when they are cleaned.
                    unreadable -> {});
        }
    }

    private static Optional<Offer> offerFor(FrameSource frames) {
        return DualView.suggest(frames).map(side -> {
            float[] values = Stack.load(frames, frames.frameCount() / 2, 1).brightness(0);
            return new Offer(
                    side,
                    new Overlay(
                            new FieldOfView(frames.width(), frames.height(), Calibration.UNKNOWN),
                            FrameImage.of(values, frames.width(), DisplayRange.spanning(List.of(values))),
                            TrackDrawing.of(List.of()),
                            null,
                            List.of(),
                            side.half(frames.width(), frames.height()),
                            Magnifier.WHOLE));
        });
    }

    private void show(@Nullable Offer found) {
        offer = context.document.settings().get().steadying().contrast() == null ? found : null;
        setVisible(offer != null);
        if (found != null) {
            preview.show(found.preview);
            question.setText("This looks like a dual view, with the bubbles in the " + found.side.key()
                    + " half. Unravel can track them there, and take the tissue's motion from the "
                    + found.side.opposite().key() + " half.");
            accept.setText("Track the " + found.side.key() + " half");
        }
    }

    private void accept() {
        Offer taken = offer;
        if (taken != null) {
            context.document.editSettings(
                    now -> now.withSteadying(now.steadying().withContrast(taken.side)));
        }
    }
}
