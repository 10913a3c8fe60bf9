package unravel.io.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.notices;
import static unravel.io.Patterns.refusal;
import static unravel.io.Patterns.resource;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.SampleType;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.support.Workers;

/** Lossy, tinted videos and DICOM clips, in which a spot moves by 1.5 pixels in each acquired frame. */
class ClipsTest {
    @TempDir
    Path folder;

    static List<Path> clips() throws IOException {
        return Patterns.filesIn("clips");
    }

    /** Every frame that is not empty has the spot where it belongs. */
    private static void assertSpotMoves(Stack stack) {
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            float[] row = Arrays.copyOfRange(stack.real()[frame], 16 * 48, 17 * 48);
            double mass = 0;
            double moment = 0;
            for (int column = 0; column < row.length; column++) {
                double above = Math.max(0, row[column] - 1.5 * stack.real()[frame][0]);
                mass += above;
                moment += above * column;
            }
            if (!Double.isNaN(mass)) {
                assertThat(moment / mass).as("frame %d", frame).isCloseTo(6 + 1.5 * frame, within(0.3));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("clips")
    void framesComeAsBrightnessInTheOrderAndAtTheRateAcquired(Path file) {
        Stack stack = load(file);

        assertThat(stack.frameCount()).isEqualTo(file.toString().endsWith(".dcm") ? 6 : 24);
        assertThat(stack.calibration().frameRateHz()).isCloseTo(25, within(0.1));
        assertSpotMoves(stack);
        assertThat(notices(file).toString()).contains("tint").doesNotContain("Quill");
    }

    /** The background is 50 of 255, tinted by the powers 0.7, 1 and 1.8. */
    @ParameterizedTest
    @MethodSource("clips")
    void eachColourIsDecoded(Path file) {
        double[] powers = {0.7, 1, 1.8};
        for (int colour = 0; colour < 3; colour++) {
            try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS.withChannel(colour))) {
                float[] frame = Stack.load(stack, 0, 1).real()[0];
                double white = stack.description().sampleType() == SampleType.UINT16 ? 65_535 : 255;
                double mean = 0;
                for (int i = 0; i < 200; i++) {
                    mean += frame[i] / white / 200;
                }
                assertThat(mean).isCloseTo(Math.pow(50 / 255.0, powers[colour]), within(0.012));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reordered.mp4", "reordered.avi", "hevc-10-bit.mov", "each-twice.mp4", "motion-jpeg.avi"})
    void seekingGivesTheSameFramesAsPlaying(String name) {
        Stack played = load(resource("clips/" + name));
        try (OpenStack stack = StackFiles.open(resource("clips/" + name), ReadOptions.DEFAULTS)) {
            new Random(1)
                    .ints(40, 0, 24)
                    .forEach(frame ->
                            assertThat(Stack.load(stack, frame, 1).real()[0]).isEqualTo(played.real()[frame]));
        }
    }

    @Test
    void droppedFramesAreEmptyAndAnEvenVideoGetsNoWarning() {
        assertThat(load(resource("clips/three-lost.mp4")).real()[11][0]).isNaN();
        assertThat(notices(resource("clips/three-lost.mp4")).toString()).contains("3 frames were lost (10-12)");
        assertThat(notices(resource("clips/25-in-30.mp4")).toString())
                .contains("5 of the 29")
                .doesNotContain("Warning");
        assertThat(notices(resource("clips/reordered.avi"))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reordered.mp4", "motion-jpeg.avi"})
    void aVideoThatBreaksOffGivesItsWholeFrames(String name) throws IOException {
        byte[] whole = Files.readAllBytes(resource("clips/" + name));
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length * 4 / 5));

        assertThat(load(file).frameCount()).isBetween(8, 22);
        assertSpotMoves(load(file));
        assertThat(notices(file).toString()).contains("of the 24 frames");
    }

    @Test
    void openingTellsHowFarItIsAndCanBeStopped() {
        List<Path> clip = List.of(resource("clips/reordered.mp4"));
        Workers whole = Workers.everyCore();
        StackFiles.openFirstReadable(clip, ReadOptions.DEFAULTS, whole).close();
        assertThat(whole.headway().share()).isEqualTo(1);

        Workers stopped = Workers.everyCore();
        stopped.cancellation().request();
        assertThatThrownBy(() -> StackFiles.openFirstReadable(clip, ReadOptions.DEFAULTS, stopped))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void anotherCodecIsRefusedByName() {
        assertThat(refusal(resource("odd/other-codec.avi"))).contains("flv1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ffconcat version 1.0\nfile real.mp4\n",
                "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nreal.mp4\n"
            })
    void aPlaylistIsNotFollowedWhateverItIsDressedAs(String playlist) throws IOException {
        Files.copy(resource("clips/reordered.mp4"), folder.resolve("real.mp4"));
        for (String disguise : List.of("", "RIFF\0\0\0\0AVI \n", "\0\0\0\bfree\n")) {
            Path file =
                    Files.write(folder.resolve("list.mp4"), (disguise + playlist).getBytes(StandardCharsets.US_ASCII));
            assertThat(refusal(file)).containsAnyOf("despite its name", "damaged", "no video");
        }
    }
}
