package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.io.ReadOptions;
import unravel.io.export.TrackFormat;
import unravel.io.project.ProjectFile;
import unravel.io.project.StackReference;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.support.Workers;

class ResultFolderTest {
    private static final Workers WORKERS = Workers.everyCore();

    @TempDir
    Path root;

    private Path stack;
    private Path out;

    @BeforeEach
    void writeStack() throws IOException {
        stack = Blocks.write(Files.createDirectory(root.resolve("study")).resolve("stack.tif"), 0, 30);
        out = root.resolve("study/out");
    }

    @Test
    void anEarlierRunsExportsGoWithIt() {
        ResultFolder first = new ResultFolder(out, EnumSet.of(TrackFormat.UNRAVEL, TrackFormat.NAPARI));
        QueueState state = solve(first, stack);
        first.write(state, WORKERS);
        assertThat(out.resolve("tracks-napari.csv")).exists();

        assertThat(plain(out).write(state, WORKERS).notices()).isEmpty();
        assertThat(out.toFile().list())
                .contains("tracks.csv", "flow.tif")
                .doesNotContain("tracks-napari.csv", "earlier", "parts");
    }

    @Test
    void theProjectFindsItsStackAfterBothHaveMoved() throws IOException {
        plain(out).write(solve(plain(out), stack), WORKERS);
        Path moved = Files.move(root.resolve("study"), root.resolve("moved"));

        StackReference found =
                ProjectFile.read(moved.resolve("out/result.unravel")).stack();
        assertThat(((StackReference.OnDisk) found).files().get(0).path()).isEqualTo(moved.resolve("stack.tif"));
    }

    @Test
    void aSolveThatCouldNotBeWrittenIsNotSolvedAgain() throws IOException {
        QueueState state = solve(plain(out), stack);
        Path obstacle = Files.createDirectory(out.resolve("speed.tif"));

        assertThatThrownBy(() -> plain(out).write(state, WORKERS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("speed.tif", "run it again");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("speed.tif", "parts");
        assertThatThrownBy(() -> solve(plain(out), stack)).hasMessageContaining("speed.tif");

        Files.delete(obstacle);
        QueueState resumed = solve(plain(out), stack);
        assertThat(resumed.count(PartState.Status.RESTORED)).isOne();
        assertThat(plain(out).write(resumed, WORKERS).tracks()).hasSize(1);
    }

    @Test
    void whenTheFolderTakesNothingTheTracksGoToATemporaryProject() throws IOException {
        Files.createDirectories(out.resolve("speed.tif"));
        Files.writeString(out.resolve("parts"), "in the way");
        QueueState state;
        try (Acquisition acquisition = open(stack)) {
            state = acquisition.run(out, Shard.ALL, now -> {}, WORKERS);
        }

        String refusal = catchThrowable(() -> plain(out).write(state, WORKERS)).getMessage();
        Path project = Path.of(refusal.replaceAll(".*kept in (.*): open.*", "$1"));
        assertThat(ProjectFile.read(project).tracks()).hasSize(1);
        Files.delete(project);
        Files.delete(project.getParent());
    }

    @Test
    void blocksGivenOneByOneCannotHaveTheirFolderSpoilt() throws IOException {
        Path blocks = Blocks.folder(root, 2);

        assertThatThrownBy(() -> solve(plain(blocks), tiffsIn(blocks))).hasMessageContaining("taken for more input");
        assertThat(blocks.toFile().list()).containsExactlyInAnyOrder("block1.tif", "block2.tif");
    }

    @Test
    void mapsBesideASingleStackAreNoInputLater() throws IOException {
        Path folder = stack.getParent();
        plain(folder).write(solve(plain(folder), stack), WORKERS);

        assertThat(tiffsIn(folder)).hasSize(5);
        assertThat(solve(plain(folder), tiffsIn(folder)).plan().blockCount()).isOne();
    }

    private static ResultFolder plain(Path folder) {
        return new ResultFolder(folder, EnumSet.of(TrackFormat.UNRAVEL));
    }

    private static Acquisition open(Path... stacks) {
        return Acquisition.open(List.of(stacks), ReadOptions.DEFAULTS, Settings.DEFAULTS);
    }

    private static QueueState solve(ResultFolder results, Path... stacks) {
        try (Acquisition acquisition = open(stacks)) {
            results.prepare(acquisition.plan());
            return acquisition.run(results.checkpointsOf(acquisition.plan()), Shard.ALL, now -> {}, WORKERS);
        }
    }

    private static Path[] tiffsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".tif")).toArray(Path[]::new);
        }
    }
}
