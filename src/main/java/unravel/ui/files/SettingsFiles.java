package unravel.ui.files;

import unravel.io.project.SettingsFile;
import unravel.settings.Settings;
import unravel.ui.kit.Background;
import unravel.ui.kit.FileChoosers;
import unravel.ui.model.WindowContext;

/** Saves and loads the settings on their own, in the file that the command line's --settings takes. */
public record SettingsFiles(WindowContext context) {
    private static final FileChoosers.Kind KIND = new FileChoosers.Kind("Unravel settings", "json");

    public void save() {
        Settings settings = context.document.settings().get();
        context.choosers
                .save("Save settings", context.fileStem() + "-settings.json", KIND)
                .ifPresent(file -> context.writes.start(
                        () -> SettingsFile.write(file, settings),
                        () -> context.messages.note("Saved the settings to " + file),
                        failure -> context.messages.failure("The settings were not saved", failure)));
    }

    public void load() {
        context.choosers
                .open("Load settings", KIND)
                .ifPresent(file -> Background.run(
                        () -> SettingsFile.read(file),
                        settings -> {
                            context.document.editSettings(before -> settings);
                            context.messages.note("Loaded the settings from " + file);
                        },
                        failure -> context.messages.failure("The settings were not loaded", failure)));
    }
}
