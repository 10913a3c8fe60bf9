package unravel.ui.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.pipeline.Blocks;
import unravel.pipeline.PartState.Status;
import unravel.settings.Settings;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

class QueuePanelTest extends ApplicationTest implements Messages, FileChoosers {
    private final WindowContext context = new WindowContext(this, this);
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private QueuePanel panel;

    @TempDir
    Path root;

    @Override
    public void start(Stage stage) {
        panel = new QueuePanel(context);
        stage.setScene(new Scene(panel, 800, 600));
        stage.show();
    }

    private void open(Path blocks) {
        Stack first = Stack.ofReal(Blocks.WIDTH, Blocks.HEIGHT, new float[30][0]);
        interact(() -> context.open(LoadedProject.unsolved(
                Recording.of("blocks", blocks, first, List.of()), null, List.of(), Settings.DEFAULTS)));
    }

    private Button button(String id) {
        return lookup(id).queryButton();
    }

    private List<PartList.Row> rows() {
        return lookup("#queue-parts").queryAs(PartList.class).getItems();
    }

    private static void await(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                120,
                TimeUnit.SECONDS,
                () -> WaitForAsyncUtils.asyncFx(condition).get());
    }

    @Test
    void aQueueGrowsTheTracksStopsResumesAndReportsABadBlock() throws IOException, TimeoutException {
        Path blocks = Blocks.folder(root, 8);
        Files.writeString(blocks.resolve("block3.tif"), "not an image");
        // Long enough to be under way still when Stop is pressed.
        Blocks.write(blocks.resolve("block2.tif"), 2, 1000);
        assertThat(button("#queue-start").isDisabled()).isTrue();
        assertThat(lookup("#queue-map").query().isVisible()).isFalse();
        open(blocks);
        List<Integer> counts = new CopyOnWriteArrayList<>();
        Button stop = button("#queue-stop");
        interact(() -> context.document.tracks().addListener((value, before, now) -> {
            counts.add(now.size());
            if (counts.size() == 1) {
                stop.fire();
            }
        }));

        clickOn("#queue-start");
        await(() -> panel.status().getValue().endsWith("stopped"));
        assertThat(context.running.get()).isFalse();
        assertThat(button("#queue-start").getText()).isEqualTo("Resume");

        clickOn("#queue-start");
        await(() -> panel.status().getValue().equals("7 of 8 blocks solved, 1 failed"));
        await(() -> !panel.busy().getValue());
        assertThat(rows().get(0).status()).isEqualTo(Status.RESTORED);
        assertThat(rows().get(2).problem()).contains("block3.tif");
        assertThat(counts).isSorted().hasSizeGreaterThan(3);
        assertThat(context.document.tracks().get()).extracting(Track::block).containsOnly(0, 1, 3, 4, 5, 6, 7);
        assertThat(root.resolve("blocks-results/tracks.csv")).isNotEmptyFile();
        await(() -> lookup("#queue-map").query().isVisible());
        assertThat(errors).isEmpty();
    }

    @Test
    void aFolderThatCannotBeWrittenIsRefusedAndAnotherCanBeChosen() throws IOException, TimeoutException {
        open(Blocks.folder(root, 2));
        Files.writeString(root.resolve("blocks-results"), "a file");

        clickOn("#queue-start");
        await(() -> !errors.isEmpty());
        assertThat(errors.get(0)).contains("blocks-results");

        Files.writeString(Files.createDirectory(root.resolve("chosen")).resolve("tracks-napari.csv"), "mine");
        clickOn("#queue-change").clickOn("#queue-start");
        await(() -> panel.status().getValue().equals("2 of 2 blocks solved")
                && !panel.busy().getValue());
        assertThat(root.resolve("chosen/tracks.csv")).isNotEmptyFile();
        assertThat(root.resolve("chosen/earlier/tracks-napari.csv")).hasContent("mine");
        assertThat(notes).last().asString().contains("earlier", "tracks-napari.csv");
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public void error(String heading, String sentence) {
        errors.add(sentence);
    }

    @Override
    public Optional<String> ask(String heading, String sentence, List<String> answers) {
        return Optional.empty();
    }

    @Override
    public Optional<Path> folder(String title) {
        return Optional.of(root.resolve("chosen"));
    }

    @Override
    public Optional<Path> open(String title, Kind kind) {
        return Optional.empty();
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, Kind kind) {
        return Optional.empty();
    }
}
