package unravel.ui;

import java.nio.file.Path;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCombination;
import unravel.figure.track.TrackColouring;
import unravel.io.export.TrackFormat;
import unravel.simulate.Example;
import unravel.ui.export.TrackExports;
import unravel.ui.files.Opener;
import unravel.ui.files.ProjectSaver;
import unravel.ui.files.SettingsFiles;
import unravel.ui.files.TrackImports;
import unravel.ui.help.Help;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Observables;
import unravel.ui.model.Page;
import unravel.ui.model.Player;
import unravel.ui.model.WindowContext;

/** The menu bar, which also holds the shortcuts. */
final class Menus extends MenuBar {
    private final WindowContext context;
    private final DocumentPane documentPane;
    private final ObservableValue<Boolean> nothingOpen;

    Menus(
            WindowContext context,
            RunControl runs,
            DocumentPane documentPane,
            Player player,
            Opener opener,
            ProjectSaver projects,
            Help help,
            Runnable quit) {
        this.context = context;
        this.documentPane = documentPane;
        nothingOpen = context.document.recording().isNull();
        getMenus()
                .addAll(
                        file(opener, projects, quit),
                        menu(
                                "_Edit",
                                unless(
                                        not(documentPane.results.canUndo()),
                                        item("Undo removal", "Shortcut+Z", documentPane.results::undo)),
                                unless(
                                        not(documentPane.results.canRemove()),
                                        item(
                                                "Remove selected tracks",
                                                "Delete",
                                                documentPane.results::removeSelected))),
                        menu(
                                "_Solve",
                                unless(runs.cannotRun(), item("Run", "Shortcut+R", runs::run)),
                                unless(runs.cannotStop(), item("Stop", "Esc", runs::stop)),
                                new SeparatorMenuItem(),
                                check("Update as I tune", "Shortcut+U", context.liveTuning),
                                unless(runs.cannotPin(), item("Pin result", "Shortcut+P", runs::pin))),
                        view(player),
                        menu(
                                "_Help",
                                item("A first reconstruction", "", help::showFirstSteps),
                                item("Tuning", "F1", help::showTuning),
                                item("Vessels", "", help::showVessels),
                                new SeparatorMenuItem(),
                                item("About Unravel", "", help::showAbout)));
        setUseSystemMenuBar(true);
    }

    private Menu file(Opener opener, ProjectSaver projects, Runnable quit) {
        Menu recent = new Menu("Open recent");
        Observables.follow(context.recentFiles, files -> listRecent(recent, files, opener));
        Menu examples = new Menu("Open example");
        for (Example example : Example.values()) {
            examples.getItems().add(item(example.label(), "", () -> opener.open(example)));
        }
        SettingsFiles settings = new SettingsFiles(context);
        return menu(
                "_File",
                item("Open…", "Shortcut+O", opener::chooseFile),
                item("Open folder…", "Shortcut+Shift+O", opener::chooseFolder),
                recent,
                examples,
                unless(opener.cannotReread(), item("Read this file another way…", "", opener::reread)),
                unless(opener.cannotLocate(), item("Locate stack…", "", opener::locateStack)),
                unless(nothingOpen, item("Close", "Shortcut+W", opener::close)),
                new SeparatorMenuItem(),
                unless(nothingOpen, item("Save project", "Shortcut+S", projects::save)),
                unless(nothingOpen, item("Save project as…", "Shortcut+Shift+S", projects::saveAs)),
                unless(nothingOpen, item("Load settings…", "", settings::load)),
                unless(nothingOpen, item("Save settings…", "", settings::save)),
                new SeparatorMenuItem(),
                unless(nothingOpen, item("Import tracks…", "", new TrackImports(context)::choose)),
                unless(nothingOpen, trackExports()),
                unless(nothingOpen, figureExports()),
                new SeparatorMenuItem(),
                item("Quit", "Shortcut+Q", quit));
    }

