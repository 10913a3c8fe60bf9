package unravel.io.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.support.InputException;
import unravel.support.Notice;

class FileSetTest {
    private static final String MANIFEST = ".unravel-test.list";

    @TempDir
    Path folder;

    private FileSet set;

    @BeforeEach
    void writeFirstSet() {
        set = new FileSet(folder, "test", List.of("main", "map", "export"));
        set.replace(writing("old", "main", "map", "export"));
    }

    @Test
    void aNewSetLeavesNothingOfTheOldAndTouchesNoOtherFile() throws IOException {
        Files.writeString(folder.resolve("notes"), "mine");
        set.check();

        assertThat(set.replace(writing("new", "main", "map"))).isEmpty();
        assertThat(contents()).containsOnlyKeys("main", "map", "notes", MANIFEST);
        assertThat(contents()).contains(entry("main", "new"), entry("map", "new"), entry("notes", "mine"));
    }

    @Test
    void changedFilesAreSetAsideAndNeverOverwriteThoseSetAsideBefore() throws IOException {
        Files.writeString(folder.resolve("map"), "odd");
        Files.writeString(folder.resolve("export"), "edited");
        List<Notice> notices = set.replace(writing("new", "main", "map"));
        Files.writeString(folder.resolve("export"), "again");
        set.replace(writing("newer", "main"));

        assertThat(notices).singleElement().extracting(Notice::text).asString().contains("earlier", "map, export");
        assertThat(folder.resolve("earlier/map")).hasContent("odd");
        assertThat(folder.resolve("earlier/export")).hasContent("edited");
        assertThat(folder.resolve("earlier-2/export")).hasContent("again");
        assertThat(folder.resolve("export")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\u00ff", "0 3 ../main\n0 3 main"})
    void withADamagedManifestNothingIsDeleted(String manifest) throws IOException {
        Files.writeString(folder.resolve(MANIFEST), manifest, StandardCharsets.ISO_8859_1);
        set.replace(writing("new", "main"));

        assertThat(folder.resolve("earlier").toFile().list()).containsExactlyInAnyOrder("main", "map", "export");
    }

    @Test
    void aFullDiskLeavesTheOldSetAndNamesTheFileAsTheUserKnowsIt() throws IOException {
        Map<String, String> before = contents();

        assertThatThrownBy(() -> set.replace(writing("new", "main")
                        .andThen(drafts -> AtomicFile.write(drafts.resolve("map"), out -> {
                            throw new IOException("No space left on device");
                        }))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(folder.resolve("map") + ": the disk is full");
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void aFailureAtAnyMoveIsRolledBack(int failing) throws IOException {
        Files.writeString(folder.resolve("export"), "edited");
        Map<String, String> before = contents();

        assertThatThrownBy(() -> set.replace(writing("new", "main", "map"), failingAt(move -> move == failing)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("in use");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void atNoMomentAreTwoSetsMixedOrIsTheMainFileThereWithoutTheRest() {
        AtomicInteger moments = new AtomicInteger();
        set.replace(writing("new", "main", "map", "export"), (from, to) -> {
            Files.move(from, to);
            Map<String, String> visible = contents();
            visible.keySet().retainAll(set.names());
            assertThat(visible.values().stream().distinct()).hasSizeLessThan(2);
            assertThat(!visible.containsKey("main") || visible.size() == 3).isTrue();
            moments.incrementAndGet();
        });

        assertThat(moments).hasValue(8);
    }

    @Test
    void whenRollingBackFailsTooTheOldFilesSurviveAndTheRefusalSaysWhere() throws IOException {
        assertThatThrownBy(() -> set.replace(writing("new", "main"), failingAt(move -> move >= 2)))
                .hasMessageContaining(folder.resolve(".unravel-staging-").toString());

        assertThat(contents().values()).filteredOn("old"::equals).hasSize(3);
    }

    @Test
    void aFolderWithAResultsNameIsRefusedBeforeAnyWork() throws IOException {
        Files.delete(folder.resolve("map"));
        Files.createDirectory(folder.resolve("map"));

        assertThatThrownBy(set::check).isInstanceOf(InputException.class).hasMessageContaining("map: it is a folder");
    }

    @Test
    void whatAKilledRunLeftIsDeletedButNotTheDraftsOfOneUnderWay() throws IOException {
        Path killed = Files.createDirectory(folder.resolve(".unravel-staging-1a"));
        Files.writeString(killed.resolve("main"), "half");
        Files.setLastModifiedTime(killed, FileTime.fromMillis(0));
        Path underWay = Files.createDirectory(folder.resolve(".unravel-staging-2b"));
        set.replace(writing("new", "main"));

        assertThat(killed).doesNotExist();
        assertThat(underWay).exists();
    }

    private static Consumer<Path> writing(String text, String... names) {
        return drafts -> Stream.of(names).forEach(name -> AtomicFile.writeText(drafts.resolve(name), text));
    }

    private static Staging.Mover failingAt(IntPredicate fails) {
        AtomicInteger moves = new AtomicInteger();
        return (from, to) -> {
            if (fails.test(moves.getAndIncrement())) {
                throw new IOException("It is in use");
            }
            Files.move(from, to);
        };
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> entries = Files.walk(folder)) {
            for (Path entry : entries.skip(1).toList()) {
                contents.put(
                        folder.relativize(entry).toString(), Files.isDirectory(entry) ? "" : Files.readString(entry));
            }
        }
        return contents;
    }
}
