package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.io.Patterns.FRAMES;
import static unravel.io.Patterns.HEIGHT;
import static unravel.io.Patterns.WIDTH;
import static unravel.io.Patterns.assertIsPattern;
import static unravel.io.Patterns.load;
import static unravel.io.Patterns.numpy;
import static unravel.io.Patterns.question;
import static unravel.io.Patterns.refusal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.UnpackedBytes;
import unravel.io.stack.AmbiguousFileException;
import unravel.io.stack.AmbiguousFileException.Question;
import unravel.support.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** MAT, NumPy and raw files, and what becomes of unusual values. */
class ArrayFilesTest {
    @TempDir
    Path folder;

    private Path mat(MatFile content, ByteOrder order, int deflateLevel) throws IOException {
        Path file = folder.resolve("stack.mat");
        try (Sink sink = Sinks.newStreamingFile(file.toFile()).order(order)) {
            Mat5.newWriter(sink).setDeflateLevel(deflateLevel).writeMat(content);
        }
        return file;
    }

    /** Time is the last axis, and the pattern is repeated along any between. */
    private static Matrix matrix(MatlabType type, int... shape) {
        Matrix matrix = Mat5.newMatrix(shape, type);
        int count = matrix.getNumElements();
        for (int i = 0; i < count; i++) {
            matrix.setDouble(i, Patterns.value(i / (count / FRAMES), i % HEIGHT, i / HEIGHT % WIDTH));
        }
        return matrix;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void bigEndianMatWithAStackInACell(int deflateLevel) throws IOException {
        MatFile content = Mat5.newMatFile()
                .addArray("title", Mat5.newString("kidney"))
                .addArray(
                        "runs",
                        Mat5.newCell(1, 2)
                                .set(0, Mat5.newScalar(3))
                                .set(1, matrix(MatlabType.Int16, HEIGHT, WIDTH, FRAMES)));
        Path file = mat(content, ByteOrder.BIG_ENDIAN, deflateLevel);

        assertIsPattern(load(file));
        assertIsPattern(load(file, ReadOptions.DEFAULTS.withVariable("runs{2}")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aMatlabMovieOfGreysNeedsNoAnswer(int colours) throws IOException {
        MatFile content = Mat5.newMatFile().addArray("film", matrix(MatlabType.UInt8, HEIGHT, WIDTH, colours, FRAMES));
        assertIsPattern(load(mat(content, ByteOrder.LITTLE_ENDIAN, 1)));
    }

    @Test
    void aMatWithoutAStackSaysWhatItHolds() throws IOException {
        MatFile content = Mat5.newMatFile().addArray("speeds", Mat5.newMatrix(1, 5));
        assertThat(refusal(mat(content, ByteOrder.LITTLE_ENDIAN, 0))).contains("no stack", "speeds (1 x 5)");
    }

    @Test
    void aShapeThatSpeaksAgainstTheConventionIsAskedAbout() throws IOException {
        Path file = numpy(folder.resolve("from-matlab.npy"), "6, 8, 100", new double[4800]);
        AmbiguousFileException question = question(file, ReadOptions.DEFAULTS);

        assertThat(question.question()).isEqualTo(Question.AXES);
        assertThat(question).hasMessageContaining("--axes yxt (100 frames of 6 rows by 8 columns)");
        assertThat(load(file, ReadOptions.DEFAULTS.withAxes("YXT")).frameCount())
                .isEqualTo(100);
    }

    @Test
    void aVolumeInTimeAsksForItsAxesAndThenItsSlice() throws IOException {
        double[] values = new double[6 * 7 * 8 * 9];
        Arrays.setAll(values, i -> i);
        Path file = numpy(folder.resolve("volume.npy"), "6, 7, 8, 9", values);
        ReadOptions volume = ReadOptions.DEFAULTS.withAxes("tzyx");

        assertThat(question(file, ReadOptions.DEFAULTS)).hasMessageContaining("--axes tzyx");
        assertThat(question(file, volume).question()).isEqualTo(Question.SLICE);
        assertThat(load(file, volume.withSlice(2)).real()[3][10]).isEqualTo((3 * 7 + 2) * 72 + 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2000000000, 2000000000, 2000000000", "9, 99999999999999, 9", "100000, 8000, 8000"})
    void aHeaderThatClaimsTooMuchIsRefusedBeforeAnythingIsAllocated(String shape) throws IOException {
        assertThat(refusal(numpy(folder.resolve("vast.npy"), shape, 1, 2))).containsAnyOf("limit", "cut short");
    }

    @ParameterizedTest
    @CsvSource({"'5, 18, 21, 2', 1", "'5, 2, 18, 21', 378", "'2, 5, 18, 21', 1890"})
    void anAxisOfTwoWithBothSignsIsIAndQ(String shape, int stride) throws IOException {
        double[] values =
                new Random(1).doubles(2 * FRAMES * HEIGHT * WIDTH, -1, 1).toArray();
        Path file = numpy(folder.resolve("pairs.npy"), shape, values);
        Stack stack = load(file);

        assertThat(stack.real()[0][0]).isEqualTo((float) values[0]);
        assertThat(stack.imaginary()[0][0]).isEqualTo((float) values[stride]);
        assertThat(stack.imaginary()[4][377]).isEqualTo((float) values[values.length - 1]);
        assertThat(Patterns.notices(file)).singleElement().asString().contains("Assumed", "I and Q");
        assertThat(load(file, ReadOptions.DEFAULTS.withChannel(1)).real()).isDeepEqualTo(stack.imaginary());
    }

    @Test
    void anyAxisOfTwoOrAnyTwoVariablesCanBeNamedAsIAndQ() {
        ReadOptions none = ReadOptions.DEFAULTS;
        for (Stack stack : List.of(
                load(Patterns.resource("stacks/second-channel.npy"), none.withAxes("tyxq")),
                load(Patterns.resource("stacks/second-variable.mat"), none.withVariable("before+after")))) {
            assertThat(stack.real()).isDeepEqualTo(Patterns.frames(1, 1));
            assertThat(stack.imaginary()).isDeepEqualTo(Patterns.frames(1, 0));
        }
        assertIsPattern(load(Patterns.resource("stacks/complex-apart.mat"), none.withVariable("IData")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "v110"})
    void unwrittenChunksHoldTheFillValueAndUnwrittenLastFramesAreNotRead(String version) {
        Path file = Patterns.resource("odd/unwritten-" + version + ".h5");
        float[][] expected = Patterns.frames(1, 0);
        for (int row = 0; row < FRAMES * HEIGHT; row++) {
            Arrays.fill(expected[row / HEIGHT], row % HEIGHT * WIDTH, row % HEIGHT * WIDTH + 7, 9);
        }
        assertThat(load(file).real()).isDeepEqualTo(expected);
        assertThat(Patterns.notices(file).toString()).contains("never written", "5 of the 8 frames");
    }

    @Test
    void anHdf5ArrayThatIsKeptInAnotherFileIsNotFetched() throws IOException {
        Files.write(folder.resolve("private.bin"), new byte[FRAMES * HEIGHT * WIDTH]);
        Path file = Files.copy(Patterns.resource("odd/kept-elsewhere.h5"), folder.resolve("frames.h5"));
        assertThat(refusal(file)).contains("other files");
    }

    @Test
    void oneFrameOrNoFiniteValueIsRefused() throws IOException {
        Path file = folder.resolve("few.npy");
        assertThat(refusal(numpy(file, "1, 2, 2", 1, 2, 3, 4))).contains("at least two frames");
        assertThat(refusal(numpy(file, "2, 2", 1, 2, 3, 4))).contains("not a stack");
        assertThat(refusal(numpy(file, "2, 1, 1", Double.NaN, Double.POSITIVE_INFINITY)))
                .contains("no finite value");
    }

    @Test
    void nanPassesAndInfinityBecomesNan() throws IOException {
        double none = Double.NaN;
        Stack stack = load(numpy(folder.resolve("gaps.npy"), "5, 1, 1", none, 7, 1 / -0.0, none, 1 / 0.0));
        assertThat(Arrays.stream(stack.real()).map(frame -> frame[0]))
                .containsExactly(Float.NaN, 7f, Float.NaN, Float.NaN, Float.NaN);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-30, 1e30, 1e300})
    void valuesBeyondAFloatAreScaled(double unit) throws IOException {
        Stack stack = load(numpy(folder.resolve("far.npy"), "2, 1, 2", unit, -2 * unit, 0, 3 * unit));

        assertThat(stack.real()[1][1]).isBetween(1f, 2f);
        assertThat(stack.real()[0][1] * stack.valueScale() / unit).isCloseTo(-2, within(1e-6));
    }

    @Test
    void smallVariationsOnAVastLevelSurvive() throws IOException {
        Path file = numpy(folder.resolve("level.npy"), "2, 1, 2", 4e9, 4e9 + 1, 4e9 + 2, 4e9 + 7);
        try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            assertThat(Stack.load(stack, 0, 1).real()[0][1]
                            + stack.description().valueOffset())
                    .isEqualTo(4e9 + 1);
        }
    }

    @Test
    void aRawFileAsksForItsLayoutAndMustFitIt() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(10 + 4 * WIDTH * HEIGHT * FRAMES).position(10);
        for (int i = 0; i < WIDTH * HEIGHT * FRAMES; i++) {
            int value = Patterns.value(i / WIDTH / HEIGHT, i % HEIGHT, i / HEIGHT % WIDTH);
            bytes.putShort((short) value).putShort((short) -value);
        }
        Path file = Files.write(folder.resolve("scan.bin"), bytes.array());
        RawLayout layout = RawLayout.parse("21x18:int16:complex:big-endian:skip=10");
        Stack stack = load(file, ReadOptions.DEFAULTS.withRaw(layout).withAxes("txy"));

        assertIsPattern(stack);
        assertThat(stack.imaginary()).isDeepEqualTo(Patterns.frames(-1, 0));
        assertThat(RawLayout.parse(layout.text())).isEqualTo(layout);
        assertThat(question(file, ReadOptions.DEFAULTS)).hasMessageContaining("--raw");
        assertThat(refusal(file, ReadOptions.DEFAULTS.withRaw(RawLayout.parse("22x18:int16"))))
                .contains("not a whole number of frames");
        assertThat(refusal(file, ReadOptions.DEFAULTS.withRaw(RawLayout.parse("21x18x4:int32:skip=10"))))
                .contains("not 4 frames");
        assertThat(refusal(file, ReadOptions.DEFAULTS.withRaw(RawLayout.parse("99999x99999:int16"))))
                .contains("limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "21x18", "21:uint8", "0x18:uint8", "21x18:double", "21x18:uint8:swapped", "axb:uint8"})
    void aMalformedRawLayoutIsRefused(String text) {
        assertThatThrownBy(() -> RawLayout.parse(text)).isInstanceOf(InputException.class);
    }

    @Test
    void whatIsTooLargeForMemoryIsUnpackedToDisk() throws IOException {
        byte[] content = new byte[600_000];
        new Random(1).nextBytes(content);
        try (Bytes bytes = UnpackedBytes.onDisk(new ByteArrayInputStream(content), content.length)) {
            assertThat(bytes.buffer(262_000, 338_000, ByteOrder.BIG_ENDIAN).array())
                    .isEqualTo(Arrays.copyOfRange(content, 262_000, 600_000));
        }
        assertThatThrownBy(() -> UnpackedBytes.onDisk(new ByteArrayInputStream(content), content.length + 1))
                .isInstanceOf(EOFException.class);
    }
}
