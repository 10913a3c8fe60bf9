package unravel.ui.view;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A notice names its remedy by the command line's flag. In the window, it names the control. */
final class NoticeWords {
    private static final Pattern FLAG = Pattern.compile("\\((--[a-z-]+)\\)");
    private static final Map<String, String> PLACES = Map.of(
            "--channel", "File › Read this file another way",
            "--clutter", "Stack › Cleaning",
            "--frame-rate", "Stack › Calibration",
            "--frames", "Stack › Part to solve",
            "--longest-gap", "Model › Metric, curves and gaps",
            "--max-speed", "Stack › Speed limit",
            "--pixel-size", "Stack › Calibration");

    private NoticeWords() {}

    static String inWindow(String notice) {
        return FLAG.matcher(notice)
                .replaceAll(flag ->
                        Matcher.quoteReplacement("(" + PLACES.getOrDefault(flag.group(1), flag.group(1)) + ")"));
    }
}