    private void listRecent(Menu menu, List<Path> files, Opener opener) {
        menu.getItems()
                .setAll(files.stream()
                        .map(file -> item(file.toString(), "", () -> opener.open(file)))
                        .toList());
        menu.setDisable(files.isEmpty());
    }

    private Menu trackExports() {
        TrackExports exports = new TrackExports(context);
        Menu menu = new Menu("Export tracks");
        for (TrackFormat format : TrackFormat.values()) {
            menu.getItems()
                    .add(item(
                            format.label() + "…",
                            format == TrackFormat.UNRAVEL ? "Shortcut+E" : "",
                            () -> exports.export(format)));
        }
        return menu;
    }

    private Menu figureExports() {
        Menu menu = new Menu("Export figure");
        documentPane.exports.byName().forEach((name, export) -> menu.getItems().add(item(name + "…", "", export)));
        return menu;
    }

    private Menu view(Player player) {
        Menu menu = new Menu("_View");
        for (Page page : Page.values()) {
            menu.getItems()
                    .add(unless(
                            nothingOpen,
                            item(
                                    page.label(),
                                    "Shortcut+" + (menu.getItems().size() + 1),
                                    () -> context.viewing.page.set(page))));
        }
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        unless(nothingOpen, check("Play", "Shortcut+K", player.playing)),
                        unless(nothingOpen, item("Previous frame", "Shortcut+J", () -> player.step(-1))),
                        unless(nothingOpen, item("Next frame", "Shortcut+L", () -> player.step(1))),
                        new SeparatorMenuItem(),
                        colouring(),
                        check("Control points", "", context.viewing.controlPoints),
                        check("Tracks over the frames", "Shortcut+T", context.viewing.tracksOverFrames),
                        unless(
                                context.document
                                        .recording()
                                        .map(open -> open.truth().isEmpty())
                                        .orElse(true),
                                check("The example's truth", "", context.viewing.truthShown)),
                        new SeparatorMenuItem(),
                        check("Dark theme", "Shortcut+D", context.dark));
        return menu;
    }

    private Menu colouring() {
        Menu menu = new Menu("Colour tracks by");
        ToggleGroup group = new ToggleGroup();
        for (TrackColouring colouring : TrackColouring.values()) {
            RadioMenuItem item = new RadioMenuItem(colouring.label());
            item.setToggleGroup(group);
            Observables.follow(context.viewing.colouring, now -> item.setSelected(now == colouring));
            item.setOnAction(event -> context.viewing.colouring.set(colouring));
            menu.getItems().add(item);
        }
        return menu;
    }

    private static Menu menu(String name, MenuItem... items) {
        return new Menu(name, null, items);
    }

    private MenuItem item(String name, String shortcut, Runnable action) {
        MenuItem item = named(new MenuItem(name), shortcut);
        item.setOnAction(event -> {
            // A number that is still being typed counts.
            if (getScene().getFocusOwner() instanceof NumberField field) {
                field.commit();
            }
            action.run();
        });
        return item;
    }

    private static MenuItem check(String name, String shortcut, BooleanProperty value) {
        CheckMenuItem item = named(new CheckMenuItem(name), shortcut);
        item.selectedProperty().bindBidirectional(value);
        return item;
    }

    private static <T extends MenuItem> T named(T item, String shortcut) {
        item.setMnemonicParsing(false);
        if (!shortcut.isEmpty()) {
            item.setAccelerator(KeyCombination.valueOf(shortcut));
        }
        return item;
    }

    /** A submenu's shortcuts do not heed its being disabled, so its items are disabled too. */
    private static MenuItem unless(ObservableValue<Boolean> disabled, MenuItem item) {
        item.disableProperty().bind(disabled);
        if (item instanceof Menu menu) {
            menu.getItems().forEach(child -> unless(disabled, child));
        }
        return item;
    }

    private static ObservableValue<Boolean> not(ObservableValue<Boolean> value) {
        return value.map(is -> !is);
    }
}
