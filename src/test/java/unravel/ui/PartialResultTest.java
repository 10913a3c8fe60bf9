package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.io.project.Result;
import unravel.pipeline.Blocks;
import unravel.settings.Settings;
import unravel.ui.model.Coverage;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

class PartialResultTest extends WindowFixture {

    @Test
    void theFirstBlockAloneIsMarkedUntilTheQueueHasSolvedThemAll() throws IOException {
        openFile(Blocks.folder(folder, 3));
        until(() -> context.prepared.block().get() != null);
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
    void aLongStackIsPartialUntilItsTracksReachBothEnds() {
        WindowContext headless = new WindowContext(user, user);
        Recording recording = Recording.of("long", null, Stack.ofReal(8, 8, new float[3000][0]), List.of());
        headless.open(LoadedProject.unsolved(recording, null, List.of(), Settings.DEFAULTS));
        Track early = SimulatedTracks.along(0, 10, 700, frame -> 4, frame -> 4);
        Track late = SimulatedTracks.along(1, 2900, 50, frame -> 4, frame -> 4);

        headless.showResult(Result.NONE.withTracks(List.of(early)));
        assertThat(headless.coverage.part().getValue()).isEqualTo("frames 10 to 709 of 3000");
        headless.showResult(Result.NONE.withTracks(List.of(late)));
        assertThat(headless.coverage.part().getValue()).isEqualTo("frames 2900 to 2949 of 3000");
        headless.showResult(Result.NONE.withTracks(List.of(early, late)));
        assertThat(headless.coverage.part().getValue()).isEmpty();
    }
}
