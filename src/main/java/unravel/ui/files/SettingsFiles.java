package unravel.ui.files;

import unravel.io.project.SettingsFile;
import unravel.settings.Settings;
import unravel.ui.kit.Background;
import unravel.ui.kit.FileChoosers;
import unravel.ui.model.WindowContext;

/** Saves and loads the settings on their own, in the file that the command line's --settings takes. */
public record SettingsFiles(WindowContext desk) {
    private static final FileChoosers.Kind KIND = new FileChoosers.Kind("Unravel settings", "json");

    public void save() {
        Settings settings = desk.workspace.settings().get();
        desk.choosers
                .save("Save settings", desk.fileStem() + "-settings.json", KIND)
                .ifPresent(file -> desk.writes.start(
                        () -> SettingsFile.write(file, settings),
                        () -> desk.messages.note("Saved the settings to " + file),
                        failure -> desk.messages.failure("The settings were not saved", failure)));
    }

    public void load() {
        desk.choosers
                .open("Load settings", KIND)
                .ifPresent(file -> Background.run(
                        () -> SettingsFile.read(file),
                        settings -> {
                            desk.workspace.settings().set(settings);
                            desk.messages.note("Loaded the settings from " + file);
                        },
                        failure -> desk.messages.failure("The settings were not loaded", failure)));
    }
}
