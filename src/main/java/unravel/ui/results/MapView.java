package unravel.ui.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import unravel.analysis.MapKind;
import unravel.curve.Track;
import unravel.figure.Magnifier;
import unravel.figure.export.FigureSize;
import unravel.figure.map.MapMarks;
import unravel.figure.map.MapPicture;
import unravel.io.tiff.TiffWriter;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Background;
import unravel.ui.kit.Card;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Workspace;
import unravel.ui.run.Recalculation;

/** The super-resolved map, with its tools above it and its options below. */
final class MapView {
    private final Study study;
    private final ExportDialog exports;
    private final MapMaker maker = new MapMaker();
    private final PictureView view;
    private final MapGestures gestures;
    private final Label notice = Widgets.notice();
    private final Card card;
    private @Nullable MapPicture latest;

    MapView(Study study, ExportDialog exports) {
        this.study = study;
        this.exports = exports;
        Workspace workspace = study.workspace;
        view = new PictureView(workspace.ground());
        view.setId("map");
        gestures = new MapGestures(study, view);
        Button fit = Icon.FIT.button("map-fit", "Show the whole map (or double-click it)", gestures::reset);
        Button tiff = Widgets.button(
                "map-tiff", "TIFF…", "Save the map's values as a calibrated 32-bit TIFF", this::saveTiff);
        Button export = Icon.EXPORT.button("map-export", "Export this map as a figure", this::exportFigure);
        Widgets.disableWhile(notice.visibleProperty(), tiff, export);
        ToggleButton line =
                gestures.toggle(MapGestures.Tool.LINE, "Line", "Drag across a vessel to measure its profile and width");
        ToggleButton region = gestures.toggle(
                MapGestures.Tool.REGION, "Region", "Drag out a rectangle to count its tracks and speeds");
        card = new Card(kindChoice(), new StackPane(view, notice), line, region, fit, tiff, export);
        card.setBottom(new MapOptionsBar(study));

        Recalculation<MapPicture> map = new Recalculation<>(
                view,
                workspace.running(),
                () -> {
                    MapMaker.Order order = MapMaker.Order.from(study);
                    return () -> maker.make(order);
                },
                this::show,
                failure -> say(ErrorWords.sentence(failure)));
        Observables.afterChanges(
                map::request,
                workspace.shownTracks(),
                workspace.calibration(),
                workspace.recording(),
                workspace.block(),
                study.analysis);
        Observables.afterChanges(
                this::repaint, gestures.magnifier, gestures.sketch, study.analysis, workspace.selectedIds());
        workspace.recording().addListener((recording, before, now) -> gestures.reset());
    }

    Node node() {
        return card;
    }

    private ChoiceBox<MapKind> kindChoice() {
        ChoiceBox<MapKind> choice =
                Form.choices("map-kind", List.of(MapKind.values()), kind -> kind == null ? "" : kind.label());
        Observables.follow(
                study.analysis, analysis -> choice.setValue(analysis.map().kind()));
        choice.valueProperty().addListener((value, before, now) -> study.editMap(map -> map.withKind(now)));
        return choice;
    }

    private void show(MapPicture picture) {
        if (study.shown().isEmpty() && picture.map().kind() != MapKind.DOPPLER) {
            say(Widgets.whyNoTracks(study));
        } else {
            latest = picture;
            notice.setVisible(false);
            repaint();
        }
    }

    private void say(String sentence) {
        latest = null;
        notice.setText(sentence);
        notice.setVisible(true);
        view.show(Widgets.BLANK);
    }

    private void repaint() {
        if (latest != null) {
            view.show(latest.with(gestures.magnifier.get(), marks()));
        }
    }

    private MapMarks marks() {
        Set<Integer> ids = study.workspace.selectedIds().get();
        List<Track> selected = ids.isEmpty()
                ? List.of()
                : study.shown().stream()
                        .filter(track -> ids.contains(track.id()))
                        .toList();
        var drawn = gestures.sketch.get() != null ? gestures.sketch.get() : study.analysis.get();
        return new MapMarks(drawn.lines(), drawn.regions(), selected);
    }

    private void exportFigure() {
        Magnifier magnifier = gestures.magnifier.get();
        MapMarks marks = marks();
        withCurrentMap(map -> {
            FigureSize size = magnifier.zoom() == 1
                    ? FigureSize.suiting(map)
                    : ExportDialog.sizeFor(view.getWidth() / view.getHeight(), FigureSize.DEFAULT.dpi());
            MapPicture unmarked = marks.equals(MapMarks.NONE) ? null : map.with(magnifier, MapMarks.NONE);
            exports.figure(card, map.map().kind().label(), map.with(magnifier, marks), size, unmarked);
        });
    }

    private void saveTiff() {
        String name = study.analysis.get().map().kind().key() + ".tif";
        study.choosers
                .save("Save the map's values", name, new FileChoosers.Kind("32-bit TIFF", "tif", "tiff"))
                .ifPresent(this::saveTiff);
    }

    private void saveTiff(Path file) {
        MapMaker.Order order = MapMaker.Order.from(study);
        Widgets.save(
                study.messages,
                file,
                () -> TiffWriter.writeMap(file, maker.make(order).map()));
    }

    /** The map on the screen may be a moment behind the filters. */
    private void withCurrentMap(Consumer<MapPicture> use) {
        MapMaker.Order order = MapMaker.Order.from(study);
        Background.run(() -> maker.make(order), use, failure -> study.messages.failure("Cannot make the map", failure));
    }
}
