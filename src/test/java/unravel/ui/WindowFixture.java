package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.FrameSource;
import unravel.io.project.Result;
import unravel.settings.Settings;
import unravel.simulate.Example;
import unravel.ui.kit.Fold;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.PreferencesFile;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** The whole window, and the moves that a user makes in it. */
public abstract class WindowFixture extends ApplicationTest {
    /** Generous for a busy machine. -Dunravel.patience=15 makes a test that is being written fail sooner. */
    private static final long PATIENCE_SECONDS = Long.getLong("unravel.patience", 120);

    @TempDir
    protected Path folder;

    protected final ScriptedUser user = new ScriptedUser();
    protected WindowContext context;
    protected Stage stage;
    MainWindow window;

    @Override
    public void start(Stage unused) {
        launch(null);
    }

    /** On the JavaFX thread. */
    protected void launch(@Nullable Path file) {
        stage = new Stage();
        context = new WindowContext(user, user);
        window = new MainWindow(
                stage, context, new SimpleStringProperty(""), new PreferencesFile(folder.resolve("preferences.json")));
        window.show(file);
    }

    @AfterEach
    protected void closeAndExpectNoErrors() {
        interact(stage::close);
        assertThat(user.errors).isEmpty();
    }

    protected void openExample(Example example) {
        click("#example-" + example.key());
        until(() -> context.prepared.block().get() != null);
    }

    /** The quickest way to a window with a result: nothing is read, cleaned or solved. */
    protected void openTracks(FieldOfView field, int frameCount, List<Track> tracks) {
        Recording recording = new Recording(
                "tracks", null, null, field.width(), field.height(), frameCount, 1, field.calibration(), List.of());
        interact(() -> {
            context.open(LoadedProject.unsolved(recording, null, List.of(), Settings.DEFAULTS));
            context.showResult(new Result(tracks, Settings.DEFAULTS, null));
        });
    }

    /** Returns at once, while the frames are still being cleaned and measured. */
    protected void openFrames(FrameSource frames) {
        Recording recording = Recording.of("frames", null, frames, List.of());
        interact(() -> context.open(LoadedProject.unsolved(recording, null, List.of(), Settings.DEFAULTS)));
    }

    protected void openFile(Path file) {
        user.files.add(file);
        menu("Open…");
    }

    protected void runToTheEnd() {
        click("#run");
        until(() -> !context.running.get() && text("#status").startsWith("Round"));
    }

    protected List<Track> tracks() {
        return context.document.tracks().get();
    }

    protected String text(String query) {
        return lookup(query).<Label>query().getText();
    }

    /** Opens the fold that hides it first, as a user would. */
    protected void click(String query) {
        for (Node node = laidOut(query); node != null; node = node.getParent()) {
            if (node instanceof Fold
                    && node.lookup(".fold-heading") instanceof ToggleButton heading
                    && !heading.isSelected()) {
                clickOn(heading, Motion.DIRECT);
            }
        }
        clickOn(this.<Node>laidOut(query), Motion.DIRECT);
    }

    protected void enter(String query, String text) {
        click(query);
        interact(() -> lookup(query).<TextField>query().setText(text));
        type(KeyCode.ENTER);
    }

    protected <T> void choose(String query, T option) {
        interact(() -> lookup(query).<ChoiceBox<T>>query().setValue(option));
    }

    protected void menu(String name) {
        MenuItem item = lookup(".menu-bar").<MenuBar>query().getMenus().stream()
                .flatMap(WindowFixture::withDescendants)
                .filter(candidate -> name.equals(candidate.getText()))
                .findFirst()
                .orElseThrow();
        assertThat(item.isDisable()).as(name + " is disabled").isFalse();
        interact(item::fire);
    }

    /** Places are fractions of the node's width and height. */
    protected Point2D on(String query, double across, double down) {
        Region node = laidOut(query);
        return node.localToScreen(across * node.getWidth(), down * node.getHeight());
    }

    protected void dragBetween(Point2D from, Point2D to) {
        moveTo(from, Motion.DIRECT)
                .press(MouseButton.PRIMARY)
                .moveTo(to, Motion.DIRECT)
                .release(MouseButton.PRIMARY);
    }

    /** The condition is read on the JavaFX thread. */
    protected static void until(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    PATIENCE_SECONDS,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(condition).get());
        } catch (TimeoutException never) {
            throw new AssertionError("What was waited for did not happen.", never);
        }
    }

    private <T extends Node> T laidOut(String query) {
        interactNoWait(() -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
        });
        return lookup(query).query();
    }

    private static Stream<MenuItem> withDescendants(MenuItem item) {
        return item instanceof Menu menu
                ? menu.getItems().stream().flatMap(WindowFixture::withDescendants)
                : Stream.of(item);
    }
}
