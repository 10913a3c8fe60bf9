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
import unravel.ui.model.Workspace;

/** Makes the controls of a form that edits the workspace's settings. */
public record SettingsForm(WindowContext desk, Form form) {

    Settings settings() {
        return desk.workspace.settings().get();
    }

    void edit(UnaryOperator<Settings> change) {
        Settings changed = change.apply(settings());
        if (!changed.equals(settings())) {
            desk.workspace.settings().set(changed);
        }
    }

    /** {@code view} fills the field, now and whenever the settings, the recording or its estimates change. */
    NumberField number(String id, BiFunction<Settings, @Nullable Double, Settings> change, Consumer<NumberField> view) {
        NumberField field = new NumberField(id, desk.messages, value -> edit(now -> change.apply(now, value)));
        refresh(() -> view.accept(field));
        return field;
    }

    void refresh(Runnable view) {
        Workspace workspace = desk.workspace;
        Observables.afterChanges(view, workspace.settings(), workspace.recording(), workspace.block(), desk.estimates);
    }
}
