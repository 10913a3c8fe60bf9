package unravel.ui.controls;

import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import unravel.io.open.SingleImage;
import unravel.settings.Settings;
import unravel.ui.kit.Background;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Fold;
import unravel.ui.kit.Form;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** Makes the controls of a form that edits the document's settings. */
public record SettingsForm(WindowContext context, Form form) {

    Settings settings() {
        return context.document.settings().get();
    }

    void edit(UnaryOperator<Settings> change) {
        context.document.editSettings(change);
    }

    /** {@code view} fills the field, now and whenever the settings, the recording or its estimates change. */
    NumberField number(String id, BiFunction<Settings, @Nullable Double, Settings> change, Consumer<NumberField> view) {
        NumberField field = new NumberField(id, context.messages, value -> edit(now -> change.apply(now, value)));
        refresh(() -> view.accept(field));
        return field;
    }

    /** A row for an image file that is read into the settings. {@code change} gets null when it is removed. */
    <T> void imageFile(
            String id,
            String name,
            String explanation,
            Function<Path, T> reader,
            Function<Settings, @Nullable T> inUse,
            BiFunction<Settings, @Nullable T, Settings> change) {
        Button button = Widgets.button(id, "", explanation, () -> {
            if (inUse.apply(settings()) != null) {
                edit(now -> change.apply(now, null));
                return;
            }
            context.choosers
                    .open(name, new FileChoosers.Kind("Images", SingleImage.ENDINGS))
                    .ifPresent(file -> Background.run(
                            () -> reader.apply(file),
                            image -> edit(now -> change.apply(now, image)),
                            failure -> context.messages.failure("Cannot use " + Words.name(file), failure)));
        });
        Label label = form.row(name, explanation, button);
        refresh(() -> {
            boolean given = inUse.apply(settings()) != null;
            label.setText(given ? name + ": in use" : name);
            button.setText(given ? "Remove" : "Choose…");
        });
    }

    /** Starts a section that opens by itself when its piece of the settings is not the default. */
    <T> void fold(String title, Function<Settings, T> piece, Node... actions) {
        Fold fold = form.fold(title, actions);
        refresh(() -> fold.setInUse(!piece.apply(settings()).equals(piece.apply(Settings.DEFAULTS))));
    }

    void refresh(Runnable view) {
        Observables.afterChanges(
                view,
                context.document.settings(),
                context.document.recording(),
                context.prepared.block(),
                context.prepared.estimates());
    }
}
