package unravel.ui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import unravel.simulate.Example;
import unravel.ui.files.Opener;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** What shows while nothing is open: the ways to open something, and the examples. */
final class StartScreen extends ScrollPane {
    private static final double FOUR_TILES_WIDE = 1330;

    StartScreen(WindowContext context, Opener opener) {
        TilePane tiles = new TilePane(14, 14);
        // Tiles that merely wrapped would not make the page taller, and their last row could not be scrolled to.
        tiles.prefColumnsProperty().bind(widthProperty().map(width -> width.doubleValue() < FOUR_TILES_WIDE ? 3 : 4));
        for (Example example : Example.values()) {
            tiles.getChildren().add(new ExampleTile(example, context.ground, () -> opener.open(example)));
        }
        VBox examples = new VBox(12, styled("Or try an example: choose one, then press Run", "start-heading"), tiles);
        HBox columns = new HBox(44, welcome(context, opener), examples);
        columns.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        StackPane page = new StackPane(columns);
        page.getStyleClass().add("start");
        setContent(page);
        setFitToWidth(true);
        setFitToHeight(true);
        page.setMinHeight(USE_PREF_SIZE);
        setId("start-screen");
    }

    private static VBox welcome(WindowContext context, Opener opener) {
        Button file = new Button("Open a stack or project…");
        file.setId("open-file");
        file.getStyleClass().add(Styles.ACCENT);
        file.setOnAction(event -> opener.chooseFile());
        Button folder = new Button("Open a folder…");
        folder.setOnAction(event -> opener.chooseFolder());
        for (Button button : List.of(file, folder)) {
            button.setMaxWidth(Double.MAX_VALUE);
            button.getStyleClass().add("roomy");
        }
        VBox recent = new VBox(4);
        Observables.follow(context.recentFiles, files -> showRecent(recent, files, opener));
        VBox welcome = new VBox(
                10,
                styled("Unravel", "start-title"),
                styled(
                        "Finds whole trajectories in a stack of frames, and keeps them apart where they cross.",
                        "start-lead"),
                file,
                folder,
                styled(
                        "Or drop one here: DICOM, video, TIFF, MAT, NumPy, HDF5, raw binary, or a folder.",
                        "description"),
                recent);
        welcome.setAlignment(Pos.TOP_LEFT);
        welcome.setPrefWidth(260);
        welcome.setMinWidth(260);
        return welcome;
    }

    private static void showRecent(VBox box, List<Path> files, Opener opener) {
        box.getChildren().clear();
        if (!files.isEmpty()) {
            box.getChildren().add(styled("Recent", "recent-heading"));
        }
        for (Path file : files) {
            Hyperlink link = new Hyperlink(Words.name(file));
            link.setMnemonicParsing(false);
            link.setTooltip(Icon.tooltip(file.toString()));
            link.setOnAction(event -> opener.open(file));
            box.getChildren().add(link);
        }
    }

    private static Label styled(String text, String style) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setMinHeight(USE_PREF_SIZE);
        label.getStyleClass().add(style);
        return label;
    }
}
