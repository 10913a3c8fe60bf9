package unravel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import unravel.imaging.Stack;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.stack.AmbiguousFileException;
import unravel.support.InputException;

/** The stack that the readers' tests store in every form, and ways to read it back. */
public final class Patterns {
    public static final int FRAMES = 5;
    public static final int HEIGHT = 18;
    public static final int WIDTH = 21;

    private Patterns() {}

    public static int value(int frame, int row, int column) {
        return (37 * frame + 11 * row + 3 * column) % 120;
    }

    /** The pattern times a gain, plus an offset. */
    public static float[][] frames(int gain, int offset) {
        float[][] frames = new float[FRAMES][WIDTH * HEIGHT];
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                frames[frame][i] = gain * value(frame, i / WIDTH, i % WIDTH) + offset;
            }
        }
        return frames;
    }

    public static Path resource(String name) {
        try {
            return Path.of(Patterns.class.getResource(name).toURI());
        } catch (URISyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public static List<Path> stacks() throws IOException {
        return filesIn("stacks");
    }

    public static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(resource(folder))) {
            return files.sorted().toList();
        }
    }

    public static Stack load(Path path, ReadOptions options) {
        try (OpenStack stack = StackFiles.open(path, options)) {
            return Stack.load(stack, 0, stack.frameCount());
        }
    }

    public static Stack load(Path path) {
        return load(path, ReadOptions.DEFAULTS);
    }

    /** Each notice as it is shown, such as "Warning: The file…". */
    public static List<String> notices(Path path) {
        try (OpenStack stack = StackFiles.open(path, ReadOptions.DEFAULTS)) {
            return stack.notices().stream()
                    .map(notice -> notice.kind().label() + ": " + notice.text())
                    .toList();
        }
    }

    public static void assertIsPattern(Stack stack) {
        assertThat(stack.width()).isEqualTo(WIDTH);
        assertThat(stack.real()).isDeepEqualTo(frames(1, 0));
    }

    public static String refusal(Path path) {
        return refusal(path, ReadOptions.DEFAULTS);
    }

    public static String refusal(Path path, ReadOptions options) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> load(path, options));
        assertThat(refusal)
                .isNotNull()
                .hasMessageStartingWith("Cannot read " + path)
                .hasMessageEndingWith(".");
        return refusal.getMessage();
    }

    public static AmbiguousFileException question(Path path, ReadOptions options) {
        AmbiguousFileException question = catchThrowableOfType(AmbiguousFileException.class, () -> load(path, options));
        assertThat(question).isNotNull();
        return question;
    }

    /** Writes doubles as a NumPy array in C order, with whatever shape is claimed. */
    public static Path numpy(Path file, String shape, double... values) throws IOException {
        byte[] header = ("{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer bytes =
                ByteBuffer.allocate(10 + header.length + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
        bytes.putShort((short) header.length).put(header).asDoubleBuffer().put(values);
        return Files.write(file, bytes.array());
    }
}
