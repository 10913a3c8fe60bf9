package unravel.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import unravel.curve.Sketch;
import unravel.preprocess.Observation;
import unravel.solver.energy.MatchedFilter;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;
import unravel.solver.state.SolverState;
import unravel.support.Notice;
import unravel.support.Numbers;
import unravel.support.Wording;

/** Looks over a finished solve for the signs of a wrong one. */
record Review(SolverState state, Problem problem, Observation observation) {
    private static final int SAMPLED_FRAMES = 24;
    /** In standard deviations; noise gives no such peak in a billion pixels. */
    private static final double CLEAR_PEAK = 7;
    /** Of all the clear spots. A few are always left, where sources come and go. */
    private static final double MANY_LEFT = 0.2;

    private static final int FEWEST_LEFT = 6;
    /** The share of the light's power that the PSF may miss. */
    private static final double BAD_MISFIT = 0.045;

    private static final double NEAR_LIMIT = 0.95;
    private static final double MANY_AT_LIMIT = 0.01;
    private static final double MUCH_LEAKING = 0.08;
    private static final int PILE = 6;
    /** Of the frames: a vessel may well see several slow bubbles, but is not filled by them for so long. */
    private static final double PILE_DURATION = 0.5;

    List<Notice> notices() {
        return Stream.of(leftovers(), misfit(), speeding(), pile(), leaks(), remnants())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Notice> leftovers() {
        Residual residual = state.residual();
        MatchedFilter filter = new MatchedFilter(residual);
        List<Source> sources = state.sources().all();
        int frames = Math.min(SAMPLED_FRAMES, residual.frameCount());
        int left = 0;
        long tracked = 0;
        for (int sample = 0; sample < frames; sample++) {
            int frame = (int) ((sample + 0.5) * residual.frameCount() / frames);
            left += countPeaks(filter.apply(frame), residual.width());
            tracked += sources.stream()
                    .filter(source -> source.path().covers(frame))
                    .count();
        }
        double share = (double) left / (left + tracked);
        return warningIf(
                left >= FEWEST_LEFT && share > MANY_LEFT,
                "Many sources are left in the residual: " + Wording.percent(share)
                        + " of the clear spots belong to no track. "
                        + "Raise the speed limit if they are fast, choose the preset for diffusing particles if they wander, or lower α.");
    }

    private static int countPeaks(float[] map, int width) {
        int count = 0;
        for (int at = width + 1; at < map.length - width - 1; at++) {
            boolean isPeak = map[at] > CLEAR_PEAK;
            for (int neighbour = 0; isPeak && neighbour < 9; neighbour++) {
                isPeak = map[at] >= map[at + (neighbour / 3 - 1) * width + neighbour % 3 - 1];
            }
            count += isPeak ? 1 : 0;
        }
        return count;
    }

    private Optional<Notice> misfit() {
        // Where noise hides the misfit, it is neither measured well nor harmful.
        Scales scales = problem.scales();
        boolean matters = scales.clarity(scales.peak()) < 0.75 * scales.peak();
        return warningIf(
                matters
                        && scales.misfit().near() > BAD_MISFIT
                        && state.sources().size() > 0,
                "The PSF fits the spots badly, so faint sources beside bright ones are missed, and close ones may merge. "
                        + "If you gave a PSF, leave it to be estimated. Otherwise the spots may overlap into speckle, or the frames "
                        + "be compressed or thresholded: use fewer bubbles, or frames as they were measured.");
    }

    private Optional<Notice> speeding() {
        double limit = problem.scales().speeds().limit();
        long fast = 0;
        long all = 0;
        for (Source source : state.sources().all()) {
            for (int frame = source.first(); frame <= source.last(); frame++) {
                fast += Math.hypot(source.path().vxAt(frame), source.path().vyAt(frame)) > NEAR_LIMIT * limit ? 1 : 0;
            }
            all += source.curve().length();
        }
        return warningIf(
                fast > MANY_AT_LIMIT * all,
                "Speeds are at the limit of " + Numbers.format(limit, 3) + " pixels a frame in "
                        + Wording.percent((double) fast / all)
                        + " of the track points, and may really be higher. Raise the speed limit (--max-speed).");
    }

    private Optional<Notice> pile() {
        List<Source> still =
                state.sources().all().stream().filter(this::keepsStill).toList();
        List<Source> largest = List.of();
        for (Source source : still) {
            Sketch path = source.path();
            List<Source> pile =
                    state.sources().near(staying(path), 0, state.residual().frameCount() - 1, problem.sigma()).stream()
                            .filter(this::keepsStill)
                            .toList();
            largest = pile.size() > largest.size() ? pile : largest;
        }
        if (largest.size() < PILE
                || largest.stream().mapToInt(source -> source.curve().length()).sum()
                        < PILE_DURATION * state.residual().frameCount()) {
            return Optional.empty();
        }
        Sketch path = largest.get(0).path();
        long column = observation.placement().left() + observation.field().left() + Math.round(path.x()[0]);
        long row = observation.placement().top() + observation.field().top() + Math.round(path.y()[0]);
        return Optional.of(Notice.warning(largest.size() + " tracks are piled on one spot, at (" + column + ", " + row
                + "). If it is a particle that blinks, raise the longest gap (--longest-gap). If it is tissue, raise the "
                + "clutter rank (--clutter). Otherwise leave it out with a mask."));
    }

    private Optional<Notice> leaks() {
        return warningIf(
                state.leakingShare() > MUCH_LEAKING,
                "Moving tissue comes through the clutter filter in " + Wording.percent(state.leakingShare())
                        + " of the pixels and frames. Faint bubbles are missed there, and faint or slow tracks may be false. Raise the clutter rank (--clutter), or leave out the frames in which the tissue moves fastest.");
    }

    private Optional<Notice> remnants() {
        long count = state.sources().all().stream()
                .filter(source -> Remnants.isOne(source, observation, problem.scales()))
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of(Notice.leftOut(
                        "Faint spots that keep their place in the tissue are taken for remnants of it, and get no track: "
                                + count
                                + " here. To track still sources, set the clutter filter to none (--clutter)."));
    }

    private boolean keepsStill(Source source) {
        Sketch path = source.path();
        return Math.hypot(path.xAt(path.last()) - path.x()[0], path.yAt(path.last()) - path.y()[0]) < problem.sigma();
    }

    /** A sketch of one frame, which stays where it is when continued. */
    private static Sketch staying(Sketch path) {
        return path.over(path.first(), path.first());
    }

    private static Optional<Notice> warningIf(boolean condition, String text) {
        return condition ? Optional.of(Notice.warning(text)) : Optional.empty();
    }
}
