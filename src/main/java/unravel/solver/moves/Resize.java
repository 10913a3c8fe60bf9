package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.imaging.psf.Psf;
import unravel.solver.energy.Descent;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/**
 * Makes a source wider or narrower than the PSF, as particles of another size or out of focus are. Otherwise a large
 * one would be paved with several tracks.
 */
public record Resize(int id) implements SourceMove {
    public static final int SMALLEST = -8;
    public static final int LARGEST = 12;
    private static final int GROUP = 6;
    /** The least evidence for another size, in standard deviations of one frame. */
    private static final double CLEAR = 2;

    /** An echo's size is the probe's, and one that looks wider is two that interfere. */
    public static boolean suits(Residual residual) {
        return !residual.isComplex() && !residual.scales().interfering();
    }

    public static List<Resize> wherever(SolverState state, int mark) {
        return state.changedSince(mark).stream()
                .map(source -> new Resize(source.id()))
                .toList();
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {
        double widening = widening(source, attempts.state().residual());
        if (Math.abs(widening) < CLEAR) {
            return null;
        }
        int direction = widening > 0 ? 1 : -1;
        List<Source> group = withSatellites(source, attempts);
        int margin = attempts.problem().spacing();
        attempts.open(
                group,
                group.stream().mapToInt(Source::first).min().orElseThrow() - margin,
                group.stream().mapToInt(Source::last).max().orElseThrow() + margin);
        Descent descent = attempts.descent();
        Fit best = null;
        for (int size = source.curve().size() + direction; size >= SMALLEST && size <= LARGEST; size += direction) {
            Curve start = best == null ? source.curve() : best.curves().get(0);
            Fit fit = descent.slide(descent.evaluate(List.of(start.withSize(size))), Double.POSITIVE_INFINITY);
            if (best != null && fit.change() >= best.change()) {
                break;
            }
            best = fit;
        }
        if (best != null) {
            attempts.attempt(best.curves(), true);
        }
        return attempts.proposal();
    }

    /** The evidence that the spot is round and of another size; 0 if it is rather stretched, as a pair is. */
    private static double widening(Source source, Residual residual) {
        Spot spot = residual.newSpot();
        double round = 0;
        double stretched = 0;
        int count = 0;
        for (int frame = source.first();
                frame <= source.last();
                frame += 1 + source.curve().length() / 12) {
            Moments moments = Moments.of(residual, spot, source, frame);
            round += moments.round();
            stretched += Math.hypot(moments.upright(), moments.diagonal());
            count++;
        }
        // A pair is as much stretched as it is wider; noise alone gives a stretch of about 1 in each frame.
        return Math.abs(round) > 2 * (stretched - count) ? round / count : 0;
    }

    /** The source, and the fainter ones that never leave its side. */
    private static List<Source> withSatellites(Source source, Attempts attempts) {
        double reach = 1.5
                * attempts.problem().near()
                * Math.pow(Psf.SIZE_STEP, source.curve().size());
        List<Source> group = new ArrayList<>(List.of(source));
        for (Source other : attempts.state().sources().near(source.path(), source.first(), source.last(), reach)) {
            boolean follows = other.id() != source.id()
                    && other.path().meanMass() < source.path().meanMass();
            for (int frame = other.first(); follows && frame <= other.last(); frame++) {
                follows = source.path().covers(frame) && other.path().distanceTo(source.path(), frame) < reach;
            }
            if (follows && group.size() < GROUP) {
                group.add(other);
            }
        }
        return group;
    }
}
