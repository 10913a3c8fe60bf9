package unravel.ui;

import java.nio.file.Path;
import javafx.application.Application;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The desktop application. */
public final class UnravelWindow extends Application {

    /** Opens the window, on a stack, folder or project if one is given, and returns when it has closed. */
    public static void launch(@Nullable Path file) {
        Application.launch(UnravelWindow.class, file == null ? new String[0] : new String[] {file.toString()});
    }

    @Override
    public void start(Stage stage) {
        stage.setTitle("Unravel");
        stage.show();
    }
}
