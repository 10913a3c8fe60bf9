package unravel.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.io.Patterns.FRAMES;
import static unravel.io.Patterns.HEIGHT;
import static unravel.io.Patterns.WIDTH;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.question;
import static unravel.io.Patterns.refusal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.bytes.Refusal;

class TiffFileTest {
    private static final Calibration OBLONG = new Calibration(new Calibration.PixelSize(0.05, 0.08), 500.0, null);

    @TempDir
    Path folder;

    private Path saved(ImagePlus image) {
        Path file = folder.resolve("imagej.tif");
        assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
        return file;
    }

    private Path written() {
        Path file = folder.resolve("written.tif");
        TiffWriter.writeStack(file, new Stack(WIDTH, HEIGHT, Patterns.frames(1, 0), null, OBLONG, 1));
        return file;
    }

    @Test
    void imageJsCalibrationIsReadButNotItsSpeedOfPlayback() {
        ImageStack slices = new ImageStack(WIDTH, HEIGHT);
        for (float[] frame : Patterns.frames(1, 0)) {
            slices.addSlice("", frame);
        }
        ImagePlus image = new ImagePlus("", slices);
        image.getCalibration().setUnit("\u00b5m");
        image.getCalibration().pixelWidth = 50;
        image.getCalibration().pixelHeight = 80;
        image.getCalibration().fps = 7;
        assertIsPattern(load(saved(image)));
        assertThat(load(saved(image)).calibration()).isEqualTo(new Calibration(OBLONG.pixelSize(), null, null));

        image.getCalibration().frameInterval = 2;
        image.getCalibration().setTimeUnit("ms");
        assertThat(load(saved(image)).calibration()).isEqualTo(OBLONG);

        image.getCalibration().setUnit("inch");
        assertThat(load(saved(image)).calibration().pixelSize()).isNull();
    }

    @Test
    void aHyperstackAsksForItsSliceAndChannel() {
        ImageStack planes = new ImageStack(WIDTH, HEIGHT);
        for (int plane = 0; plane < 6 * FRAMES; plane++) {
            planes.addSlice("", Patterns.frames(1, plane % 6 - 5)[plane / 6]);
        }
        ImagePlus image = new ImagePlus("", planes);
        image.setDimensions(2, 3, FRAMES);
        Path file = saved(image);

        ReadOptions slice =
                question(file, ReadOptions.DEFAULTS).answers().get(2).options();
        assertIsPattern(load(file, question(file, slice).answers().get(1).options()));
    }

    @Test
    void aWrittenStackOpensInImageJAndHere() {
        ImagePlus image = new Opener().openImage(written().toString());

        assertThat(image.getNFrames()).isEqualTo(FRAMES);
        assertThat((float[]) image.getStack().getPixels(FRAMES)).isEqualTo(Patterns.frames(1, 0)[FRAMES - 1]);
        assertThat(image.getCalibration().pixelHeight).isCloseTo(80, within(1e-9));
        assertThat(image.getCalibration().frameInterval).isEqualTo(0.002);
        assertIsPattern(load(written()));
        assertThat(load(written()).calibration()).isEqualTo(OBLONG);
    }

    @Test
    void pagesThatDifferAreRefused() throws IOException {
        Path file = folder.resolve("uneven.tif");
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int width : new int[] {4, 4, 6}) {
                BufferedImage page = new BufferedImage(width, 24 / width, BufferedImage.TYPE_BYTE_GRAY);
                writer.writeToSequence(new IIOImage(page, null, null), null);
            }
            writer.endWriteSequence();
        }
        assertThat(refusal(file)).contains("pages differ", "page 3 has 6 x 4");
    }

    @Test
    void aVastPageACircleAndALostLinkAreRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(written());
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int first = fields.getInt(4);
        int directory = (bytes.length - first) / FRAMES;
        int lastLink = bytes.length - directory + 2 + 12 * fields.getShort(first);
        Path file = folder.resolve("patched.tif");

        fields.putInt(lastLink, first);
        assertThat(refusal(Files.write(file, bytes))).contains("circle");
        fields.putInt(lastLink - directory, 0);
        assertThat(Patterns.notices(Files.write(file, bytes)))
                .singleElement()
                .asString()
                .contains("4 of the 5 frames");
        fields.putInt(first + 10, 2_000_000_000);
        assertThat(refusal(Files.write(file, bytes))).contains("limit");
    }

    @Test
    void anOmeDescriptionCannotPullInAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String xml = "<!DOCTYPE OME [<!ENTITY other SYSTEM \"" + other.toUri() + "\">]>"
                + "<OME><Image><Pixels><TiffData><UUID>&other;</UUID></TiffData></Pixels></Image></OME>";

        assertThatThrownBy(() -> OmeDescription.parse(xml))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("not valid XML");
    }

    @Test
    void anImageJFileThatBreaksOffGivesItsWholeFrames() throws IOException {
        ImageStack slices = new ImageStack(WIDTH, HEIGHT);
        for (float[] frame : Patterns.frames(1, 0)) {
            slices.addSlice("", frame);
        }
        Path file = saved(new ImagePlus("", slices));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 4 * 4 * WIDTH * HEIGHT));

        assertThat(load(file).real()).isDeepEqualTo(Arrays.copyOf(Patterns.frames(1, 0), 3));
        assertThat(Patterns.notices(file)).singleElement().asString().contains("Warning", "3 of the 5 frames");
    }

    @Test
    void bioFormatsStatesItsPixelsPerCentimetreBesideAnImageJDescription() throws IOException {
        Path file =
                TiffSamples.write(folder.resolve("exported.tif"), "ImageJ=\nimages=5\nframes=5", Patterns.frames(1, 0));
        assertThat(load(file).calibration().pixelSize()).isEqualTo(new Calibration.PixelSize(0.05, 0.05));
    }

    @Test
    void aTintedPaletteInAnyOrderGivesBrightness() {
        float[] frame =
                load(Patterns.resource("odd/tinted-shuffled-palette.tif")).real()[2];
        for (int i = 0; i < frame.length; i++) {
            int grey = Patterns.value(2, i / WIDTH, i % WIDTH);
            assertThat(frame[i]).isCloseTo((0.299f * 1.5f + 0.587f + 0.114f / 2) * grey, within(0.5f));
        }
    }
}
