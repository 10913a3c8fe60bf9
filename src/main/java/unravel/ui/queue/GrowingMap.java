package unravel.ui.queue;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.Picture;
import unravel.figure.map.MapPicture;
import unravel.support.Workers;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Document;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;

/** The density of the tracks so far, beside the queue. */
final class GrowingMap extends StackPane {
    private static final int MOST_PIXELS = 1_000_000;

    private record Order(List<Track> tracks, FieldOfView field) {
        Picture make(Workers workers) {
            MapOptions options = MapBuilder.fitted(MapOptions.DEFAULTS, field, MOST_PIXELS);
            Workers oneThread = new Workers(1, workers.cancellation());
            return MapPicture.of(VesselMap.of(tracks, field, options, oneThread), options);
        }
    }

    GrowingMap(WindowContext context) {
        Document document = context.document;
        PictureView view = new PictureView(context.ground);
        view.setId("queue-map");
        Label notice = new Label();
        notice.getStyleClass().add("description");
        notice.visibleProperty().bind(view.visibleProperty().not());
        Recalculation<Order, Picture> map = new Recalculation<>(
                context,
                this,
                "Making the map…",
                () -> new Order(document.shownTracks().get(), document.field()),
                Order::make);
        getChildren().addAll(view, Widgets.centred(notice, map.restartLink("queue-map-restart")));
        setMinWidth(0);
        Observables.afterChanges(map::request, document.shownTracks(), document.calibration(), document.recording());
        Observables.follow(map.outcome(), outcome -> {
            Picture picture = outcome == null || outcome.input().tracks.isEmpty() ? null : outcome.value();
            view.setVisible(picture != null);
            view.show(picture == null ? Widgets.BLANK : picture);
            notice.setText(
                    outcome == null || outcome.problem().isEmpty()
                            ? "The map grows here as blocks are solved."
                            : outcome.problem());
        });
    }
}
