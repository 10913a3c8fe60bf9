package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the window remembers from one start to the next.
 *
 * @param recentFiles the latest first
 */
public record Preferences(
        boolean dark, boolean liveTuning, @Nullable Layout layout, List<Path> recentFiles) {
    public static final Preferences DEFAULTS = new Preferences(false, false, null, List.of());
    private static final int MOST_RECENT_FILES = 8;

    /** The window's place when it is not maximised, and the position of each split pane's divider by its id. */
    public record Layout(
            double x, double y, double width, double height, boolean maximised, Map<String, Double> dividers) {}

    static List<Path> withRecent(List<Path> recentFiles, Path file) {
        return Stream.concat(Stream.of(file.toAbsolutePath().normalize()), recentFiles.stream())
                .distinct()
                .limit(MOST_RECENT_FILES)
                .toList();
    }
}
