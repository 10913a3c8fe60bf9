package unravel.io.open;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.BytesImageInput;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.tiff.TiffFile;
import unravel.io.tiff.TiffPage;
import unravel.io.tiff.TiffPages;

/** A file that holds one image: a frame in a folder. It can be read while its bytes are open. */
record ImageFile(int width, int height, int colours, SampleType type, Calibration calibration, Pixels pixels) {

    @FunctionalInterface
    interface Pixels {
        void read(int colour, double[] into) throws IOException;
    }

    /** {@code calibrated} asks for the calibration too, which can take longer to read than the pixels. */
    static ImageFile of(Bytes file, boolean calibrated) throws IOException {
        return switch (Signature.of(file)) {
            case TIFF -> tiff(new TiffPages(file), calibrated);
            case PICTURE -> picture(decode(file));
            default -> throw new Refusal("it is not a TIFF, PNG, JPEG or BMP image");
        };
    }

    private static ImageFile tiff(TiffPages pages, boolean calibrated) throws IOException {
        if (TiffFile.holdsSeveral(pages)) {
            throw new Refusal("it holds several images, unlike the other files");
        }
        TiffPage page = pages.page(0);
        return new ImageFile(
                page.width(),
                page.height(),
                page.colours(),
                page.type(),
                calibrated ? TiffFile.calibration(pages) : Calibration.UNKNOWN,
                (colour, into) -> pages.read(0, colour, into));
    }

    /** The raster is read directly, since Java's colour conversion would bend the values of a grey image. */
    private static ImageFile picture(BufferedImage image) {
        int width = image.getWidth();
        int height = image.getHeight();
        int colours = image.getColorModel().getNumColorComponents();
        SampleType type = image.getSampleModel().getSampleSize(0) > 8 ? SampleType.UINT16 : SampleType.UINT8;
        return new ImageFile(width, height, colours, type, Calibration.UNKNOWN, (colour, into) -> {
            if (image.getColorModel() instanceof IndexColorModel palette) {
                image.getRaster().getSamples(0, 0, width, height, 0, into);
                for (int i = 0; i < into.length; i++) {
                    into[i] = (palette.getRGB((int) into[i]) >> (16 - 8 * colour)) & 0xff;
                }
            } else {
                image.getRaster().getSamples(0, 0, width, height, colour, into);
            }
        });
    }

    private static BufferedImage decode(Bytes file) throws IOException {
        BytesImageInput input = new BytesImageInput(file);
        Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
        if (!readers.hasNext()) {
            throw Refusal.damaged("its header is unreadable");
        }
        ImageReader reader = readers.next();
        // The JPEG reader only warns of a file that is cut short, and fills the rest with grey.
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.contains("Truncated") || warning.contains("Corrupt") || warning.contains("Premature")) {
                throw new IllegalStateException(warning);
            }
        });
        try {
            reader.setInput(input, true, true);
            Limits.checkFrame(reader.getWidth(0), reader.getHeight(0));
            return reader.read(0);
        } catch (Refusal tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException failure) {
            throw new Refusal("it is damaged or cut short", failure);
        } finally {
            reader.dispose();
        }
    }
}
