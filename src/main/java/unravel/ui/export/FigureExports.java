package unravel.ui.export;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import unravel.figure.Picture;
import unravel.settings.Selection;
import unravel.ui.kit.Icon;

/** Gives each view and chart a button that exports it, and lists them for the menu. */
public final class FigureExports {
    private final ExportDialog dialog;
    private final Node owner;
    private final Map<String, Runnable> byName = new LinkedHashMap<>();

    public FigureExports(ExportDialog dialog, Node owner) {
        this.dialog = dialog;
        this.owner = owner;
    }

    /** The shape is the width over the height that the figure starts with. */
    public Button view(String name, DoubleSupplier shape, Supplier<Picture> picture) {
        return button(name, () -> dialog.picture(owner, name, picture.get(), shape.getAsDouble()));
    }

    public Button chart(String name, Supplier<Picture> picture) {
        return button(name, () -> dialog.chart(owner, name, picture.get()));
    }

    /** Lists an animation of the frames that {@code range} gives. */
    public void film(
            String name, DoubleSupplier shape, Supplier<IntFunction<Picture>> film, Supplier<Selection.Frames> range) {
        byName.put(
                name,
                () -> dialog.film(
                        owner,
                        name,
                        film.get(),
                        range.get().first(),
                        range.get().last(),
                        shape.getAsDouble()));
    }

    public Map<String, Runnable> byName() {
        return byName;
    }

    private Button button(String name, Runnable export) {
        byName.put(name, export);
        return Icon.EXPORT.button(
                "export-" + name.toLowerCase(Locale.ROOT).replace(' ', '-'), "Export as a figure…", export);
    }
}
