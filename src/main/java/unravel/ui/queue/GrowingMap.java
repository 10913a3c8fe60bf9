package unravel.ui.queue;

import java.awt.Graphics2D;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.map.MapPicture;
import unravel.support.Cancellation;
import unravel.support.Workers;
import unravel.ui.kit.PictureView;
import unravel.ui.model.Recording;
import unravel.ui.model.Workspace;

/** The density of the tracks so far, beside the queue. */
final class GrowingMap extends StackPane {
    private static final int MOST_PIXELS = 1_000_000;

    private final Workspace workspace;
    private final PictureView view;
    private final Label empty = new Label("The map grows here as blocks are solved.");

    GrowingMap(Workspace workspace) {
        this.workspace = workspace;
        view = new PictureView(workspace.ground());
        view.setId("queue-map");
        empty.getStyleClass().add("description");
        empty.visibleProperty().bind(view.visibleProperty().not());
        getChildren().addAll(view, empty);
        setMinWidth(0);
        workspace.shownTracks().addListener((value, before, now) -> refresh());
        workspace.calibration().addListener((value, before, now) -> refresh());
        refresh();
    }

    private void refresh() {
        Recording open = workspace.recording().get();
        List<Track> tracks = workspace.shownTracks().get();
        view.setVisible(open != null && !tracks.isEmpty());
        FieldOfView field = new FieldOfView(
                open == null ? 1 : open.width(),
                open == null ? 1 : open.height(),
                workspace.calibration().getValue());
        view.show(new Density(tracks, field));
    }

    /** Computed at its first painting, which is in the background and happens only while the page is on show. */
    private static final class Density implements Picture {
        private final List<Track> tracks;
        private final FieldOfView field;
        private @Nullable Picture map;

        Density(List<Track> tracks, FieldOfView field) {
            this.tracks = tracks;
            this.field = field;
        }

        @Override
        public synchronized void paint(Graphics2D graphics, double width, double height, Ground ground) {
            if (map == null) {
                MapOptions options = MapBuilder.fitted(MapOptions.DEFAULTS, field, MOST_PIXELS);
                Workers oneThread = new Workers(1, new Cancellation());
                map = MapPicture.of(VesselMap.of(tracks, field, options, oneThread), options);
            }
            map.paint(graphics, width, height, ground);
        }
    }
}
