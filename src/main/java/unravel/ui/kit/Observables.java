package unravel.ui.kit;

import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** Ways to keep a view up to date. */
public final class Observables {
    private Observables() {}

    /** Shows the value now, and again at each change. */
    public static <T> void follow(ObservableValue<T> value, Consumer<T> view) {
        value.addListener((changed, before, now) -> view.accept(now));
        view.accept(value.getValue());
    }

    /** Runs the action soon, and once after each burst of changes, when all the values agree with each other again. */
    public static void afterChanges(Runnable action, ObservableValue<?>... values) {
        boolean[] waiting = {false};
        Runnable schedule = () -> {
            if (!waiting[0]) {
                waiting[0] = true;
                Platform.runLater(() -> {
                    waiting[0] = false;
                    for (ObservableValue<?> value : values) {
                        // A value reports its next change only if it has been read since the last.
                        value.getValue();
                    }
                    action.run();
                });
            }
        };
        for (ObservableValue<?> value : values) {
            value.addListener(changed -> schedule.run());
        }
        schedule.run();
    }

    /** Whether a node is in a scene, and it and all its ancestors are visible. Keep the answer in a field, or it is collected. */
    public static ObservableValue<Boolean> onShow(Node node) {
        return node.sceneProperty().flatMap(scene -> visibleWithAncestors(node)).orElse(false);
    }

    private static ObservableValue<Boolean> visibleWithAncestors(Node node) {
        ObservableValue<Boolean> ancestors =
                node.parentProperty().flatMap(Observables::visibleWithAncestors).orElse(true);
        return node.visibleProperty().flatMap(visible -> visible ? ancestors : node.visibleProperty());
    }
}
