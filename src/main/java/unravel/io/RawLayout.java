package unravel.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;
import unravel.support.Numbers;

/**
 * The shape of a file that has no header of its own: frame after frame, row after row.
 *
 * @param frames null for as many as the file holds
 * @param complex each pixel is a real part followed by an imaginary part
 * @param headerBytes what to skip at the start
 */
public record RawLayout(
        int width,
        int height,
        @Nullable Integer frames,
        SampleType type,
        boolean complex,
        boolean bigEndian,
        int headerBytes) {
    /** The syntax of {@link #parse}. */
    public static final String SYNTAX = "WIDTHxHEIGHT[xFRAMES]:TYPE[:complex][:big-endian][:skip=BYTES]";

    public RawLayout {
        if (width < 1 || height < 1 || (frames != null && frames < 1) || headerBytes < 0) {
            throw new InputException("A raw file needs a width, height and frame count of at least 1, "
                    + "and a header of 0 bytes or more.");
        }
    }

    /** Reads text such as {@code 118x78x800:float32:complex}. */
    public static RawLayout parse(String text) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split("\\s*:\\s*", -1);
        String[] shape = parts[0].split("[x×]", -1);
        if (parts.length < 2 || shape.length < 2 || shape.length > 3) {
            throw unknown(text);
        }
        boolean complex = false;
        boolean bigEndian = false;
        int skip = 0;
        for (int i = 2; i < parts.length; i++) {
            if (parts[i].equals("complex")) {
                complex = true;
            } else if (parts[i].equals("big-endian") || parts[i].equals("little-endian")) {
                bigEndian = parts[i].equals("big-endian");
            } else if (parts[i].startsWith("skip=")) {
                skip = Numbers.parseWhole("The raw header's size", parts[i].substring("skip=".length()));
            } else {
                throw unknown(text);
            }
        }
        return new RawLayout(
                Numbers.parseWhole("The raw width", shape[0]),
                Numbers.parseWhole("The raw height", shape[1]),
                shape.length == 3 ? Numbers.parseWhole("The raw frame count", shape[2]) : null,
                type(parts[1]),
                complex,
                bigEndian,
                skip);
    }

    /** The text that {@link #parse} reads back. */
    public String text() {
        return width + "x" + height + (frames == null ? "" : "x" + frames) + ":" + type.key()
                + (complex ? ":complex" : "") + (bigEndian ? ":big-endian" : "")
                + (headerBytes == 0 ? "" : ":skip=" + headerBytes);
    }

    private static SampleType type(String key) {
        return Arrays.stream(SampleType.values())
                .filter(type -> type.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new InputException("The raw type must be one of "
                        + Arrays.stream(SampleType.values())
                                .map(SampleType::key)
                                .collect(Collectors.joining(", "))
                        + ", not \"" + key + "\"."));
    }

    private static InputException unknown(String text) {
        return new InputException("A raw layout is " + SYNTAX + ", such as 118x78x800:float32, not \"" + text + "\".");
    }
}
