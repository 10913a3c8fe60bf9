package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.SettingsFile;
import unravel.io.stack.AmbiguousFileException;
import unravel.support.InputException;
import unravel.support.Notice;

/** Seeded damage must end in the right content or a plain sentence, and never in another exception. */
class DamagedFilesTest {
    private static final int TRIALS = Integer.getInteger("unravel.damageTrials", 60);

    @TempDir
    Path folder;

    static List<Path> stacks() throws IOException {
        return Patterns.stacks();
    }

    static List<Path> stacksAndClips() throws IOException {
        return Stream.concat(Patterns.stacks().stream(), Patterns.filesIn("clips").stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void aStackThatIsCutShortIsRefusedOrGivesItsFirstFramesWithAWarning(Path file) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        float[][] expected = lastReading(file).real();
        Random random = new Random(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            int length = trial < 12 ? trial : random.nextInt(whole.length);
            attempt(file, Arrays.copyOf(whole, length), DamagedFilesTest::lastReading)
                    .ifPresent(stack -> {
                        assertThat(stack.real())
                                .as("cut to %d", length)
                                .isDeepEqualTo(Arrays.copyOf(expected, stack.real().length));
                        assertThat(stack.real().length == expected.length || stack.warned())
                                .as("cut to %d", length)
                                .isTrue();
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("stacksAndClips")
    void aCorruptStackIsRefusedOrRead(Path file) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            refused += attempt(file, corrupt(whole, random), DamagedFilesTest::lastReading)
                            .isEmpty()
                    ? 1
                    : 0;
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex-compressed.mat", "signed-64-deflate.tif", "signed-stored.npz"})
    void aChecksumCatchesAFlippedBitInCompressedPixels(String name) throws IOException {
        Path file = Patterns.resource("stacks/" + name);
        Outcome expected = lastReading(file);
        for (int at = 300; at < 400; at++) {
            byte[] bytes = Files.readAllBytes(file);
            bytes[at] ^= 4;
            attempt(file, bytes, DamagedFilesTest::lastReading)
                    .ifPresent(stack -> assertThat(stack.real()).isDeepEqualTo(expected.real()));
        }
    }

    @Test
    void aDamagedProjectIsRefusedOrUnchanged() throws IOException {
        Path file = Files.copy(Patterns.resource("version-1.unravel"), folder.resolve("whole.unravel"));
        byte[] whole = Files.readAllBytes(file);
        Project expected = ProjectFile.read(file);
        Random random = new Random(3);
        for (int trial = 0; trial < 4 * TRIALS; trial++) {
            byte[] bytes = trial % 2 == 0 ? corrupt(whole, random) : Arrays.copyOf(whole, random.nextInt(whole.length));
            attempt(file, bytes, ProjectFile::read)
                    .ifPresent(project -> assertThat(project)
                            .usingRecursiveComparison()
                            .withEqualsForType(Double::equals, Double.class)
                            .isEqualTo(expected));
        }
    }

    @Test
    void damagedSettingsAreRefusedOrRead() throws IOException {
        Path file = Patterns.resource("version-1.json");
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(4);
        for (int trial = 0; trial < 4 * TRIALS; trial++) {
            attempt(file, corrupt(whole, random), SettingsFile::read);
            assertThat(attempt(file, Arrays.copyOf(whole, random.nextInt(whole.length - 2)), SettingsFile::read))
                    .isEmpty();
        }
    }

    /** Headers lie near the ends, so most of the damage goes there. */
    private static byte[] corrupt(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int hit = random.nextInt(4); hit >= 0; hit--) {
            int reach = Math.min(bytes.length, 1 << (5 + random.nextInt(10)));
            int at = random.nextInt(4) > 0 ? random.nextInt(reach) : bytes.length - 1 - random.nextInt(reach);
            int[] values = {0, 0x7f, 0xff, random.nextInt(256), bytes[at] + 1};
            bytes[at] = (byte) values[random.nextInt(values.length)];
        }
        return bytes;
    }

    private <T> Optional<T> attempt(Path original, byte[] bytes, Function<Path, T> reader) throws IOException {
        // A new file each time, since Windows cannot replace one that a library has mapped.
        Path file = Files.write(
                Files.createTempFile(folder, "", original.getFileName().toString()), bytes);
        try {
            return Optional.of(reader.apply(file));
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .contains(file.getFileName().toString())
                    .doesNotContain("Exception", "java.", "not enough memory", "Quill", "774411", "20240229");
            return Optional.empty();
        } catch (RuntimeException crash) {
            return fail("A damaged " + original.getFileName() + " was not refused plainly", crash);
        }
    }

    private record Outcome(float[][] real, boolean warned) {}

    /** Gives every question its last answer. */
    private static Outcome lastReading(Path file) {
        ReadOptions options = ReadOptions.DEFAULTS;
        while (true) {
            try (OpenStack stack = StackFiles.open(file, options)) {
                return new Outcome(
                        Stack.load(stack, 0, stack.frameCount()).real(),
                        stack.notices().stream().anyMatch(notice -> notice.kind() == Notice.Kind.WARNING));
            } catch (AmbiguousFileException question) {
                if (question.answers().isEmpty()) {
                    throw question;
                }
                options = question.answers().get(question.answers().size() - 1).options();
            }
        }
    }
}
