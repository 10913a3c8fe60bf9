package unravel.ui;

import java.nio.file.Path;
import java.util.List;
import javafx.application.Application;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import unravel.ui.kit.Dialogs;
import unravel.ui.kit.OpeningSize;
import unravel.ui.kit.SystemChoosers;
import unravel.ui.model.PreferencesFile;
import unravel.ui.model.WindowContext;

/** The desktop application. */
public final class UnravelWindow extends Application {

    /** Opens the window, on a stack, folder or project if one is given, and returns when it has closed. */
    public static void launch(@Nullable Path file) {
        Application.launch(UnravelWindow.class, file == null ? new String[0] : new String[] {file.toString()});
    }

    @Override
    public void start(Stage stage) {
        OpeningSize.protectEveryWindow();
        List<String> arguments = getParameters().getRaw();
        StringProperty notes = new SimpleStringProperty("");
        Dialogs dialogs = new Dialogs(stage, notes);
        SystemChoosers choosers = new SystemChoosers(stage, dialogs);
        WindowContext context = new WindowContext(dialogs, choosers);
        context.recentFiles.addListener(
                (files, before, now) -> now.stream().findFirst().ifPresent(choosers::startBeside));
        MainWindow window = new MainWindow(stage, context, notes, PreferencesFile.ofUser());
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> dialogs.unexpected(fault));
        Path file = arguments.isEmpty() ? null : Path.of(arguments.get(0));
        window.show(file);
        OpenFileEvents.forward(file, window::open);
    }
}
