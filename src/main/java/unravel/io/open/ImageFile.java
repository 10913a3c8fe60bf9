package unravel.io.open;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Pictures;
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
        if (TiffFile.READER.probe().recognises(file)) {
            return tiff(new TiffPages(file), calibrated);
        } else if (Pictures.recognises(file)) {
            return picture(Pictures.decode(file, reader -> reader.read(0)));
        }
        throw new Refusal(file.size() == 0 ? "it is empty" : "it is not a TIFF, PNG, JPEG or BMP image");
    }

    private static ImageFile tiff(TiffPages pages, boolean calibrated) throws IOException {
        if (TiffFile.holdsSeveral(pages)) {
            throw new Refusal("it holds several images, unlike the other files");
        }
        TiffPage page = pages.page(0);
        return new ImageFile(
                page.width(),
                page.height(),
                pages.colours(),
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
}
