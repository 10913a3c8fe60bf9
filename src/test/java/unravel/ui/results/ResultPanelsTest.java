package unravel.ui.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atlantafx.base.theme.PrimerLight;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Application;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;
import unravel.analysis.HeadingRange;
import unravel.analysis.LineProfile;
import unravel.analysis.MapKind;
import unravel.analysis.SimulatedTracks;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.map.MapPicture;
import unravel.imaging.Stack;
import unravel.io.project.Result;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;
import unravel.ui.kit.PictureView;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** A level vessel of 200 tracks, 200 µm wide, on row 10, and one fast track that runs down column 45. */
class ResultPanelsTest extends ApplicationTest implements FileChoosers, Messages {
    private static final Track FAST = SimulatedTracks.straight(200, 45.03, 2, 0, 2, 18);

    @TempDir
    Path folder;

    private final WindowContext context = new WindowContext(this, this);
    private final List<String> said = new CopyOnWriteArrayList<>();
    private ResultPanels panels;
    private PictureView map;

    @Override
    public void start(Stage stage) {
        List<Track> tracks = new ArrayList<>(SimulatedTracks.poiseuille(200, 10, 2));
        tracks.add(FAST);
        panels = new ResultPanels(context);
        Stack frames = new Stack(60, 40, new float[2][2400], null, SimulatedTracks.SQUARE, 1);
        context.open(LoadedProject.unsolved(
                Recording.of("vessel", null, frames, List.of()), null, List.of(), Settings.DEFAULTS));
        context.showResult(Result.NONE.withTracks(tracks));
        context.document.markSaved(context.snapshot(), null);
        ((Region) panels.trackTable()).setPrefHeight(170);
        ((Region) panels.filters()).setPrefWidth(300);
        ((Region) panels.measurements()).setPrefWidth(300);
        Scene scene = new Scene(
                new BorderPane(panels.mapView(), null, panels.measurements(), panels.trackTable(), panels.filters()),
                1300,
                740);
        Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
        scene.getStylesheets()
                .add(WindowContext.class.getResource("/unravel/ui/window.css").toExternalForm());
        stage.setScene(scene);
        stage.show();
        map = (PictureView) scene.lookup("#map");
    }

    @Test
    void aFilterReachesTheMapTheTableAndTheExport() throws Exception {
        until(() -> tracksInMap(20, 10) > 0);
        enter("#speed-min", "150,5");

        until(() -> tracksInMap(20, 10) == 0 && tracksInMap(45, 30) == 1);
        assertThat(context.document.shownTracks().get()).containsExactly(FAST);
        assertThat(table().getItems()).containsExactly(FAST);
        assertThat(lookup("#filter-count").<Label>query().getText()).isEqualTo("1 of 201 tracks");
        assertThat(context.document.unsaved().get()).isTrue();
        click("#map-tiff");
        until(() -> Files.exists(folder.resolve("density.tif")));
        assertThat(new ij.io.Opener()
                        .openImage(folder.resolve("density.tif").toString())
                        .getStatistics()
                        .max)
                .isEqualTo(1);

        enter("#speed-max", "3");
        assertThat(said).contains("The lower limit cannot lie above the upper one.");
        click("#filter-reset");
        Region strip = lookup("#speed-histogram").query();
        dragOn(strip, strip.getWidth() - 8, 20, 0.75 * strip.getWidth(), 20);
        assertThat(context.document.shownTracks().get()).hasSize(200).doesNotContain(FAST);
    }

    @Test
    void aTrackPickedOnTheMapIsRemovedAndPutBack() throws Exception {
        until(() -> tracksInMap(45, 30) == 1);
        Point2D at = onMap(45, 30);
        clickOn(map.localToScreen(at.getX(), at.getY()), Motion.DIRECT, MouseButton.PRIMARY);
        until(() -> table().lookupAll(".table-row-cell:picked").stream()
                .anyMatch(row -> FAST.equals(((TableRow<?>) row).getItem())));

        click("#remove-tracks");
        until(() -> tracksInMap(45, 30) == 0);
        assertThat(context.document.analysis().get().removedIds()).containsExactly(200);
        click("#undo-removal");
        until(() -> tracksInMap(45, 30) == 1);

        click("#remove-tracks");
        interact(() -> {
            context.running.set(true);
            context.showResult(Result.NONE.withTracks(List.of(FAST)));
        });
        assertThat(context.document.shownTracks().get())
                .as("a new run's track with the same id")
                .containsExactly(FAST);
    }

    @Test
    void theTableSortsByNumberAndSharesItsSelection() {
        until(() -> !table().getItems().isEmpty() && tracksInMap(20, 10) > 0);
        Node header = from(table()).lookup("Speed\n(mm/s)").query();
        clickOn(header, Motion.DIRECT);
        assertThat(table().getItems()).last().isEqualTo(FAST);
        assertThat(table().getItems().get(0).id()).isIn(0, 199);
        clickOn(header, Motion.DIRECT);
        assertThat(table().getItems()).first().isEqualTo(FAST);

        clickOn(from(table()).lookup("200").<Node>query(), Motion.DIRECT);
        assertThat(context.viewing.selectedIds.get()).isEqualTo(Set.of(200));
        push(KeyCode.SHIFT, KeyCode.DOWN);
        assertThat(context.viewing.selectedIds.get()).hasSize(2).contains(200);
        type(KeyCode.DELETE);
        until(() -> table().getItems().size() == 199);
        push(KeyCode.SHORTCUT, KeyCode.A);
        assertThat(context.viewing.selectedIds.get()).hasSize(199);
    }

