package unravel.ui.export;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.export.FigureFormat;
import unravel.figure.export.FigureSize;
import unravel.figure.export.FigureWriter;
import unravel.figure.export.GifWriter;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Form;
import unravel.ui.kit.Messages;

/** Asks how a picture should be exported, beside a preview, and writes it. It remembers the format, DPI and ground. */
public final class ExportDialog {
    private static final double CHART_WIDTH_MM = 85;
    private static final double CHART_HEIGHT_MM = 70;
    private static final int FILM_DPI = 120;

    private final FileChoosers choosers;
    private final Messages messages;
    private FigureFormat format = FigureFormat.PNG;
    private Ground ground = Ground.LIGHT;
    private int dpi = FigureSize.DEFAULT.dpi();

    public ExportDialog(FileChoosers choosers, Messages messages) {
        this.choosers = choosers;
        this.messages = messages;
    }

    /**
     * Offers a picture for export.
     *
     * @param owner any node in the window
     * @param name for the title and the file, such as "Lifted view"
     * @param shape the width over the height that suits the picture
     */
    public void picture(Node owner, String name, Picture picture, double shape) {
        figure(owner, name, picture, sizeFor(shape, FigureSize.DEFAULT.dpi()), null);
    }

    /** Starts at the width of a journal's column. */
    public void chart(Node owner, String name, Picture picture) {
        figure(owner, name, picture, new FigureSize(CHART_WIDTH_MM, CHART_HEIGHT_MM, FigureSize.DEFAULT.dpi()), null);
    }

    /** If the picture has marks on it, {@code unmarked} is offered in its place. */
    public void figure(Node owner, String name, Picture picture, FigureSize size, @Nullable Picture unmarked) {
        ExportSheet sheet = new ExportSheet(name, size, ground, messages);
        sheet.trySize(size.widthMm(), size.heightMm(), dpi);
        sheet.preview(picture);
        ChoiceBox<FigureFormat> formats =
                Form.choices("export-format", List.of(FigureFormat.values()), one -> one == null ? "" : one.label());
        formats.setValue(format);
        sheet.addRow("Format", formats);
        if (unmarked != null) {
            CheckBox marks = new CheckBox("Shown");
            marks.setId("export-marks");
            marks.setSelected(true);
            marks.setOnAction(event -> sheet.preview(marks.isSelected() ? picture : unmarked));
            sheet.addRow("Marks", marks);
        }
        sheet.open(owner, () -> {
            format = formats.getValue();
            ground = sheet.ground();
            dpi = sheet.size().dpi();
            FileChoosers.Kind kind = new FileChoosers.Kind(format.label() + " figure", format.endings());
            Picture previewed = sheet.picture();
            FigureSize chosen = sheet.size();
            Ground colours = ground;
            choosers.save(
                            "Export " + name.toLowerCase(Locale.ROOT),
                            fileName(name, format.endings().get(0)),
                            kind)
                    .ifPresent(file -> sheet.write(file, stop -> FigureWriter.write(previewed, chosen, colours, file)));
        });
    }

    /** Exports pictures of frames from {@code first} to {@code last}, or fewer, as a GIF. They are made on any thread. */
    public void film(Node owner, String name, IntFunction<Picture> frames, int first, int last, double shape) {
        ExportSheet sheet = new ExportSheet(name, sizeFor(shape, FILM_DPI), ground, messages);
        FilmChoices choices = new FilmChoices(sheet, frames, first, last);
        sheet.open(owner, () -> {
            ground = sheet.ground();
            GifWriter.Film film = choices.film();
            FigureSize chosen = sheet.size();
            Ground colours = ground;
            choosers.save(
                            "Export " + name.toLowerCase(Locale.ROOT),
                            fileName(name, "gif"),
                            new FileChoosers.Kind("Animated GIF", "gif"))
                    .ifPresent(file -> sheet.write(file, stop -> GifWriter.write(film, chosen, colours, file, stop)));
        });
    }

    public static String fileName(String name, String ending) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + "." + ending;
    }

    public static FigureSize sizeFor(double shape, int dpi) {
        double width = FigureSize.DEFAULT.widthMm();
        double height = Double.isFinite(shape) && shape > 0 ? width / shape : FigureSize.DEFAULT.heightMm();
        return new FigureSize(width, Math.rint(Math.max(60, Math.min(180, height))), dpi);
    }
}
