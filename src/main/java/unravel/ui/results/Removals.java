package unravel.ui.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import unravel.analysis.Analysis;
import unravel.curve.Track;
import unravel.ui.kit.Messages;
import unravel.ui.kit.Words;
import unravel.ui.model.Workspace;

/** Removes tracks by hand, and puts them back. */
final class Removals {
    final BooleanBinding canRemove;
    final BooleanBinding canUndo;

    private final Workspace workspace;
    private final ObjectProperty<Analysis> analysis;
    private final Messages messages;
    /** The ids that each removal took, latest last. */
    private final List<Set<Integer>> history = new ArrayList<>();

    private boolean solvingAgain;

    Removals(Workspace workspace, ObjectProperty<Analysis> analysis, Messages messages) {
        this.workspace = workspace;
        this.analysis = analysis;
        this.messages = messages;
        canRemove = Bindings.createBooleanBinding(
                () -> !workspace.running().get() && !selectedAndShown().isEmpty(),
                workspace.running(),
                workspace.selectedIds(),
                workspace.shownTracks());
        canUndo = Bindings.createBooleanBinding(() -> !removed().isEmpty(), analysis);
        workspace.recording().addListener((recording, before, now) -> {
            history.clear();
            solvingAgain = false;
        });
        workspace.running().addListener((running, was, is) -> solvingAgain |= is);
        workspace.tracks().addListener((tracks, before, now) -> forgetIfSolvedAgain());
    }

    void removeSelected() {
        if (!canRemove.get()) {
            return;
        }
        Set<Integer> taken = selectedAndShown();
        Set<Integer> all = new HashSet<>(removed());
        all.addAll(taken);
        history.add(taken);
        solvingAgain = false;
        workspace.selectedIds().set(Set.of());
        setRemoved(all);
        messages.note("Removed " + Words.tracks(taken.size()) + ". Undo puts " + (taken.size() == 1 ? "it" : "them")
                + " back.");
    }

    /** The removals that a project was opened with come back in one step. */
    void undo() {
        if (!canUndo.get()) {
            return;
        }
        Set<Integer> back = history.isEmpty() ? removed() : history.remove(history.size() - 1);
        Set<Integer> rest = new HashSet<>(removed());
        rest.removeAll(back);
        setRemoved(rest);
        workspace.selectedIds().set(Set.copyOf(back));
        messages.note("Put back " + Words.tracks(back.size()) + ".");
    }

    /** A new solution gives the same ids to other tracks. */
    private void forgetIfSolvedAgain() {
        if (solvingAgain && !removed().isEmpty()) {
            history.clear();
            setRemoved(Set.of());
            messages.note("The tracks are new, so those that were removed by hand are no longer left out.");
        }
        solvingAgain = false;
    }

    private Set<Integer> selectedAndShown() {
        Set<Integer> selected = workspace.selectedIds().get();
        return selected.isEmpty()
                ? Set.of()
                : workspace.shownTracks().get().stream()
                        .map(Track::id)
                        .filter(selected::contains)
                        .collect(Collectors.toSet());
    }

    private Set<Integer> removed() {
        return analysis.get().removedIds();
    }

    private void setRemoved(Set<Integer> ids) {
        analysis.set(analysis.get().withRemovedIds(ids));
        workspace.unsaved().set(true);
    }
}
