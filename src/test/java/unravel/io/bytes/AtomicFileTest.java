package unravel.io.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import unravel.support.InputException;

class AtomicFileTest {
    @TempDir
    Path folder;

    private void assertFailureLosesNothing(IOException failure, String advice) throws IOException {
        Path file = Files.writeString(folder.resolve("tracks.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw failure;
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("tracks.csv", advice);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("tracks.csv");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndGivesAdvice() throws IOException {
        assertFailureLosesNothing(new IOException("No space left on device"), "the disk is full");
        assertFailureLosesNothing(new AccessDeniedException("draft"), "choose another folder");
    }

    @Test
    void aPlaceThatCannotTakeTheFileIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> AtomicFile.writeText(folder.resolve("absent/a.csv"), ""))
                .hasMessageContaining("folder does not exist");
        assertThatThrownBy(() -> AtomicFile.writeText(folder, "")).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> AtomicFile.createFolder(file)).hasMessageContaining("not a folder");
        assertThatThrownBy(() -> AtomicFile.createFolder(file.resolve("below"))).isInstanceOf(InputException.class);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAndLinksAreAsAfterAnOrdinaryWrite() throws IOException {
        Path file = folder.resolve("new");
        AtomicFile.writeText(file, "first");
        assertThat(Files.getPosixFilePermissions(file))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("ordinary"))));

        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.writeText(link, "second");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("second");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
    }
}
