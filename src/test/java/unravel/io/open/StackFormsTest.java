package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.question;
import static unravel.io.Patterns.refusal;
import static unravel.io.Patterns.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.stack.AmbiguousFileException;
import unravel.io.stack.AmbiguousFileException.Answer;

/** Files written by other programs. */
class StackFormsTest {
    @TempDir
    Path folder;

    static List<Path> plainStacks() throws IOException {
        return Patterns.stacks().stream()
                .filter(file -> !file.getFileName().toString().startsWith("second"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("plainStacks")
    void everyFormGivesTheSamePixels(Path file) {
        String name = file.getFileName().toString();
        Stack stack = load(file);

        assertThat(stack.width()).isEqualTo(Patterns.WIDTH);
        assertThat(stack.real()).isDeepEqualTo(Patterns.frames(1, name.contains("signed") ? -60 : 0));
        assertThat(Patterns.notices(file)).isEmpty();
        assertThat(stack.isComplex()).isEqualTo(name.contains("complex"));
        if (stack.isComplex()) {
            assertThat(stack.imaginary()).isDeepEqualTo(Patterns.frames(-1, 0));
        }
    }

    @ParameterizedTest
    @MethodSource("plainStacks")
    void framesComeInAnyOrderAndFromAnyThread(Path file) {
        Stack inOrder = load(file);
        try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            IntStream.of(4, 0, 3, 3, 1, 2, 0)
                    .parallel()
                    .forEach(frame ->
                            assertThat(Stack.load(stack, frame, 1).real()[0]).isEqualTo(inOrder.real()[frame]));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "second-channel.ome.tif    | --channel 0 (DAPI) or --channel 1 (GFP).",
                "second-channel-shaped.tif | --channel 0 or --channel 1.",
                "second-channel.npy        | --channel 0 or --channel 1.",
                "second-series.ome.tif     | --variable 1 for series 1",
                "second-variable.mat       | --variable before (18 x 21 x 5) or --variable after (18 x 21 x 5)."
            })
    void anAmbiguousFileNamesItsChoices(String name, String advice) {
        Path file = resource("stacks/" + name);
        AmbiguousFileException question = question(file, ReadOptions.DEFAULTS);

        assertThat(question).hasMessageContaining(name).hasMessageContaining(advice);
        assertIsPattern(load(file, question.answers().get(1).options()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "calibrated.ome.tif",
                "complex-compressed.mat",
                "complex-chunked-v73.mat",
                "with-true-positions.mat"
            })
    void calibrationIsReadWithBothSidesOfAPixel(String name) {
        Double wavelength = name.endsWith(".mat") ? 0.1 : null;
        assertThat(load(resource("stacks/" + name)).calibration())
                .isEqualTo(new Calibration(new Calibration.PixelSize(0.1, 0.05), 1000.0, wavelength));
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-directory.tif", "grey-as-rgb.tif", "nested.mat", "signed-c-order.npy"})
    void calibrationIsNeverInvented(String name) {
        assertThat(load(resource("stacks/" + name)).calibration()).isEqualTo(Calibration.UNKNOWN);
    }

    @Test
    void anOptionThatDoesNotFitIsRefusedRatherThanIgnored() {
        Path tiff = resource("stacks/one-directory.tif");
        ReadOptions none = ReadOptions.DEFAULTS;

        assertThat(refusal(tiff, none.withChannel(1))).contains("no channel 1");
        assertThat(refusal(tiff, none.withSlice(2))).contains("no slice 2");
        assertThat(refusal(tiff, none.withVariable("IQ"))).contains("--variable");
        assertThat(refusal(tiff, none.withAxes("yxt"))).contains("--axes");
        assertThat(refusal(resource("stacks/nested.mat"), none.withVariable("frames")))
                .contains("scan.frames");
        assertThat(refusal(resource("stacks/nested.mat"), none.withAxes("yxct")))
                .contains("18 x 21 x 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"signed-c-order.npy", "complex-fortran-order.npy", "complex-chunked-v73.mat"})
    void everyAxisOrderIsATransposition(String name) {
        Path file = resource("stacks/" + name);
        Stack usual = load(file);
        List<Answer> orders;
        try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            orders = stack.description().axisOrders();
        }
        assertThat(orders).hasSize(6);
        String usualAxes = orders.get(0).options().axes();
        for (Answer order : orders) {
            Stack turned = load(file, order.options());
            for (int frame = 0; frame < Patterns.FRAMES; frame++) {
                for (int i = 0; i < usual.width() * usual.height(); i++) {
                    int[] place = {frame, i / usual.width(), i % usual.width()};
                    int[] moved = new int[3];
                    for (int axis = 0; axis < 3; axis++) {
                        moved["tyx".indexOf(order.options().axes().charAt(axis))] =
                                place["tyx".indexOf(usualAxes.charAt(axis))];
                    }
                    assertThat(turned.real()[moved[0]][moved[1] * turned.width() + moved[2]])
                            .isEqualTo(usual.real()[frame][i]);
                }
            }
        }
    }

    @Test
    void contentDecidesAndNamesMayHoldAnything() throws IOException {
        assertIsPattern(load(Files.copy(resource("stacks/contiguous-v73.mat"), folder.resolve("a #1 [50%] 'b'.TIFF"))));
    }

    @Test
    void anInterruptedReaderDoesNotCloseTheStackForOthers() {
        try (OpenStack stack = StackFiles.open(resource("stacks/one-directory.tif"), ReadOptions.DEFAULTS)) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(() -> Stack.load(stack, 0, 1)).isInstanceOf(CancellationException.class);
            } finally {
                Thread.interrupted();
            }
            assertIsPattern(Stack.load(stack, 0, Patterns.FRAMES));
        }
    }

    @Test
    void whatIsNoStackIsRefusedWithItsCause() throws IOException {
        assertThat(refusal(folder.resolve("absent.tif"))).contains("no such file");
        assertThat(refusal(Files.createFile(folder.resolve("empty.tif")))).contains("empty");
        assertThat(refusal(Files.writeString(folder.resolve("table.tif"), "x,y\n1,2\n")))
                .contains("not a TIFF");
        assertThat(refusal(Files.writeString(folder.resolve("film.wmv"), "RIFF")))
                .contains("not a DICOM, TIFF, MAT", "--raw");
        assertThat(refusal(Files.createDirectory(folder.resolve("nothing")))).contains("neither numbered images");
    }
}
