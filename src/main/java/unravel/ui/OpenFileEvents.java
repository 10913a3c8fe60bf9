package unravel.ui;

import com.sun.glass.ui.Application;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * On macOS, a file that is double-clicked or dropped on the Dock arrives as an event, and not as an argument. JavaFX
 * has no public way to hear it. Its own layer beneath has, and also repeats the event that started the application.
 */
final class OpenFileEvents extends Application.EventHandler {
    private final Application.EventHandler toolkit;
    private final Consumer<Path> open;
    private @Nullable Path argument;

    private OpenFileEvents(Application.EventHandler toolkit, @Nullable Path argument, Consumer<Path> open) {
        this.toolkit = toolkit;
        this.argument = argument;
        this.open = open;
    }

    /** {@code argument} is the file from the command line, which is being opened already. */
    static void forward(@Nullable Path argument, Consumer<Path> open) {
        Application application = Application.GetApplication();
        Application.EventHandler toolkit =
                Objects.requireNonNullElseGet(application.getEventHandler(), Application.EventHandler::new);
        application.setEventHandler(new OpenFileEvents(toolkit, argument, open));
    }

    /** Words of the command line may come this way too, even the name of the main class. */
    @Override
    public void handleOpenFilesAction(Application application, long time, String[] names) {
        Path known = argument == null ? null : argument.toAbsolutePath();
        argument = null;
        Arrays.stream(names)
                .map(File::new)
                .filter(File::exists)
                .map(file -> file.toPath().toAbsolutePath())
                .filter(file -> !file.equals(known))
                .findFirst()
                .ifPresent(file -> Platform.runLater(() -> open.accept(file)));
    }

    @Override
    public void handleQuitAction(Application application, long time) {
        toolkit.handleQuitAction(application, time);
    }

    @Override
    public boolean handleThemeChanged(String theme) {
        return toolkit.handleThemeChanged(theme);
    }
}
