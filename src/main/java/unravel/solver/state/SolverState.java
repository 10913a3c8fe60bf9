package unravel.solver.state;

import java.util.ArrayList;
import java.util.List;
import unravel.solver.energy.Leaks;
import unravel.solver.energy.NodeRange;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.support.Workers;

/** The solver's state: the sources, their residual and their energy. Only {@link #commit} and {@link #force} write. */
public final class SolverState {
    private final Residual residual;
    private final SourceIndex sources;
    private final Changes changes;
    private final Spot spot;
    private double energy;
    private int nextId;
    private double leakingShare;

    public SolverState(Residual residual) {
        this.residual = residual;
        sources = new SourceIndex(residual);
        changes = new Changes(residual);
        spot = residual.newSpot();
    }

    public Residual residual() {
        return residual;
    }

    public SourceIndex sources() {
        return sources;
    }

    public Changes changes() {
        return changes;
    }

    public double energy() {
        return energy;
    }

    /** The sources round which something changed since a mark. */
    public List<Source> changedSince(int mark) {
        List<Source> changed = sources.all();
        changed.removeIf(source -> !changes.since(mark, source.path(), source.first(), source.last()));
        return changed;
    }

    /** Whether none of the sources that a proposal replaces has changed since it was made. */
    @SuppressWarnings("ReferenceEquality") // A source is immutable, so each version of it is one object.
    public boolean isCurrent(Proposal proposal) {
        for (Source source : proposal.removed()) {
            if (sources.get(source.id()) != source) {
                return false;
            }
        }
        return true;
    }

    /** Makes a change if it lowers the energy, against the residual as it now stands. */
    public boolean commit(Proposal proposal) {
        double change = exchangeLight(proposal.removed(), proposal.added(), proposal.range());
        if (!(change + proposal.regulariserChange() < 0)) {
            exchangeLight(proposal.added(), proposal.removed(), proposal.range());
            return false;
        }
        register(proposal, change);
        return true;
    }

    /** Whether the data term itself depends on the sources, through tissue or clipped pixels. */
    public boolean hasGround() {
        return residual.hasTissue() || residual.hasClippedPixels();
    }

    /** Fits the tissue again, and decides anew which clipped pixels count. */
    public void refitGround(Workers workers) {
        energy += residual.updateBounds() + (residual.hasTissue() ? residual.refitTissue(workers) : 0);
    }

    /** Takes out what the residual shows of a smooth background, and returns whether there was any. */
    public boolean flatten(Workers workers) {
        double change = residual.flatten(workers);
        if (change != 0) {
            energy += change;
            changes.recordEverywhere(0, residual.frameCount() - 1);
        }
        return change != 0;
    }

    /** Trusts the pixels less where and when moving tissue came through the clutter filter. */
    public void discountLeaks(Workers workers) {
        Leaks leaks = Leaks.of(residual, workers);
        leaks.discount(residual, changes::recordEverywhere);
        leakingShare = leaks.share();
    }

    /** The share of all frames' pixels into which tissue leaks. */
    public double leakingShare() {
        return leakingShare;
    }

    /** Makes a change whatever it costs. */
    public void force(Proposal proposal) {
        register(proposal, exchangeLight(proposal.removed(), proposal.added(), proposal.range()));
    }

    private void register(Proposal proposal, double dataChange) {
        energy += dataChange + proposal.regulariserChange();
        if (proposal.rewires() || -(dataChange + proposal.regulariserChange()) > proposal.noticeable()) {
            changes.record(proposal);
        }
        List<Source> unclaimed = new ArrayList<>(proposal.removed());
        unclaimed.forEach(sources::remove);
        for (Source source : proposal.added()) {
            sources.add(source.withId(claimId(source, unclaimed)));
        }
    }

    /** A source takes the id of the old one that it starts along. */
    private int claimId(Source source, List<Source> unclaimed) {
        int chosen = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < unclaimed.size(); i++) {
            Source old = unclaimed.get(i);
            int frame = Math.max(old.first(), source.first());
            if (frame <= Math.min(old.last(), source.last())) {
                double distance = old.path().distanceTo(source.path(), frame) + 0.01 * (frame - source.first());
                chosen = distance < nearest ? i : chosen;
                nearest = Math.min(nearest, distance);
            }
        }
        return chosen < 0 ? nextId++ : unclaimed.remove(chosen).id();
    }

    private double exchangeLight(List<Source> leaving, List<Source> entering, NodeRange range) {
        return addLight(leaving, 1, range) + addLight(entering, -1, range);
    }

    private double addLight(List<Source> group, int sign, NodeRange range) {
        double change = 0;
        for (Source source : group) {
            int last = Math.min(source.last(), range.lastFrame());
            int first = Math.max(source.first(), range.firstFrame());
            if (sign > 0) {
                spot.fetch(source, first, last);
            }
            for (int frame = first; frame <= last; frame++) {
                int at = frame - source.first();
                change += spot.at(source, frame).add(sign * source.re()[at], sign * source.im()[at]);
            }
        }
        return change;
    }
}
