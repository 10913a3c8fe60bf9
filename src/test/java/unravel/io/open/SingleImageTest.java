package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.tiff.TiffWriter;
import unravel.settings.MeasuredPsf;
import unravel.support.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

class SingleImageTest {
    private static final double[] VALUES = {0, 1, 0, 0, 2, 8, 4, 0, 0, 1, 0, 0};
    private static final float[] SHAPE = {0, 0.125f, 0, 0, 0.25f, 1, 0.5f, 0, 0, 0.125f, 0, 0};

    @TempDir
    Path folder;

    private Path mat(String... names) throws IOException {
        MatFile mat = Mat5.newMatFile();
        for (String name : names) {
            Matrix matrix = Mat5.newComplex(new int[] {3, 4}, MatlabType.Double);
            for (int i = 0; i < VALUES.length; i++) {
                matrix.setDouble(i / 4, i % 4, 1e-60 * VALUES[i]);
                matrix.setImaginaryDouble(i / 4, i % 4, -1e-60 * VALUES[i]);
            }
            mat.addArray(name, matrix);
        }
        Path file = folder.resolve("psf.mat");
        Mat5.writeToFile(mat.addArray("pitch", Mat5.newScalar(0.1)), file.toFile());
        return file;
    }

    @Test
    void aPsfIsTheSameFromEveryFormat() throws IOException {
        Path tiff = folder.resolve("psf.tif");
        TiffWriter.writeStack(tiff, Stack.ofReal(4, 3, new float[][] {SHAPE}));
        MeasuredPsf expected = new MeasuredPsf(4, 3, SHAPE, null);

        assertThat(SingleImage.psf(tiff)).isEqualTo(expected);
        assertThat(SingleImage.psf(Patterns.numpy(folder.resolve("psf.npy"), "3, 4", VALUES)))
                .isEqualTo(expected);
        assertThat(SingleImage.psf(Patterns.numpy(folder.resolve("one.npy"), "1, 3, 4", VALUES)))
                .isEqualTo(expected);
        MeasuredPsf complex = SingleImage.psf(mat("psf"));
        assertThat(complex.real()).containsExactly(SHAPE);
        assertThat(Objects.requireNonNull(complex.imaginary())[6]).isEqualTo(-0.5f);
    }

    @Test
    void aMaskMayBePaintedInAnyColour() throws IOException {
        BufferedImage image = new BufferedImage(5, 2, BufferedImage.TYPE_INT_RGB);
        image.setRGB(1, 0, 0x0000ff);
        image.setRGB(4, 1, 0x010000);
        Path file = folder.resolve("mask.png");
        ImageIO.write(image, "png", file.toFile());

        assertThat(SingleImage.mask(file).kept().stream()).containsExactly(1, 9);
    }

    @Test
    void whatIsNotOneUsableImageIsRefusedByName() throws IOException {
        Path stack = folder.resolve("stack.tif");
        TiffWriter.writeStack(stack, Stack.ofReal(4, 3, new float[][] {SHAPE, SHAPE}));
        Path blank = Patterns.numpy(folder.resolve("blank.npy"), "3, 4", new double[12]);
        Path cube = Patterns.numpy(folder.resolve("cube.npy"), "2, 3, 2", VALUES);
        Path two = mat("near", "far");

        assertThatThrownBy(() -> SingleImage.psf(stack)).hasMessageContainingAll("stack.tif", "several images");
        assertThatThrownBy(() -> SingleImage.psf(cube)).hasMessageContainingAll("cube.npy", "not one image");
        assertThatThrownBy(() -> SingleImage.psf(two)).hasMessageContainingAll("near", "far");
        assertThatThrownBy(() -> SingleImage.psf(blank)).hasMessageContainingAll("blank.npy", "must show a spot");
        assertThatThrownBy(() -> SingleImage.mask(blank)).hasMessageContaining("keeps nothing");
        assertThatThrownBy(() -> SingleImage.mask(folder.resolve("absent.png")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent.png");
    }
}
