package unravel;

import java.awt.GraphicsEnvironment;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import unravel.cli.Terminal;
import unravel.support.InputException;
import unravel.ui.UnravelWindow;

/** Starts a command or the window. JavaFX is loaded only for the window. */
public final class Main {
    private static final String WITHOUT_DISPLAY =
            "On a machine without one, use \"unravel reconstruct\"; \"unravel --help\" lists the commands.";

    private static final String HEADLESS = "java.awt.headless";

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Terminal.run(arguments, Main::openWindow));
    }

    /** Also keeps Java2D, which only paints images, away from X11: GTK would warn of it at every exit. */
    private static boolean lacksDisplay() {
        if (!System.getProperty("os.name", "").equals("Linux") || System.getProperty(HEADLESS) != null) {
            return GraphicsEnvironment.isHeadless();
        }
        System.setProperty(HEADLESS, "true");
        return System.getenv().getOrDefault("DISPLAY", "").isBlank();
    }

    private static void openWindow(@Nullable Path file) {
        if (lacksDisplay() && System.getProperty("glass.platform") == null) {
            throw new InputException("There is no display for the window. " + WITHOUT_DISPLAY);
        }
        // JavaFX warns whenever it is on the class path, where it works; users can do nothing about that.
        Logger javaFx = Logger.getLogger("javafx");
        javaFx.setFilter(entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        try {
            UnravelWindow.launch(file);
        } catch (UnsupportedOperationException toolkitFailure) {
            throw new InputException(
                    "The window needs a display and GTK 3 (" + toolkitFailure.getMessage() + "). " + WITHOUT_DISPLAY,
                    toolkitFailure);
        } finally {
            // A logger that nobody holds may be collected, with its filter.
            Reference.reachabilityFence(javaFx);
        }
    }
}
