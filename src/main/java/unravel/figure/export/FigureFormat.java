package unravel.figure.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import unravel.settings.Choice;
import unravel.support.InputException;

/** The kinds of file that any picture can be written to. */
public enum FigureFormat implements Choice {
    PNG,
    TIFF,
    SVG,
    PDF;

    @Override
    public String label() {
        return name();
    }

    /** Without their dot, the preferred one first. */
    public List<String> endings() {
        return this == TIFF ? List.of("tif", "tiff") : List.of(key());
    }

    public static FigureFormat of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        for (FigureFormat format : values()) {
            if (format.endings().stream().anyMatch(ending -> name.endsWith("." + ending))) {
                return format;
            }
        }
        throw new InputException("The name of a figure ends in .png, .tif, .svg or .pdf, unlike " + file + ".");
    }
}
