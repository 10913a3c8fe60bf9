package unravel.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.notices;
import static unravel.io.Patterns.question;
import static unravel.io.Patterns.refusal;
import static unravel.io.dicom.DicomSample.region;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.open.Fingerprint;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.settings.Selection.Region;

class DicomFileTest {
    private static final float[][] FRAMES = Patterns.frames(1, 0);

    @TempDir
    Path folder;

    private Path written(DicomSample sample) throws IOException {
        return sample.write(folder.resolve("IM1"));
    }

    @Test
    void theViewsOfTissueGiveThePixelSizeAndThePanesAndAStripDoesNot() throws IOException {
        Path file = written(DicomSample.of(FRAMES)
                .regions(region(4, 0.9, 0, 15, 40, 17), region(1, 0.01, 11, 2, 21, 14), region(1, 0.01, 0, 2, 10, 14)));
        try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            assertThat(stack.calibration()).isEqualTo(new Calibration(new Calibration.PixelSize(0.1, 0.2), null, null));
            assertThat(stack.panes()).containsExactly(new Region(0, 2, 11, 13), new Region(11, 2, 10, 13));
            assertThat(stack.notices()).isEmpty();
        }
    }

    @Test
    void aResizedImageAndViewsOfDifferentScalesHaveNoPixelSize() throws IOException {
        Path file = written(DicomSample.of(FRAMES).regions(region(1, 0.01, 0, 0, 41, 35)));
        assertThat(load(file).calibration().pixelSize()).isNull();
        assertThat(notices(file)).singleElement().asString().contains("resized", "--pixel-size");

        written(DicomSample.of(FRAMES).regions(region(1, 0.01, 0, 0, 9, 17), region(1, 0.02, 10, 0, 20, 17)));
        assertThat(load(file).calibration().pixelSize()).isNull();
        assertThat(notices(file)).singleElement().asString().contains("different scales");
    }

    @Test
    void aFrameTimeVectorHoldsIncrements() throws IOException {
        Stack stack = load(written(DicomSample.of(FRAMES).text(0x0018_1065, "0\\50\\50\\ 100\\5e1")));

        assertThat(stack.calibration().frameRateHz()).isEqualTo(20);
        assertThat(stack.real()[3][0]).isNaN();
        assertThat(stack.real()[4]).isEqualTo(FRAMES[3]);
    }

    @Test
    void aFileWithoutAPreambleIsReadAndASpeedOfPlaybackIsNot() throws IOException {
        Stack stack = load(written(DicomSample.of(FRAMES).without(0x0002_0010).text(0x0008_2144, "30")));
        assertIsPattern(stack);
        assertThat(stack.calibration()).isEqualTo(Calibration.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({
        "1.2.840.10008.1.2.4.90, JPEG 2000",
        "1.2.840.10008.1.2.4.80, JPEG-LS",
        "1.2.840.10008.1.2.4.102.1, H.264",
        "1.2.840.10008.1.2.1.99, Deflate",
        "1.3.46.20240229, private encoding"
    })
    void otherEncodingsAreRefusedByName(String syntax, String name) throws IOException {
        assertThat(refusal(written(DicomSample.of(FRAMES).text(0x0002_0010, syntax))))
                .contains(name)
                .doesNotContain("20240229");
    }

    @Test
    void claimsAreCheckedAndNoValueIsQuoted() throws IOException {
        assertThat(refusal(written(DicomSample.of(FRAMES).word(0x0028_0010, 65_535))))
                .contains("limit");
        assertThat(refusal(written(DicomSample.of(FRAMES).text(0x0028_0008, "2000000000"))))
                .contains("limit");
        assertThat(refusal(written(DicomSample.of(FRAMES).word(0x0028_0011, 20))))
                .contains("do not match");
        assertThat(refusal(written(DicomSample.of(FRAMES).text(0x0028_0004, "QUILL"))))
                .doesNotContain("QUILL");
        assertThat(notices(written(DicomSample.of(FRAMES).text(0x0028_0008, "8")))
                        .toString())
                .contains("5 of the 8");
    }

    @Test
    void singleFramesAreOrderedByTheirNumbersAndTimedByTheirClocks() throws IOException {
        String[] times = {"235959.92", "235959.96", "000000", "000000.04", "000000.08"};
        for (int frame = 0; frame < FRAMES.length; frame++) {
            DicomSample.of(FRAMES[frame])
                    .text(0x0020_0013, String.valueOf(frame + 8))
                    .text(0x0008_0033, times[frame])
                    .write(folder.resolve("1.2." + 3 * frame % 5));
        }
        DicomSample.of(FRAMES[0]).without(0x7fe0_0010).write(folder.resolve("DICOMDIR"));
        Files.writeString(folder.resolve("README"), "A viewer is on the disc.");

        assertThat(StackFiles.blocks(folder)).containsExactly(folder);
        assertIsPattern(load(folder));
        assertThat(load(folder).calibration().frameRateHz()).isEqualTo(25);
        assertThat(Fingerprint.of(folder)).startsWith("5-");
    }

    @Test
    void seriesAreNotMixedAndAMissingFileIsAGap() throws IOException {
        for (int frame : new int[] {0, 1, 3, 4}) {
            for (int series = 0; series < 2; series++) {
                DicomSample.of(Patterns.frames(1, 1 - series)[frame])
                        .text(0x0020_000e, "1.2.20240229." + series)
                        .text(0x0020_0013, String.valueOf(frame))
                        .write(folder.resolve(frame + "-" + series + ".dcm"));
            }
        }
        assertThat(question(folder, ReadOptions.DEFAULTS))
                .hasMessageContaining("series 1")
                .hasMessageNotContaining("20240229");
        Stack second = load(folder, ReadOptions.DEFAULTS.withVariable("1"));
        assertThat(second.real()[2][0]).isNaN();
        assertThat(second.real()[3]).isEqualTo(FRAMES[3]);
    }

    @Test
    void severalClipsInAFolderAreItsBlocks() throws IOException {
        Path first = DicomSample.of(FRAMES).write(folder.resolve("IM2"));
        Path second = DicomSample.of(FRAMES).write(folder.resolve("IM10"));
        DicomSample.of(FRAMES[0]).write(folder.resolve("IM3"));
        assertThat(StackFiles.blocks(folder)).containsExactly(first, second);
    }
}
