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
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import unravel.analysis.Analysis;
import unravel.analysis.MapKind;
import unravel.curve.Track;
import unravel.figure.Magnifier;
import unravel.figure.export.FigureSize;
import unravel.figure.map.MapMarks;
import unravel.figure.map.MapPicture;
import unravel.io.tiff.TiffWriter;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Card;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;

/** The super-resolved map, with its tools above it and its options below. */
final class MapView {
    private static final String MAKING = "Making the map…";

    private final WindowContext context;
    private final ExportDialog exports;
    private final MapMaker maker = new MapMaker();
    private final PictureView view;
    private final MapGestures gestures;
    private final Label notice = Widgets.notice();
    private final Card card;
    private final Recalculation<MapMaker.Order, MapPicture> map;

    MapView(WindowContext context, ExportDialog exports) {
        this.context = context;
        this.exports = exports;
        view = new PictureView(context.ground);
        view.setId("map");
        gestures = new MapGestures(context, view, this::pick);
        Button fit = Icon.FIT.button("map-fit", "Show the whole map (or double-click it)", gestures::reset);
        Button tiff = Widgets.button(
                "map-tiff", "TIFF…", "Save the map's values as a calibrated 32-bit TIFF", this::saveTiff);
        Button export = Icon.EXPORT.button("map-export", "Export this map as a figure", this::exportFigure);
        Widgets.disableWhile(notice.visibleProperty(), tiff, export);
        ToggleButton line = gestures.lineToggle();
        ToggleButton region = gestures.regionToggle("draw-region");
        map = new Recalculation<>(context, view, MAKING, () -> MapMaker.Order.from(context), maker::make);
        Node notices = Widgets.centred(notice, map.restartLink("map-restart"));
        card = new Card(kindChoice(), new StackPane(view, notices), line, region, fit, tiff, export);
        card.setBottom(new MapOptionsBar(context));

        Observables.afterChanges(
                map::request,
                context.document.shownTracks(),
                context.document.calibration(),
                context.document.recording(),
                context.prepared.block(),
                context.document.analysis());
        Observables.afterChanges(
                this::repaint,
                map.outcome(),
                context.document.tracks(),
                gestures.magnifier,
                gestures.sketch,
                gestures.corners,
                context.document.analysis(),
                context.viewing.selectedIds);
    }

    Node node() {
        return card;
    }

    private ChoiceBox<MapKind> kindChoice() {
        ChoiceBox<MapKind> choice =
                Form.choices("map-kind", List.of(MapKind.values()), kind -> kind == null ? "" : kind.label());
        Observables.follow(
                context.document.analysis(),
                analysis -> choice.setValue(analysis.map().kind()));
        choice.valueProperty().addListener((value, before, now) -> context.document.editMap(map -> map.withKind(now)));
        return choice;
    }

    private void repaint() {
        Recalculation.Outcome<MapMaker.Order, MapPicture> outcome =
                map.outcome().get();
        MapPicture picture = outcome == null ? null : outcome.value();
        boolean ofTracks = context.document.mapOptions().kind() != MapKind.DOPPLER;
        if (ofTracks && context.document.shownTracks().get().isEmpty()) {
            say(context.document.whyNoTracks());
        } else if (picture == null) {
            say(outcome == null ? MAKING : outcome.problem());
        } else {
            notice.setVisible(false);
            view.show(picture.with(gestures.magnifier.get(), marks()));
        }
    }

    private void say(String sentence) {
        notice.setText(sentence);
        notice.setVisible(true);
        view.show(Widgets.BLANK);
    }

    private MapMarks marks() {
        Set<Integer> ids = context.viewing.selectedIds.get();
        List<Track> selected = ids.isEmpty()
                ? List.of()
                : context.document.shownTracks().get().stream()
                        .filter(track -> ids.contains(track.id()))
                        .toList();
        Analysis drawn = gestures.drawn();
        return new MapMarks(drawn.lines(), drawn.regions(), selected, gestures.corners.get());
    }

    private void pick(MouseEvent event) {
        if (view.picture() instanceof MapPicture shown) {
            List<Track> tracks = context.document.shownTracks().get();
            context.viewing.click(
                    shown.trackAt(tracks, event.getX(), event.getY(), view.getWidth(), view.getHeight())
                            .orElse(null),
                    event.isShortcutDown() || event.isShiftDown());
        }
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
        String name = context.document.analysis().get().map().kind().key() + ".tif";
        context.resultChoosers
                .save("Save the map's values", name, new FileChoosers.Kind("32-bit TIFF", "tif", "tiff"))
                .ifPresent(this::saveTiff);
    }

    private void saveTiff(Path file) {
        MapMaker.Order order = MapMaker.Order.from(context);
        context.export(
                file, workers -> maker.make(order, workers).map(), (values, path) -> TiffWriter.writeMap(path, values));
    }

    /** The map on the screen may be a moment behind the filters. */
    private void withCurrentMap(Consumer<MapPicture> use) {
        MapMaker.Order order = MapMaker.Order.from(context);
        context.jobs.start(
                MAKING,
                workers -> maker.make(order, workers),
                use,
                failure -> context.messages.failure("Cannot make the map", failure));
    }
}
