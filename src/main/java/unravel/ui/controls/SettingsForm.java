package unravel.ui.controls;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.settings.Settings;
import unravel.ui.kit.Form;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Observables;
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

    void refresh(Runnable view) {
        Observables.afterChanges(
                view,
                context.document.settings(),
                context.document.recording(),
                context.prepared.block(),
                context.prepared.estimates());
    }
}
