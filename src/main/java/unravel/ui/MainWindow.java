package unravel.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.support.InputException;
import unravel.ui.files.Opener;
import unravel.ui.files.ProjectSaver;
import unravel.ui.help.Help;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Words;
import unravel.ui.model.Player;
import unravel.ui.model.Preferences;
import unravel.ui.model.PreferencesFile;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.model.Workspace;

/** Puts the window together, and takes it down again. */
final class MainWindow {
    private final Stage stage;
    private final WindowContext desk;
    private final PreferencesFile preferencesFile;
    private final RunControl session;
    private final ProjectSaver projects;
    private final Opener opener;
    private final WindowLayout layout;

    /** {@code notes} is where the desk's messages put their passing lines. */
    MainWindow(Stage stage, WindowContext desk, ObservableValue<String> notes, PreferencesFile preferencesFile) {
        this.stage = stage;
        this.desk = desk;
        this.preferencesFile = preferencesFile;
        Workspace workspace = desk.workspace;
        session = new RunControl(desk);
        projects = new ProjectSaver(desk, session);
        opener = new Opener(desk, session, projects, stage);
        Player player = new Player(workspace);
        DocumentPane bench = new DocumentPane(desk, session, player);
        bench.visibleProperty().bind(workspace.recording().isNotNull());
        StartScreen start = new StartScreen(desk, opener);
        start.visibleProperty().bind(workspace.recording().isNull().and(opener.openingAtStart.not()));

        StackPane content = new StackPane(start);
        // Styling the workbench takes a while, which the start screen need not wait for.
        bench.visibleProperty().addListener((visible, was, is) -> {
            if (bench.getParent() == null) {
                content.getChildren().add(bench);
            }
        });
        BorderPane root = new BorderPane(content);
        root.setTop(new Menus(desk, session, bench, player, opener, projects, new Help(stage), this::quit));
        root.setBottom(new StatusBar(desk, session.activity(), session.busy(), notes));

        Preferences preferences = readPreferences();
        desk.dark.set(preferences.dark());
        desk.liveTuning.set(preferences.liveTuning());
        desk.recentFiles.set(preferences.recentFiles());
        Observables.follow(desk.dark, this::applyTheme);
        layout = new WindowLayout(stage, bench.splits(), preferences.layout());
        desk.recentFiles.addListener((files, before, now) -> writePreferences());

        Scene scene = new Scene(root);
        scene.getStylesheets().add(resource("window.css"));
        acceptDrops(scene);
        stage.setScene(scene);
        stage.getIcons().add(new Image(resource("icon.png")));
        stage.titleProperty()
                .bind(Bindings.createStringBinding(
                        this::title, workspace.recording(), workspace.unsaved(), session.projectFile));
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHiding(event -> {
            writePreferences();
            session.clear();
        });
    }

    void show(@Nullable Path file) {
        if (file != null) {
            opener.openingAtStart.set(true);
            session.opening.set(Words.name(file));
            // Opened any sooner, it would leave the window blank until the whole workbench had been styled.
            afterFirstLayout(stage.getScene(), () -> opener.open(file));
        }
        stage.show();
    }

    private static void afterFirstLayout(Scene scene, Runnable action) {
        scene.addPostLayoutPulseListener(new Runnable() {
            @Override
            public void run() {
                scene.removePostLayoutPulseListener(this);
                Platform.runLater(action);
            }
        });
    }

    private void quit() {
        projects.beforeDiscarding(stage::close, () -> {});
    }

    private String title() {
        Recording open = desk.recording();
        Path project = session.projectFile.get();
        if (open == null) {
            return "Unravel";
        }
        return (desk.workspace.unsaved().get() ? "• " : "") + (project == null ? open.name() : Words.name(project))
                + " – Unravel";
    }

    private void applyTheme(boolean dark) {
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
        desk.workspace.ground().set(dark ? Ground.DARK : Ground.LIGHT);
    }

    private void acceptDrops(Scene scene) {
        scene.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        scene.setOnDragDropped(event -> {
            List<File> files = event.getDragboard().getFiles();
            event.setDropCompleted(files.size() == 1);
            if (files.size() == 1) {
                opener.open(files.get(0).toPath());
            } else {
                desk.messages.note("Drop one file at a time, or the folder that holds the blocks or images.");
            }
        });
    }

    private Preferences readPreferences() {
        try {
            return preferencesFile.read();
        } catch (InputException newer) {
            desk.messages.note(ErrorWords.sentence(newer));
            return Preferences.DEFAULTS;
        }
    }

    private void writePreferences() {
        try {
            preferencesFile.write(
                    new Preferences(desk.dark.get(), desk.liveTuning.get(), layout.current(), desk.recentFiles.get()));
        } catch (InputException unwritable) {
            desk.messages.note(ErrorWords.sentence(unwritable));
        }
    }

    private static String resource(String name) {
        return Objects.requireNonNull(MainWindow.class.getResource(name), name).toExternalForm();
    }
}
