package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.io.Patterns.FRAMES;
import static unravel.io.Patterns.HEIGHT;
import static unravel.io.Patterns.WIDTH;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.question;
import static unravel.io.Patterns.refusal;
import static unravel.io.Patterns.resource;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.io.Patterns;
import unravel.io.ReadOptions;

class FolderTest {
    @TempDir
    Path folder;

    /** Numbers run from 8 to 12, so that alphabetical order would be wrong. */
    private void images(String prefix, String suffix, int type, int offset) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
            for (int band = 0; band < image.getRaster().getNumBands(); band++) {
                image.getRaster().setSamples(0, 0, WIDTH, HEIGHT, band, Patterns.frames(1, offset)[frame]);
            }
            Path file = folder.resolve(prefix + (frame + 8) + suffix);
            assertThat(ImageIO.write(image, Folder.ending(file), file.toFile())).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({".png, 10", ".PNG, 11", ".png, 6", ".bmp, 5", ".tif, 11"})
    void numberedImagesAreOneStackAndStrayFilesAreIgnored(String ending, int imageType) throws IOException {
        images("run3_frame", ending, imageType, 0);
        Files.writeString(folder.resolve("notes.txt"), "kidney");
        Files.writeString(folder.resolve("._run3_frame8" + ending), "left by macOS");
        Files.writeString(folder.resolve("parameters.mat"), "");
        Files.copy(folder.resolve("run3_frame8" + ending), folder.resolve("mask" + ending));

        assertThat(StackFiles.blocks(folder)).containsExactly(folder);
        assertThat(StackFiles.blocks(folder)).containsExactly(folder);
        assertIsPattern(load(folder));
    }

    @ParameterizedTest
    @CsvSource({"t, _c1.png, t, _c2.png", "green, .png, red, .png"})
    void twoSeriesInOneFolderAreNotMixed(String prefix, String suffix, String otherPrefix, String otherSuffix)
            throws IOException {
        images(prefix, suffix, BufferedImage.TYPE_BYTE_GRAY, 1);
        images(otherPrefix, otherSuffix, BufferedImage.TYPE_BYTE_GRAY, 0);

        assertIsPattern(load(
                folder, question(folder, ReadOptions.DEFAULTS).answers().get(1).options()));
    }

    @Test
    void aMissingDamagedOrOddImageIsNamed() throws IOException {
        images("frame", ".png", BufferedImage.TYPE_BYTE_GRAY, 0);
        Path tenth = folder.resolve("frame10.png");

        Files.write(tenth, Arrays.copyOf(Files.readAllBytes(tenth), 60));
        assertThat(refusal(folder)).contains("frame10.png", "cut short");
        ImageIO.write(new BufferedImage(HEIGHT, WIDTH, BufferedImage.TYPE_BYTE_GRAY), "png", tenth.toFile());
        assertThat(refusal(folder)).contains("frame10.png", "18 x 21");
        Files.delete(tenth);
        assertThat(refusal(folder)).contains("between frame9.png and frame11.png");
    }

    @Test
    void aJpegThatIsCutShortIsNotFilledWithGrey() throws IOException {
        images("frame", ".jpg", BufferedImage.TYPE_BYTE_GRAY, 0);
        assertThat(load(folder).frameCount()).isEqualTo(FRAMES);
        byte[] bytes = Files.readAllBytes(folder.resolve("frame9.jpg"));
        Files.write(folder.resolve("frame9.jpg"), Arrays.copyOf(bytes, bytes.length - 40));

        assertThat(refusal(folder)).contains("frame9.jpg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nested.mat", "one-directory.tif", "signed-c-order.npy"})
    void blockFilesAreAnAcquisitionInNaturalOrder(String sample) throws IOException {
        String ending = "." + Folder.ending(Path.of(sample));
        images("preview", ".png", BufferedImage.TYPE_BYTE_GRAY, 0);
        Files.writeString(folder.resolve("block1" + ending), "damaged");
        Files.copy(resource("stacks/" + sample), folder.resolve("block10" + ending));
        Files.copy(resource("stacks/" + sample), folder.resolve("Block2" + ending));

        assertThat(StackFiles.blocks(folder))
                .extracting(Folder::name)
                .containsExactly("block1" + ending, "Block2" + ending, "block10" + ending);
        assertThat(refusal(folder)).contains("acquisition");
    }
}
