package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.cli.Typed.unravel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.io.project.ProjectFile;
import unravel.io.tiff.TiffWriter;
import unravel.pipeline.Blocks;
import unravel.support.Notice;

class NoticesTest {
    @TempDir
    Path folder;

    /** With a hot pixel at (25, 3), and frames of zeros. */
    private Path troubled(Path file, int seed, int... emptyFrames) {
        Stack stack = Patterns.load(Blocks.write(file, seed, 30));
        for (float[] frame : stack.real()) {
            frame[3 * Blocks.WIDTH + 25] += 300;
        }
        Arrays.stream(emptyFrames).forEach(frame -> Arrays.fill(stack.real()[frame], 0));
        TiffWriter.writeStack(file, stack);
        return file;
    }

    private static List<String> notices(String output) {
        return output.lines()
                .filter(line -> line.matches("(Left out|Assumed|Warning):.*"))
                .map(line -> line.replaceFirst(": +", ": "))
                .toList();
    }

    private static List<String> stored(Path results) {
        return ProjectFile.read(results.resolve("result.unravel")).result().allNotices().stream()
                .map(Notice::line)
                .toList();
    }

    @Test
    void aCleanStackGetsNone() {
        Typed run =
                unravel("reconstruct", Blocks.write(folder.resolve("a.tif"), 1, 30), "--out", folder.resolve("out"));

        assertThat(run.status()).isZero();
        assertThat(notices(run.err())).isEmpty();
    }

    @Test
    void infoTheRunAndTheProjectAgreeInTheWholeStacksNumbers() {
        Path stack = troubled(folder.resolve("a.tif"), 1, 17);
        Path out = folder.resolve("out");

        Typed info = unravel("info", stack, "--frames", "5-29", "--crop", "2,1,30,27");
        Typed run = unravel("reconstruct", stack, "--out", out, "--frames", "5-29", "--crop", "2,1,30,27");

        assertThat(notices(info.out())).hasSize(2).isEqualTo(notices(run.err())).isEqualTo(stored(out));
        assertThat(run.err()).contains("frame 17.", "(25, 3)", "Wrote 1 track ");
    }

    @Test
    void manyBlocksTellEachFindingOnceAlsoWhenResumedOrInShards() throws IOException {
        Path blocks = Files.createDirectories(folder.resolve("blocks"));
        troubled(blocks.resolve("b1.tif"), 1);
        troubled(blocks.resolve("b2.tif"), 2, 9);
        Path out = folder.resolve("out");
        Path shared = folder.resolve("shared");

        List<String> first =
                notices(unravel("reconstruct", blocks, "--out", out).err());
        Typed resumed = unravel("reconstruct", blocks, "--out", out);
        unravel("reconstruct", blocks, "--out", shared, "--shard", "1/2");
        Typed shard = unravel("reconstruct", blocks, "--out", shared, "--shard", "2/2");
        Typed merged = unravel("merge", shared, "--out", shared);

        assertThat(first)
                .hasSize(2)
                .isEqualTo(notices(resumed.err()))
                .isEqualTo(notices(merged.err()))
                .isEqualTo(stored(shared));
        assertThat(first.get(1)).contains("frame 9.").endsWith("[In b2.tif]");
        assertThat(shard.err()).contains("frame 9.");
    }
}
