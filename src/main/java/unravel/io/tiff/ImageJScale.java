package unravel.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;

/**
 * The size that ImageJ gives a pixel, in the unit that it shows. That need not be our calibration: ImageJ keeps the
 * file's unit, believes a printer's resolution, and knows nothing of what the user entered here.
 */
public record ImageJScale(double pixelWidth, double pixelHeight, String unit) {
    public static final ImageJScale PIXELS = new ImageJScale(1, 1, "pixel");

    private static final int NO_UNIT = 1;
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;
    private static final double SCREEN_DOTS_PER_INCH = 72;

    /** Pixels when the size is not known. */
    public static ImageJScale inMicrometres(Calibration calibration) {
        Calibration.PixelSize size = calibration.pixelSize();
        return size == null ? PIXELS : new ImageJScale(1000 * size.xMm(), 1000 * size.yMm(), "micron");
    }

    /** Empty when the file is no TIFF. */
    public static Optional<ImageJScale> of(Path file) {
        try (Bytes bytes = FileBytes.open(file)) {
            return TiffFile.isTiff(bytes) ? Optional.of(of(new TiffPages(bytes))) : Optional.empty();
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        }
    }

    private static ImageJScale of(TiffPages pages) throws IOException {
        String description = pages.description();
        List<OmeImage> images = OmeDescription.of(description).images();
        if (!images.isEmpty()) {
            // Fiji leaves these to Bio-Formats.
            return inMicrometres(images.get(0).calibration());
        }
        TiffDirectory fields = pages.directory(0);
        double across = fields.ratio(TiffTag.X_RESOLUTION);
        double down = fields.ratio(TiffTag.Y_RESOLUTION);
        long code = fields.number(TiffTag.RESOLUTION_UNIT, 0);
        String stated = ImageJDescription.isOne(description) ? new ImageJDescription(description).unit() : "";
        String unit = stated.isEmpty() ? unitOf(code) : stated;
        boolean placeholder =
                code == INCH ? across == SCREEN_DOTS_PER_INCH : code == NO_UNIT && across == 1 && down == 1;
        if (unit.isEmpty() || !(across > 0 && down > 0) || (placeholder && stated.isEmpty())) {
            return PIXELS;
        }
        // ImageJ turns centimetres into micrometres when the pixels are small.
        double largest = description.startsWith("ImageJ") ? 0.0001 : 0.001;
        boolean converted = unit.equals("cm") ? 1 / across <= largest : code == CENTIMETRE && unit.equals("um");
        return converted
                ? new ImageJScale(10_000 / across, 10_000 / down, "micron")
                : new ImageJScale(1 / across, 1 / down, unit);
    }

    private static String unitOf(long code) {
        if (code == NO_UNIT) {
            return "unit";
        }
        if (code == INCH) {
            return "inch";
        }
        return code == CENTIMETRE ? "cm" : "";
    }
}