    @Test
    void aLineDrawnAcrossTheVesselGivesItsWidth() throws Exception {
        until(() -> tracksInMap(20, 10) > 0);
        click("#draw-line");
        Point2D from = onMap(4, 5);
        Point2D to = onMap(4, 15);
        dragOn(map, from.getX(), from.getY(), to.getX(), to.getY());
        until(() -> lookup("Width along the line").tryQuery().isPresent());

        click("#save-curve");
        click("#save-numbers");
        until(() -> Files.exists(folder.resolve("measurements.csv")) && Files.exists(folder.resolve("line-l1.csv")));
        String[] width =
                Files.readAllLines(folder.resolve("measurements.csv")).get(1).split(",");
        assertThat(width).startsWith("Line L1", "Diameter").contains("um");
        LineProfile profile = LineProfile.of(
                context.document.analysis().get().lines().get(0),
                context.document.shownTracks().get(),
                context.document.field().units(),
                HeadingRange.ALL,
                new Cancellation());
        assertThat(Double.parseDouble(width[2])).isCloseTo(profile.vessel().diameter(), within(0.001));
        assertThat(folder.resolve("line-l1.csv"))
                .content()
                .startsWith("Distance along the line (um),Tracks,Speed (mm/s)\n");
        click("#measurement-delete");
        assertThat(context.document.analysis().get().lines()).isEmpty();
    }

    @Test
    void optionsChangeTheMap() {
        click("#heading-limit");
        until(() -> tracksInMap(45, 30) == 0 && tracksInMap(20, 10) > 0);
        enter("#heading-centre", "90");
        enter("#map-zoom", "4");
        until(() -> tracksInMap(45, 30) == 1
                && tracksInMap(20, 10) == 0
                && shownMap().zoom() == 4);

        interact(() -> lookup("#map-kind").<ChoiceBox<MapKind>>query().setValue(MapKind.DOPPLER));
        until(() -> lookup((Node node) ->
                        node instanceof Label label && label.getText().contains("not loaded"))
                .tryQuery()
                .isPresent());
    }

    @Test
    void theDialogExportsAFigureAndSurvivesAFailure() throws IOException {
        until(() -> tracksInMap(20, 10) > 0);
        click("#map-export");
        until(() -> lookup("#export-confirm").tryQuery().isPresent());
        enter("#export-width", "2");
        assertThat(lookup("#export-complaint").<Label>query().getText()).contains("40 to 1500 mm");
        enter("#export-width", "127");
        enter("#export-dpi", "100");
        Path file = Files.createDirectory(folder.resolve("density.png"));
        click("#export-confirm");
        until(() -> lookup("#export-complaint").<Label>query().getText().contains("folder"));

        Files.delete(file);
        click("#export-confirm");
        until(() -> lookup("#export-confirm").tryQuery().isEmpty());
        assertThat(ImageIO.read(file.toFile()).getWidth()).isEqualTo(500);
    }

    @Test
    void theDialogExportsTheChosenFramesAsAGif() {
        List<Integer> asked = new CopyOnWriteArrayList<>();
        interact(() -> panels.exports()
                .film(
                        map,
                        "Moving overlay",
                        frame -> (graphics, width, height, ground) -> asked.add(frame),
                        10,
                        99,
                        2));
        enter("#export-last", "13");
        click("#export-confirm");

        until(() -> Files.exists(folder.resolve("moving-overlay.gif")));
        assertThat(asked).containsSubsequence(10, 11, 12, 13).doesNotContain(14);
    }

    private TableView<Track> table() {
        return lookup("#track-table").queryTableView();
    }

    private VesselMap shownMap() {
        return ((MapPicture) map.picture()).map();
    }

    /** -1 until there is a map. */
    private float tracksInMap(int column, int row) {
        if (!(map.picture() instanceof MapPicture)) {
            return -1;
        }
        VesselMap shown = shownMap();
        return shown.counts()[
                (int) ((row + 0.53) * shown.zoom()) * shown.width() + (int) ((column + 0.53) * shown.zoom())];
    }

    private Point2D onMap(double column, double row) {
        MapPicture picture = (MapPicture) map.picture();
        Point2D origin = picture.pixelAt(0, 0, map.getWidth(), map.getHeight());
        double step = picture.pixelAt(1, 0, map.getWidth(), map.getHeight()).getX() - origin.getX();
        return new Point2D.Double((column - origin.getX()) / step, (row - origin.getY()) / step);
    }

    private void dragOn(Node node, double x0, double y0, double x1, double y1) {
        moveTo(node.localToScreen(x0, y0), Motion.DIRECT).press(MouseButton.PRIMARY);
        moveTo(node.localToScreen(x1, y1), Motion.DIRECT).release(MouseButton.PRIMARY);
    }

    private void click(String id) {
        clickOn(id, Motion.DIRECT);
    }

    private void enter(String id, String text) {
        TextField field = lookup(id).query();
        interact(() -> {
            field.requestFocus();
            field.setText(text);
        });
        targetWindow(field).type(KeyCode.ENTER);
    }

    private static void until(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    30,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(condition).get());
        } catch (TimeoutException never) {
            throw new AssertionError("The panels never got there.", never);
        }
        WaitForAsyncUtils.waitForFxEvents();
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, Kind kind) {
        return Optional.of(folder.resolve(suggestedName));
    }

    @Override
    public Optional<Path> open(String title, Kind kind) {
        return Optional.empty();
    }

    @Override
    public Optional<Path> folder(String title) {
        return Optional.empty();
    }

    @Override
    public void note(String sentence) {
        said.add(sentence);
    }

    @Override
    public void error(String heading, String sentence) {
        throw new AssertionError(heading + ": " + sentence);
    }

    @Override
    public Optional<String> ask(String heading, String sentence, List<String> answers) {
        return Optional.empty();
    }
}
