package unravel.io.stack;

import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.BytesImageInput;
import unravel.io.bytes.Refusal;

/** Decodes single pictures with ImageIO, within the limits, and refusing damage that its readers only warn of. */
public final class Pictures {
    private Pictures() {}

    /** What to take from a reader. */
    @FunctionalInterface
    public interface Decoding<T> {
        T from(ImageReader reader) throws IOException;
    }

    /** Whether the file starts as a PNG, JPEG or BMP does. */
    public static boolean recognises(Bytes file) throws IOException {
        return file.holds(0, "\u0089PNG", "\u00ff\u00d8\u00ff") || (file.holds(0, "BM") && file.holds(6, "\0\0\0\0"));
    }

    /** With Java's own readers, since the plug-in that serves lossless JPEG would hide damage in the other kinds. */
    public static <T> T decode(Bytes picture, Decoding<T> decoding) throws IOException {
        for (Iterator<ImageReader> readers = ImageIO.getImageReaders(new BytesImageInput(picture));
                readers.hasNext(); ) {
            ImageReader reader = readers.next();
            if (reader.getClass().getModule().equals(ImageIO.class.getModule())) {
                return decode(picture, reader, decoding);
            }
            reader.dispose();
        }
        throw Refusal.damaged("a picture's header is unreadable");
    }

    /** Disposes of the reader. */
    public static <T> T decode(Bytes picture, ImageReader reader, Decoding<T> decoding) throws IOException {
        // The JPEG reader only warns of a file that is cut short, and fills the rest with grey.
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.contains("Truncated")
                    || warning.contains("Premature")
                    || (warning.contains("Corrupt") && !warning.contains("extraneous"))) {
                throw new IllegalStateException(warning);
            }
        });
        try {
            reader.setInput(new BytesImageInput(picture), true, true);
            Limits.checkFrame(reader.getWidth(0), reader.getHeight(0));
            return decoding.from(reader);
        } catch (Refusal named) {
            throw named;
        } catch (IOException | RuntimeException failure) {
            throw new Refusal("it is damaged or cut short", failure);
        } finally {
            reader.dispose();
        }
    }
}
