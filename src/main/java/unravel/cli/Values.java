package unravel.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.pipeline.Shard;
import unravel.settings.Choice;
import unravel.settings.DynamicRange;
import unravel.settings.MaskPolygon;
import unravel.settings.PassBand;
import unravel.settings.PsfSigma;
import unravel.settings.Selection;
import unravel.settings.SpeedLimit;
import unravel.support.InputException;
import unravel.support.Numbers;

/** Reads the values of flags. A number may have a decimal point or a decimal comma, and has no other separator. */
final class Values {
    private static final String NUMBER = "([\\d.,]+(?:e[+-]?\\d+)?)";

    private Values() {}

    static double number(String text) {
        return Numbers.parse("The value", text);
    }

    static int integer(String text) {
        return Numbers.parseWhole("The value", text);
    }

    static Path path(String text) {
        if (text.isEmpty()) {
            throw new InputException("A file or folder needs a name, and this one is empty.");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException unusable) {
            throw new InputException(
                    "\"" + text + "\" cannot be a file name on this system or in this locale.", unusable);
        }
    }

    static <T extends Choice> T choice(T[] choices, String text) {
        for (T choice : choices) {
            if (choice.key().equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw new InputException("\"" + text + "\" is not one of " + keys(choices) + ".");
    }

    static String keys(Choice[] choices) {
        return Arrays.stream(choices).map(Choice::key).collect(Collectors.joining(", "));
    }

    /** The two widths are separated by an x or, without one, by a comma, which is then no decimal comma. */
    static PsfSigma psfSigma(String text) {
        String[] parts = text.split(text.contains("x") ? "x" : ",", -1);
        if (parts.length > 2) {
            throw new InputException("\"" + text + "\" is not S or SX,SY; with decimal commas, write 1,5x1,2.");
        }
        return new PsfSigma(number(parts[0]), number(parts[parts.length - 1]));
    }

    static SpeedLimit speedLimit(String text) {
        Matcher speed = match(
                NUMBER + " *(px/frame|(um|µm|μm|mm|cm|m)/s)?",
                text,
                "a speed such as 1.5 (pixels per frame) or 80mm/s");
        String length = speed.group(3);
        return length == null
                ? new SpeedLimit(number(speed.group(1)), false)
                : new SpeedLimit(millimetres(speed.group(1), length), true);
    }

    static Calibration.PixelSize pixelSize(String text) {
        Matcher size = match(
                NUMBER + "(?: *x *" + NUMBER + ")? *(nm|um|µm|μm|mm)",
                text,
                "a size with its unit, such as 50um, or 0.1x0.05mm for width and height");
        String height = size.group(2) == null ? size.group(1) : size.group(2);
        return new Calibration.PixelSize(millimetres(size.group(1), size.group(3)), millimetres(height, size.group(3)));
    }

    static double length(String text) {
        Matcher length = match(NUMBER + " *(nm|um|µm|μm|mm)", text, "a length with its unit, such as 98.6um");
        return millimetres(length.group(1), length.group(2));
    }

    static double frequency(String text) {
        return number(match(NUMBER + " *(?:Hz)?", text, "a rate in Hz").group(1));
    }

    static PassBand passBand(String text) {
        Matcher band = match(
                NUMBER + "[-:]" + NUMBER + " *(Hz)?",
                text,
                "a band such as 50-250Hz, or 0.05-0.25 in cycles per frame");
        return new PassBand(number(band.group(1)), number(band.group(2)), band.group(3) != null);
    }

    /** Null stands for a rank that is decided from the stack. */
    static @Nullable Integer clutterRank(String text) {
        String value = match("auto|none|\\d+", text, "auto, none or a number of singular vectors")
                .group()
                .toLowerCase(Locale.ROOT);
        return value.equals("auto") ? null : Integer.valueOf(value.equals("none") ? 0 : integer(value));
    }

    /** Null stands for a range that is decided from the stack. */
    static @Nullable DynamicRange dynamicRange(String text) {
        Matcher range = match("auto|(linear)|" + NUMBER + " *(?:dB)?", text, "auto, linear or a number of decibels");
        return range.group(1) != null
                ? DynamicRange.LINEAR
                : range.group(2) == null ? null : new DynamicRange(number(range.group(2)));
    }

    /** Here a comma parts the numbers, so a fraction needs a point. */
    static List<MaskPolygon> polygons(String text) {
        return text.equalsIgnoreCase("none")
                ? List.of()
                : Arrays.stream(text.split("/", -1))
                        .map(polygon ->
                                MaskPolygon.of(Arrays.stream(polygon.strip().split("\\s*,\\s*|\\s+", -1))
                                        .mapToDouble(Values::number)
                                        .toArray()))
                        .toList();
    }

    static Selection.Region region(String text) {
        Matcher box = match("(\\d+),(\\d+),(\\d+),(\\d+)", text, "X,Y,WIDTH,HEIGHT in whole pixels");
        return new Selection.Region(
                integer(box.group(1)), integer(box.group(2)), integer(box.group(3)), integer(box.group(4)));
    }

    static Selection.Frames frames(String text) {
        Matcher range = match("(\\d+)[-:](\\d+)", text, "FIRST-LAST, counted from 0");
        return new Selection.Frames(integer(range.group(1)), integer(range.group(2)));
    }

    static Shard shard(String text) {
        Matcher shard = match("(\\d+)/(\\d+)", text, "I/N, such as 3/20");
        return new Shard(integer(shard.group(1)), integer(shard.group(2)));
    }

    private static double millimetres(String value, String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "m" -> number(value) * 1000;
            case "cm" -> number(value) * 10;
            case "mm" -> number(value);
            case "nm" -> number(value) / 1e6;
            default -> number(value) / 1000;
        };
    }

    private static Matcher match(String pattern, String text, String expected) {
        Matcher matcher = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text.strip());
        if (!matcher.matches()) {
            throw new InputException("\"" + text + "\" is not " + expected + ".");
        }
        return matcher;
    }
}
