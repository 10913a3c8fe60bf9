package unravel.ui.export;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import unravel.figure.Picture;
import unravel.figure.export.GifWriter;
import unravel.support.InputException;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Widgets;

/** The rows that an animation adds to the export sheet: which frames, and how fast. */
final class FilmChoices {
    /** A whole block would make a file too large to send. */
    private static final int FRAMES_AT_FIRST = 200;

    private final ExportSheet sheet;
    private final IntFunction<Picture> frames;
    private final int earliest;
    private final int latest;
    private final NumberField firstField;
    private final NumberField lastField;
    private int first;
    private int last;
    private double rate = 20;

    FilmChoices(ExportSheet sheet, IntFunction<Picture> frames, int earliest, int latest) {
        this.sheet = sheet;
        this.frames = frames;
        this.earliest = earliest;
        this.latest = latest;
        firstField = sheet.addNumber(
                "First frame", "export-first", value -> choose(frame(value), Math.max(last, frame(value))));
        lastField = sheet.addNumber(
                "Last frame", "export-last", value -> choose(Math.min(first, frame(value)), frame(value)));
        sheet.addNumber(
                        "Frames a second",
                        "export-rate",
                        value -> rate = new GifWriter.Film(frames, 1, Widgets.required(value)).framesPerSecond())
                .show(rate);
        choose(earliest, Math.min(latest, earliest + FRAMES_AT_FIRST - 1));
    }

    GifWriter.Film film() {
        int start = first;
        int count = last - first + 1;
        return new GifWriter.Film(
                index -> {
                    sheet.reportProgress((double) index / count);
                    return frames.apply(start + index);
                },
                count,
                rate);
    }

    private void choose(int newFirst, int newLast) {
        first = newFirst;
        last = newLast;
        firstField.show(first);
        lastField.show(last);
        int middle = (first + last) / 2;
        sheet.preview((graphics, width, height, ground) -> frames.apply(middle).paint(graphics, width, height, ground));
    }

    private int frame(@Nullable Double value) {
        Integer frame = NumberField.whole(value);
        if (frame == null || frame < earliest || frame > latest) {
            throw new InputException("The frames run from " + earliest + " to " + latest + ".");
        }
        return frame;
    }
}
