package unravel.ui.open;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Scene;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;
import unravel.figure.Ground;
import unravel.io.Patterns;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;

class OpenDialogTest extends ApplicationTest {
    private final List<ReadOptions> chosen = new CopyOnWriteArrayList<>();
    private Stage owner;

    @TempDir
    Path folder;

    @Override
    public void start(Stage stage) {
        owner = stage;
        stage.setScene(new Scene(new Pane(), 1000, 700));
        stage.show();
    }

    private void ask(Path file, ReadOptions present) {
        interact(() -> OpenDialog.ask(owner, new SimpleObjectProperty<>(Ground.LIGHT), file, present, chosen::add));
    }

    private static void await(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                60, TimeUnit.SECONDS, () -> WaitForAsyncUtils.asyncFx(condition).get());
    }

    private void awaitText(String id, String part) throws TimeoutException {
        await(() -> lookup(id).queryLabeled().getText().contains(part));
    }

    @Test
    void theStackAndItsAxesAreChosenWithAPreview() throws TimeoutException {
        Path file = Patterns.resource("stacks/second-variable.mat");
        ask(file, ReadOptions.DEFAULTS);
        awaitText("#open-summary", "5 frames, 21 pixels wide and 18 high");

        clickOn("#open-axes").clickOn("tyx (18 frames of 21 rows by 5 columns)");
        awaitText("#open-summary", "18 frames");
        clickOn("#open-axes").clickOn("yxt (5 frames of 18 rows by 21 columns)");
        awaitText("#open-summary", "5 frames");
        clickOn("#open-variable").clickOn("after (18 x 21 x 5)");
        awaitText("#open-summary", "5 frames");
        clickOn("#open-confirm");

        assertThat(chosen).containsExactly(ReadOptions.DEFAULTS.withVariable("after"));
        Patterns.assertIsPattern(Patterns.load(file, chosen.get(0)));
    }

    @Test
    void aRawFileOpensOnlyOnceItsLayoutFits() throws IOException, TimeoutException {
        ask(Files.write(folder.resolve("scan.raw"), new byte[4 * 7 * 5 * 3]), ReadOptions.DEFAULTS);
        await(() -> lookup("#open-width").tryQuery().isPresent());
        assertThat(lookup("#open-confirm").query().isDisabled()).isTrue();

        clickOn("#open-width").write("7").clickOn("#open-height").write("4");
        awaitText("#open-complaint", "not a whole number of frames");
        assertThat(lookup("#open-confirm").query().isDisabled()).isTrue();
        eraseText(1).write("5");
        awaitText("#open-summary", "3 frames");
        clickOn("#open-type").clickOn("16-bit unsigned");
        awaitText("#open-summary", "6 frames");
        clickOn("#open-confirm");

        assertThat(chosen).containsExactly(ReadOptions.DEFAULTS.withRaw(RawLayout.parse("7x5:uint16")));
    }

    @Test
    void itStartsFromThePresentAnswerAndCancellingChoosesNothing() throws TimeoutException {
        ask(Patterns.resource("stacks/second-channel.ome.tif"), ReadOptions.DEFAULTS.withChannel(1));
        awaitText("#open-summary", "5 frames");
        assertThat(lookup("#open-channel").queryComboBox().getValue()).isEqualTo("channel 1 (GFP)");

        clickOn("Cancel");
        assertThat(chosen).isEmpty();
        assertThat(listWindows()).containsExactly(owner);
    }
}
