package unravel.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.notices;
import static unravel.io.Patterns.refusal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.open.StackFiles;
import unravel.io.project.StackReference.StackFile;

class OmeFilesTest {
    private static final float[][] FRAMES = Patterns.frames(1, 0);
    private static final String SPLIT = image(5, run(0, 3, "a.ome.tif") + run(3, 2, "a_1.ome.tif"));

    @TempDir
    Path folder;

    private static String ome(String attributes, String content) {
        return "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06' " + attributes + ">" + content
                + "</OME>";
    }

    private static String image(int frames, String content) {
        return "<Image><Pixels DimensionOrder='XYCZT' SizeC='1' SizeZ='1' SizeT='" + frames + "'>" + content
                + "</Pixels></Image>";
    }

    private static String run(int first, int count, String file) {
        return "<TiffData FirstT='" + first + "' IFD='0' PlaneCount='" + count + "'><UUID FileName='" + file + "'>id-"
                + file + "</UUID></TiffData>";
    }

    private Path write(String name, String xml, int from, int to) throws IOException {
        return TiffSamples.write(folder.resolve(name), xml, Arrays.copyOfRange(FRAMES, from, to));
    }

    @Test
    void aSplitRecordingIsOneStackFromEitherFileAndOneBlockOfItsFolder() throws IOException {
        Path first = write("a.ome.tif", ome("", SPLIT), 0, 3);
        Path second = write("a_1.ome.tif", ome("", SPLIT), 3, 5);

        assertIsPattern(load(first));
        assertIsPattern(load(second));
        assertThat(notices(first)).isEmpty();
        assertThat(StackFiles.blocks(folder)).containsExactly(first);
        assertThat(StackFiles.blocks(List.of(first, second))).containsExactly(first);
    }

    @Test
    void aChangeToALaterFileIsNoticedAndAFingerprintOfTheFirstFileAloneStillMatches() throws IOException {
        Path first = write("a.ome.tif", ome("", SPLIT), 0, 3);
        StackFile firstAlone = StackFile.of(first);
        write("a_1.ome.tif", ome("", SPLIT), 3, 5);
        StackFile both = StackFile.of(first);
        assertThat(firstAlone.isIntact()).isTrue();
        assertThat(both.isIntact()).isTrue();

        Path second = write("a_1.ome.tif", ome("", SPLIT), 1, 3);
        assertThat(both.isIntact()).isFalse();
        Files.delete(second);
        assertThat(both.isIntact()).isFalse();
    }

    @Test
    void theDescriptionMayLieInACompanionFile() throws IOException {
        Files.writeString(folder.resolve("a.companion.ome"), ome("", SPLIT));
        String reference = ome("", "<BinaryOnly MetadataFile='a.companion.ome'/>");
        write("a.ome.tif", reference, 0, 3);
        Path second = write("a_1.ome.tif", reference, 3, 5);
        assertIsPattern(load(second));

        Files.writeString(folder.resolve("a.companion.ome"), ome("", SPLIT), StandardCharsets.UTF_16);
        assertIsPattern(load(second));
        Files.writeString(folder.resolve("a.companion.ome"), "");
        assertThat(refusal(second)).contains("a.companion.ome");
    }

    @Test
    void theFileOfOnePositionGivesThatPosition() throws IOException {
        String xml = ome("", image(5, run(0, 5, "Pos0.ome.tif")) + image(5, run(0, 5, "Pos1.ome.tif")));
        TiffSamples.write(folder.resolve("Pos0.ome.tif"), xml, Patterns.frames(1, 9));
        Path second = write("Pos1.ome.tif", xml, 0, 5);

        assertIsPattern(load(second));
        assertThat(StackFiles.blocks(folder)).hasSize(2);
        assertThat(refusal(Files.move(second, folder.resolve("renamed.tif")))).contains("renamed", "Pos0.ome.tif");
    }

    @Test
    void aMissingFileIsNamedAndAForeignOneIsRefused() throws IOException {
        Path first = write("a.ome.tif", ome("", SPLIT), 0, 3);
        assertThat(load(first).frameCount()).isEqualTo(3);
        assertThat(notices(first).toString()).contains("a_1.ome.tif", "3 of the 5 frames");

        write("a_1.ome.tif", ome("UUID='another'", SPLIT), 3, 5);
        assertThat(refusal(first)).contains("a_1.ome.tif", "another recording");
    }

    @Test
    void aFileInAnotherFolderIsNotOpened() throws IOException {
        write("outside.tif", "", 3, 5);
        Files.createDirectory(folder.resolve("inner"));
        String xml = ome("", image(5, run(0, 3, "a.ome.tif") + run(3, 2, "../outside.tif")));

        assertThat(load(write("inner/a.ome.tif", xml, 0, 3)).frameCount()).isEqualTo(3);
    }

    @Test
    void planesMayLieOutOfOrderInARenamedFile() throws IOException {
        String xml = ome(
                "",
                image(
                        2,
                        "<TiffData FirstT='0' IFD='1'><UUID FileName='old.tif'>x</UUID></TiffData><TiffData FirstT='1' IFD='0'><UUID FileName='old.tif'>x</UUID></TiffData>"));
        assertThat(load(write("new.tif", xml, 0, 2)).real()).isDeepEqualTo(new float[][] {FRAMES[1], FRAMES[0]});
    }

    @Test
    void framesThatTheTimeStampsShowToBeLostAreEmpty() throws IOException {
        StringBuilder planes = new StringBuilder();
        int[] milliseconds = {0, 20, 40, 100, 120};
        for (int frame = 0; frame < 5; frame++) {
            planes.append("<Plane TheT='" + frame + "' DeltaT='" + milliseconds[frame] + "' DeltaTUnit='ms'/>");
        }
        Path file = write("gap.ome.tif", ome("", image(5, planes.toString())), 0, 5);
        Stack stack = load(file);

        assertThat(stack.frameCount()).isEqualTo(7);
        assertThat(stack.real()[4][0]).isNaN();
        assertThat(stack.real()[5]).isEqualTo(FRAMES[3]);
        assertThat(stack.calibration().frameRateHz()).isEqualTo(50);
        assertThat(notices(file)).singleElement().asString().contains("time stamps", "2 frames were lost (3-4)");
    }
}
