package unravel.ui.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import unravel.curve.Track;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** Removes tracks by hand, and puts them back. */
final class Removals {
    final BooleanBinding canRemove;
    final BooleanBinding canUndo;

    private final WindowContext context;
    /** The ids that each removal took, latest last. */
    private final List<Set<Integer>> history = new ArrayList<>();

    Removals(WindowContext context) {
        this.context = context;
        canRemove = Bindings.createBooleanBinding(
                () -> !context.running.get() && !selectedAndShown().isEmpty(),
                context.running,
                context.viewing.selectedIds,
                context.document.shownTracks());
        canUndo = Bindings.createBooleanBinding(() -> !removed().isEmpty(), context.document.analysis());
        context.document.result().addListener((result, before, now) -> history.clear());
    }

    void removeSelected() {
        if (!canRemove.get()) {
            return;
        }
        Set<Integer> taken = selectedAndShown();
        Set<Integer> all = new HashSet<>(removed());
        all.addAll(taken);
        history.add(taken);
        context.viewing.selectedIds.set(Set.of());
        setRemoved(all);
        context.messages.note("Removed " + Words.tracks(taken.size()) + ". Undo puts "
                + (taken.size() == 1 ? "it" : "them") + " back.");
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
        context.viewing.selectedIds.set(Set.copyOf(back));
        context.messages.note("Put back " + Words.tracks(back.size()) + ".");
    }

    private Set<Integer> selectedAndShown() {
        Set<Integer> selected = context.viewing.selectedIds.get();
        return selected.isEmpty()
                ? Set.of()
                : context.document.shownTracks().get().stream()
                        .map(Track::id)
                        .filter(selected::contains)
                        .collect(Collectors.toSet());
    }

    private Set<Integer> removed() {
        return context.document.analysis().get().removedIds();
    }

    private void setRemoved(Set<Integer> ids) {
        context.document.editAnalysis(analysis -> analysis.withRemovedIds(ids));
    }
}
