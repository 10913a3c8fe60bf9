package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import unravel.pipeline.Blocks;

class PartialResultTest extends WindowFixture {

    @Test
    void theFirstBlockAloneIsMarkedUntilTheQueueHasSolvedThemAll() throws IOException {
        openFile(Blocks.folder(folder, 3));
        until(() -> desk.workspace.block().get() != null);
        runToTheEnd();
        assertThat(text("#partial")).isEqualTo("Partial result: 1 of 3 blocks");

        Path csv = folder.resolve("tracks.csv");
        user.files.add(csv);
        menu("Unravel table (CSV)…");
        menu("Save project");
        assertThat(user.questions).hasSize(2);
        assertThat(user.offeredNames).isEmpty();

        user.answers.add(Coverage.GO_ON);
        menu("Unravel table (CSV)…");
        until(() -> Files.exists(csv));
        menu("Save project");
        assertThat(user.offeredNames).containsExactly("blocks-tracks-partial.csv", "blocks-partial.unravel");

        click("#solve-all");
        click("#queue-start");
        until(() -> text("#status").equals("3 of 3 blocks solved"));
        menu("Save project");
        assertThat(text("#partial")).isEmpty();
        assertThat(user.offeredNames).endsWith("blocks.unravel");
        assertThat(user.questions).hasSize(3);
    }

    @Test
    void theFirstWindowOfALongStackIsMarked() {
        openFile(Blocks.write(folder.resolve("long.tif"), 1, 1030));
        until(() -> desk.workspace.block().get() != null);
        runToTheEnd();

        assertThat(text("#partial")).matches("Partial result: frames \\d to 5\\d\\d of 1030");
    }
}
