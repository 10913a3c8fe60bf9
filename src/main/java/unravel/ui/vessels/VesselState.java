package unravel.ui.vessels;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.map.MapPicture;
import unravel.figure.vessel.NetworkLayer;
import unravel.support.Workers;
import unravel.ui.kit.Observables;
import unravel.ui.model.Document;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;
import unravel.ui.run.Recalculation.Outcome;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;

/** The network of the tracks on show, kept up to date in the background, and the vessel that is selected in it. */
final class VesselState {
    private static final String FINDING = "Finding the vessels…";

    record Order(List<Track> tracks, FieldOfView field, Grain grain) {}

    record Found(VesselStudy study, MapPicture backdrop) {}

    /** Null while there is no network to show, and {@link #absence} then says why. */
    final ObjectProperty<@Nullable Found> found = new SimpleObjectProperty<>();

    final StringProperty absence = new SimpleStringProperty("");
    /** A vessel's number; 0 for none. */
    final IntegerProperty selected = new SimpleIntegerProperty();

    private final WindowContext context;
    private final Recalculation<Order, Found> recalculation;

    /** Nothing is computed while the page is hidden. */
    VesselState(WindowContext context, Node page) {
        this.context = context;
        recalculation = new Recalculation<>(context, page, FINDING, this::order, VesselState::find);
        Document document = context.document;
        Observables.afterChanges(this::request, document.shownTracks(), document.calibration(), document.result());
        Observables.afterChanges(this::take, recalculation.outcome());
        found.addListener((value, before, now) -> selected.set(0));
        // A selection made elsewhere takes the place of the vessel's.
        context.viewing.selectedIds.addListener((value, before, now) -> {
            if (selectedVessel()
                    .filter(one -> !one.vessel().trackIds().equals(now))
                    .isPresent()) {
                selected.set(0);
            }
        });
    }

    Optional<VesselStudy> study() {
        return Optional.ofNullable(found.get()).map(Found::study);
    }

    Optional<MeasuredVessel> selectedVessel() {
        return study().flatMap(study -> study.vessel(selected.get()));
    }

    /** Selects the vessel, or none, and its tracks in every view. */
    void select(@Nullable MeasuredVessel vessel) {
        selected.set(vessel == null ? 0 : vessel.number());
        context.viewing.selectedIds.set(
                vessel == null ? Set.of() : vessel.vessel().trackIds());
    }

    Node restartLink() {
        return recalculation.restartLink("vessels-restart");
    }

    private Order order() {
        Document document = context.document;
        return new Order(
                document.shownTracks().get(),
                document.field(),
                document.project().grain());
    }

    private static Found find(Order order, Workers workers) {
        VesselStudy study = VesselStudy.of(order.tracks, order.field, order.grain, workers);
        return new Found(study, NetworkLayer.backdrop(study, workers));
    }

    private void request() {
        recalculation.request();
        take();
    }

    /** Numbers of other tracks are never left on show, except during a run, when the tracks change all the time. */
    private void take() {
        Outcome<Order, Found> outcome = recalculation.outcome().get();
        if (context.document.shownTracks().get().isEmpty()) {
            absence.set(context.document.whyNoTracks());
            found.set(null);
        } else if (outcome == null || !(context.running.get() || outcome.input().equals(order()))) {
            absence.set(FINDING);
            found.set(null);
        } else {
            absence.set(outcome.problem());
            found.set(outcome.value());
        }
    }
}
