package unravel.ui.vessels;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import unravel.figure.Picture;
import unravel.figure.Projection;
import unravel.figure.export.FigureSize;
import unravel.figure.map.MapMarks;
import unravel.figure.map.MapPicture;
import unravel.figure.track.Camera;
import unravel.figure.track.LiftedStage;
import unravel.figure.vessel.NetworkColours;
import unravel.figure.vessel.NetworkLayer;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Card;
import unravel.ui.kit.Form;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;
import unravel.ui.results.MapGestures;
import unravel.ui.view.CameraGestures;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;

/** The network on the map or in the lifted box, coloured by any of its numbers or beating with the heart. */
final class NetworkView {
    private static final double LIFTED_SHAPE = 1.35;

    private final WindowContext context;
    private final VesselState state;
    private final PictureView map;
    private final PictureView lifted;
    private final MapGestures gestures;
    private final ChoiceBox<VesselQuantity> quantity =
            Form.choices("vessels-colour", List.of(VesselQuantity.values()), one -> one == null ? "" : one.label());
    private final ToggleButton lift = Widgets.toggle(
            "vessels-lifted", "Lifted", "Show the network in (x, y, θ), where crossing vessels are apart");
    private final ToggleButton beat = Widgets.toggle("vessels-beat", "Beat", "Play the speeds through one heartbeat");
    private final IntegerProperty frame = new SimpleIntegerProperty();
    private final Label notice = Widgets.notice();
    private final Card card;

    NetworkView(WindowContext context, VesselState state, ExportDialog exports) {
        this.context = context;
        this.state = state;
        map = new PictureView(context.ground);
        map.setId("vessels-map");
        lifted = new PictureView(context.ground);
        lifted.setId("vessels-lifted-view");
        lifted.visibleProperty().bind(lift.selectedProperty());
        map.visibleProperty().bind(lift.selectedProperty().not());
        gestures = new MapGestures(context, map, event -> pick(map, event));
        CameraGestures turning = new CameraGestures(context.viewing.camera, lifted, event -> pick(lifted, event));
        quantity.setValue(VesselQuantity.SPEED);
        quantity.setTooltip(Icon.tooltip("What the colours stand for. Dashed vessels have too few tracks for it"));
        quantity.disableProperty().bind(beat.selectedProperty());
        ToggleButton region = gestures.regionToggle("vessels-draw-region");
        region.disableProperty().bind(lift.selectedProperty().or(notice.visibleProperty()));
        Button fit = Icon.FIT.button(
                "vessels-fit",
                "Reset the view (or double-click it)",
                () -> (lift.isSelected() ? turning : gestures).reset());
        Button export = Icon.EXPORT.button(
                "vessels-export", "Export as a figure or, while it beats, as an animation", () -> export(exports));
        Widgets.disableWhile(notice.visibleProperty(), export);
        Node views = new StackPane(map, lifted, Widgets.centred(notice, state.restartLink()));
        card = new Card(quantity, views, lift, beat, region, fit, export);

        playWhile(beat.selectedProperty(), Observables.onShow(card));
        Observables.afterChanges(
                this::repaint,
                state.found,
                state.absence,
                state.selected,
                quantity.valueProperty(),
                lift.selectedProperty(),
                beat.selectedProperty(),
                frame,
                gestures.magnifier,
                gestures.sketch,
                gestures.corners,
                context.viewing.camera,
                context.document.analysis());
    }

    Node node() {
        return card;
    }

    private void playWhile(ObservableValue<Boolean> wanted, ObservableValue<Boolean> onShow) {
        Timeline loop = new Timeline(
                new KeyFrame(Duration.millis(70), event -> frame.set((frame.get() + 1) % NetworkLayer.BEAT_FRAMES)));
        loop.setCycleCount(Animation.INDEFINITE);
        Observables.afterChanges(
                () -> {
                    if (wanted.getValue() && onShow.getValue()) {
                        loop.play();
                    } else {
                        loop.stop();
                    }
                },
                wanted,
                onShow);
    }

    private void repaint() {
        VesselState.Found found = state.found.get();
        boolean hasPulse = found != null && found.study().heartRate().isKnown();
        beat.setDisable(!hasPulse);
        beat.setSelected(beat.isSelected() && hasPulse);
        notice.setText(state.absence.get());
        notice.setVisible(found == null);
        (lift.isSelected() ? lifted : map)
                .show(found == null ? Widgets.BLANK : pictures(found).apply(layer(found.study())));
    }

    private NetworkLayer layer(VesselStudy study) {
        return beat.isSelected()
                ? NetworkLayer.ofBeat(study, frame.get())
                : new NetworkLayer(study, NetworkColours.by(quantity.getValue(), study), state.selected.get());
    }

    /** Sets a layer in the view as it is now. The function may be used on any thread. */
    private Function<NetworkLayer, Picture> pictures(VesselState.Found found) {
        if (lift.isSelected()) {
            Camera camera = context.viewing.camera.get();
            return layer -> new LiftedStage(found.study().field(), camera, layer);
        }
        MapMarks marks = new MapMarks(List.of(), gestures.drawn().regions(), List.of(), gestures.corners.get());
        return found.backdrop().with(gestures.magnifier.get(), marks)::under;
    }

    private void pick(PictureView view, MouseEvent event) {
        state.study().ifPresent(study -> {
            Projection projection = null;
            if (view.picture() instanceof MapPicture flat) {
                projection = flat.projection(view.getWidth(), view.getHeight());
            } else if (view.picture() instanceof LiftedStage stage) {
                projection = stage.projection(view.getWidth(), view.getHeight());
            }
            if (projection != null) {
                state.select(layer(study)
                        .vesselAt(projection, event.getX(), event.getY())
                        .orElse(null));
            }
        });
    }

    private void export(ExportDialog exports) {
        VesselState.Found found = state.found.get();
        if (found == null) {
            return;
        }
        Function<NetworkLayer, Picture> pictures = pictures(found);
        Picture picture = pictures.apply(layer(found.study()));
        FigureSize size = FigureSize.suiting(picture);
        double shape = lift.isSelected() ? LIFTED_SHAPE : size.widthMm() / size.heightMm();
        if (beat.isSelected()) {
            IntFunction<Picture> film = index -> pictures.apply(NetworkLayer.ofBeat(found.study(), index));
            exports.film(card, "One beat", film, 0, NetworkLayer.BEAT_FRAMES - 1, shape);
        } else {
            exports.picture(card, "Vessels by " + quantity.getValue().label().toLowerCase(Locale.ROOT), picture, shape);
        }
    }
}
