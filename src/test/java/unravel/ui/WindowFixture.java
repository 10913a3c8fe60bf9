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
import unravel.curve.Track;
import unravel.simulate.Example;
import unravel.ui.model.PreferencesFile;
import unravel.ui.model.WindowContext;

/** The whole window, and the moves that a user makes in it. */
abstract class WindowFixture extends ApplicationTest {
    @TempDir
    Path folder;

    final ScriptedUser user = new ScriptedUser();
    WindowContext desk;
    Stage stage;

    @Override
    public void start(Stage unused) {
        launch(null);
    }

    /** On the JavaFX thread. */
    void launch(@Nullable Path file) {
        stage = new Stage();
        desk = new WindowContext(user, user);
        new MainWindow(
                        stage,
                        desk,
                        new SimpleStringProperty(""),
                        new PreferencesFile(folder.resolve("preferences.json")))
                .show(file);
    }

    @AfterEach
    void closeAndExpectNoErrors() {
        interact(stage::close);
        assertThat(user.errors).isEmpty();
    }

    void openExample(Example example) {
        click("#example-" + example.key());
        until(() -> desk.workspace.block().get() != null);
    }

    void openFile(Path file) {
        user.files.add(file);
        menu("Open…");
    }

    void runToTheEnd() {
        click("#run");
        until(() -> !desk.workspace.running().get() && text("#status").startsWith("Round"));
    }

    List<Track> tracks() {
        return desk.workspace.tracks().get();
    }

    String text(String query) {
        return lookup(query).<Label>query().getText();
    }

    void click(String query) {
        clickOn(this.<Node>laidOut(query), Motion.DIRECT);
    }

    void enter(String query, String text) {
        click(query);
        interact(() -> lookup(query).<TextField>query().setText(text));
        type(KeyCode.ENTER);
    }

    <T> void choose(String query, T option) {
        interact(() -> lookup(query).<ChoiceBox<T>>query().setValue(option));
    }

    void menu(String name) {
        MenuItem item = lookup(".menu-bar").<MenuBar>query().getMenus().stream()
                .flatMap(WindowFixture::withDescendants)
                .filter(candidate -> name.equals(candidate.getText()))
                .findFirst()
                .orElseThrow();
        assertThat(item.isDisable()).as(name + " is disabled").isFalse();
        interact(item::fire);
    }

    /** Places are fractions of the node's width and height. */
    Point2D on(String query, double across, double down) {
        Region node = laidOut(query);
        return node.localToScreen(across * node.getWidth(), down * node.getHeight());
    }

    void dragBetween(Point2D from, Point2D to) {
        moveTo(from, Motion.DIRECT)
                .press(MouseButton.PRIMARY)
                .moveTo(to, Motion.DIRECT)
                .release(MouseButton.PRIMARY);
    }

    /** The condition is read on the JavaFX thread. */
    static void until(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    120,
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
