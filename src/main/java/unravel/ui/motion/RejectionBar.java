package unravel.ui.motion;

import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import unravel.settings.FrameSet;
import unravel.settings.Steadying;
import unravel.support.InputException;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;

/** Lets the user overrule which frames are rejected: one by one at the playhead, or as typed lists. */
final class RejectionBar extends HBox {
    private final WindowContext context;

    RejectionBar(WindowContext context) {
        this.context = context;
        getStyleClass().add("rejection-bar");
        Button toggle =
                Widgets.button("toggle-rejection", "", "No bubble is looked for in a rejected frame.", this::toggle);
        getChildren().add(toggle);
        list("reject-frames", "Also reject", Steadying::rejected, Steadying::withRejected);
        list("keep-frames", "Keep anyway", Steadying::kept, Steadying::withKept);
        Observables.afterChanges(
                () -> toggle.setText(isRejected() ? "Keep this frame" : "Reject this frame"),
                context.viewing.frame,
                context.document.settings(),
                context.document.result(),
                context.prepared.block());
    }

    private Steadying steadying() {
        return context.document.settings().get().steadying();
    }

    /** The user's word counts at once, before the frames are measured again. */
    private boolean isRejected() {
        int frame = context.viewing.frame.get();
        return steadying().rejected().contains(0, frame)
                || (ShownMotion.of(context).first().rejects(frame)
                        && !steadying().kept().contains(0, frame));
    }

    private void toggle() {
        FrameSet.Run frame = new FrameSet.Run(0, context.viewing.frame.get(), context.viewing.frame.get());
        Steadying now = steadying();
        set(
                isRejected()
                        ? now.withRejected(now.rejected().without(frame))
                                .withKept(now.kept().with(frame))
                        : now.withRejected(now.rejected().with(frame))
                                .withKept(now.kept().without(frame)));
    }

    private void set(Steadying value) {
        context.document.editSettings(now -> now.withSteadying(value));
    }

    private void list(
            String id,
            String name,
            Function<Steadying, FrameSet> getter,
            BiFunction<Steadying, FrameSet, Steadying> setter) {
        TextField field = new TextField();
        field.setId(id);
        field.setPromptText("such as 12,40-55");
        field.setTooltip(Icon.tooltip("Frames count from 0. For those of block 3, write 3:40-55."));
        Runnable show = () -> field.setText(getter.apply(steadying()).toString());
        Runnable take = () -> {
            try {
                set(setter.apply(steadying(), FrameSet.parse(field.getText())));
                show.run();
            } catch (InputException refusal) {
                context.messages.note(String.valueOf(refusal.getMessage()));
            }
        };
        field.setOnAction(event -> take.run());
        field.focusedProperty().addListener((focused, was, is) -> {
            if (!is) {
                take.run();
            }
        });
        Observables.afterChanges(
                show,
                context.document.part(project -> getter.apply(project.controls().steadying())));
        Label label = new Label(name);
        label.setLabelFor(field);
        label.setMinWidth(USE_PREF_SIZE);
        setHgrow(field, Priority.ALWAYS);
        getChildren().addAll(label, field);
    }
}
