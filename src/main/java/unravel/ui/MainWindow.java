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

/** Puts the window together, and takes it down again. */
final class MainWindow {
    private final Stage stage;
    private final WindowContext context;
    private final PreferencesFile preferencesFile;

    private final ProjectSaver projects;
    private final Opener opener;
    private final WindowLayout layout;

    /** {@code notes} is where the context's messages put their passing lines. */
    MainWindow(Stage stage, WindowContext context, ObservableValue<String> notes, PreferencesFile preferencesFile) {
        this.stage = stage;
        this.context = context;
        this.preferencesFile = preferencesFile;
        projects = new ProjectSaver(context);
        opener = new Opener(context, projects, stage);
        RunControl runs = new RunControl(context, opener);
        Player player = new Player(context);
        DocumentPane documentPane = new DocumentPane(context, runs, player);
        documentPane.visibleProperty().bind(context.document.recording().isNotNull());
        StartScreen start = new StartScreen(context, opener);
        start.visibleProperty().bind(context.document.recording().isNull().and(opener.openingAtStart.not()));

        StackPane content = new StackPane(start);
        // Styling the document pane takes a while, which the start screen need not wait for.
        documentPane.visibleProperty().addListener((visible, was, is) -> {
            if (documentPane.getParent() == null) {
                content.getChildren().add(documentPane);
            }
        });
        BorderPane root = new BorderPane(content);
        root.setTop(new Menus(context, runs, documentPane, player, opener, projects, new Help(stage), this::quit));
        root.setBottom(new StatusBar(context, runs, notes));

        Preferences preferences = readPreferences();
        context.dark.set(preferences.dark());
        context.liveTuning.set(preferences.liveTuning());
        context.recentFiles.set(preferences.recentFiles());
        Observables.follow(context.dark, this::applyTheme);
        layout = new WindowLayout(stage, documentPane.splits(), preferences.layout());
        context.recentFiles.addListener((files, before, now) -> writePreferences());

        Scene scene = new Scene(root);
        scene.getStylesheets().add(resource("window.css"));
        acceptDrops(scene);
        stage.setScene(scene);
        stage.getIcons().add(new Image(resource("icon.png")));
        stage.titleProperty()
                .bind(Bindings.createStringBinding(
                        this::title,
                        context.document.recording(),
                        context.document.unsaved(),
                        context.document.file()));
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHiding(event -> {
            writePreferences();
            context.close();
        });
    }

    void show(@Nullable Path file) {
        if (file != null) {
            opener.openingAtStart.set(true);
            opener.opening.set(Words.name(file));
            // Opened any sooner, it would leave the window blank until the document pane had been styled.
            afterFirstLayout(stage.getScene(), () -> opener.open(file));
        }
        stage.show();
    }

    void open(Path file) {
        opener.open(file);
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
        Recording open = context.recording();
        Path project = context.document.file().get();
        if (open == null) {
            return "Unravel";
        }
        return (context.document.unsaved().get() ? "• " : "") + (project == null ? open.name() : Words.name(project))
                + " – Unravel";
    }

    private void applyTheme(boolean dark) {
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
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
                context.messages.note("Drop one file at a time, or the folder that holds the blocks or images.");
            }
        });
    }

    private Preferences readPreferences() {
        try {
            return preferencesFile.read();
        } catch (InputException newer) {
            context.messages.note(ErrorWords.sentence(newer));
            return Preferences.DEFAULTS;
        }
    }

    private void writePreferences() {
        try {
            preferencesFile.write(new Preferences(
                    context.dark.get(), context.liveTuning.get(), layout.current(), context.recentFiles.get()));
        } catch (InputException unwritable) {
            context.messages.note(ErrorWords.sentence(unwritable));
        }
    }

    private static String resource(String name) {
        return Objects.requireNonNull(MainWindow.class.getResource(name), name).toExternalForm();
    }
}
