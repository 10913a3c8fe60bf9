package unravel.ui.results;

import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import unravel.analysis.Analysis;
import unravel.analysis.FeatureTable;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapOptions;
import unravel.curve.Track;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;
import unravel.ui.model.Workspace;

/** What the result panels share. It keeps the workspace's shown tracks in step with the analysis. */
public final class Study {
    public final Workspace workspace;
    final FileChoosers choosers;
    final Messages messages;
    final ObjectProperty<Analysis> analysis = new SimpleObjectProperty<>(Analysis.DEFAULTS);
    /** Of every track, filtered or not. */
    final ObjectProperty<FeatureTable> features = new SimpleObjectProperty<>();

    final ObjectProperty<Subject> subject = new SimpleObjectProperty<>(Subject.RESOLUTION);
    final Removals removals;

    Study(Workspace workspace, FileChoosers choosers, Messages messages) {
        this.workspace = workspace;
        this.choosers = choosers;
        this.messages = messages;
        removals = new Removals(workspace, analysis, messages);
        workspace.shownTracks().unbind();
        workspace.tracks().addListener((tracks, before, now) -> describeTracks());
        workspace.calibration().addListener((calibration, before, now) -> describeTracks());
        analysis.addListener((value, before, now) -> {
            if (!now.filter().equals(before.filter()) || !now.removedIds().equals(before.removedIds())) {
                filterTracks();
            }
        });
        describeTracks();
    }

    private void describeTracks() {
        features.set(new FeatureTable(workspace.tracks().get(), field().units()));
        filterTracks();
    }

    private void filterTracks() {
        workspace.shownTracks().set(features.get().kept(analysis.get()));
    }

    /** For the user's own changes, which a project has yet to store. */
    void edit(UnaryOperator<Analysis> change) {
        Analysis changed = change.apply(analysis.get());
        if (!changed.equals(analysis.get())) {
            analysis.set(changed);
            workspace.unsaved().set(true);
        }
    }

    void editMap(UnaryOperator<MapOptions> change) {
        edit(now -> now.withMap(change.apply(now.map())));
    }

    /** The chosen options, at the nearest zoom that this recording's size allows. */
    MapOptions mapOptions() {
        return MapBuilder.fitted(analysis.get().map(), field(), MapBuilder.MAX_PIXELS);
    }

    List<Track> shown() {
        return workspace.shownTracks().get();
    }

    FieldOfView field() {
        return workspace.field();
    }
}
