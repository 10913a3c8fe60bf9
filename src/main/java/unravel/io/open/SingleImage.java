package unravel.io.open;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Pictures;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredStack;
import unravel.io.tiff.TiffFile;
import unravel.io.tiff.TiffPages;
import unravel.settings.MaskImage;
import unravel.settings.MeasuredPsf;
import unravel.support.InputException;

/** Reads a file that holds one image: a measured PSF, or a mask. */
public final class SingleImage {
    public static final List<String> ENDINGS = List.of("tif", "tiff", "png", "bmp", "npy", "mat");

    private record Image(int width, int height, double[] real, double @Nullable [] imaginary) {}

    private SingleImage() {}

    public static MeasuredPsf psf(Path file) {
        return read(file, image -> {
            double[] imaginary = image.imaginary;
            double largest = DoubleStream.concat(
                            Arrays.stream(image.real),
                            imaginary == null ? DoubleStream.empty() : Arrays.stream(imaginary))
                    .map(Math::abs)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            // Only the shape matters, and a float cannot hold every double.
            double unit = largest > 0 ? largest : 1;
            return new MeasuredPsf(
                    image.width,
                    image.height,
                    floats(image.real, value -> value / unit),
                    imaginary == null ? null : floats(imaginary, value -> value / unit));
        });
    }

    /** Pixels that are zero or NaN are left out. */
    public static MaskImage mask(Path file) {
        return read(file, image -> {
            if (image.imaginary != null) {
                throw new InputException("A mask image must be real, and this one is complex.");
            }
            return MaskImage.of(image.width, image.height, floats(image.real, Math::signum));
        });
    }

    private static <T> T read(Path file, Function<Image, T> meaning) {
        ReadRequest request = ReadRequest.forImage(file);
        try {
            try {
                return meaning.apply(image(request.closeWithStack(FileBytes.open(file)), request));
            } finally {
                request.closeAll();
            }
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        } catch (InputException unfit) {
            throw FileErrors.reading(file, unfit);
        } catch (OutOfMemoryError failure) {
            throw FileErrors.outOfMemory(file, failure);
        }
    }

    private static Image image(Bytes file, ReadRequest request) throws IOException {
        boolean tiff = TiffFile.READER.probe().recognises(file);
        if (tiff && TiffFile.holdsSeveral(new TiffPages(file))) {
            throw new Refusal("it holds several images, and one is needed");
        }
        if (tiff || Pictures.recognises(file)) {
            return brightness(ImageFile.of(file, false));
        }
        StackReader reader = Readers.recognising(file);
        if (reader == null) {
            throw new Refusal("it is not a TIFF, PNG, NumPy or MAT file");
        }
        StoredStack stored = reader.opening().open(file, request);
        if (stored.frameCount() != 1) {
            throw new Refusal("it holds " + stored.frameCount() + " images, and one is needed");
        }
        double[] real = new double[stored.width() * stored.height()];
        double[] imaginary = stored.complex() ? new double[real.length] : null;
        stored.planes().read(0, real, imaginary);
        return new Image(stored.width(), stored.height(), real, imaginary);
    }

    /** The sum of the colours, so that a mask may be painted in any. */
    private static Image brightness(ImageFile file) throws IOException {
        double[] sum = new double[file.width() * file.height()];
        double[] values = new double[sum.length];
        for (int colour = 0; colour < Math.min(3, file.colours()); colour++) {
            file.pixels().read(colour, values);
            Arrays.setAll(sum, i -> sum[i] + values[i]);
        }
        return new Image(file.width(), file.height(), sum, null);
    }

    private static float[] floats(double[] values, DoubleUnaryOperator change) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) change.applyAsDouble(values[i]);
        }
        return floats;
    }
}
