package unravel.motion;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import unravel.imaging.Stack;
import unravel.settings.MotionModel;
import unravel.settings.Steadying;
import unravel.support.Quantiles;
import unravel.support.Workers;

/** A dozen frames registered to a typical one. They show whether there is tissue and whether it moves. */
final class Probes {
    /** Speckle has about 0.5 when it is linear and -0.5 in decibels; a crowd of spots has above 1. */
    private static final double TISSUE_SKEWNESS = 0.9;
    /** Beyond this they are clearly spots, and are not looked at again. */
    private static final double SPOTS_SKEWNESS = 1.4;
    /** The least match of tissue with itself a while later, and of anything that the user asks to have followed. */
    private static final double TISSUE_MATCH = 0.5;

    private static final double LEAST_MATCH = 0.25;
    /** The least share of the field that tissue fills. */
    private static final double FILLED = 0.4;
    /** A frame that matches this well where it lies is not looked for elsewhere. */
    private static final double NEARBY = 0.8;
    /** A smaller shift, in pixels, blurs a map by less than the error of a position. */
    private static final double LEAST_SHIFT = 0.05;
    /** The least fall of chi-squared that counts as motion. Fitting noise gives a fraction of it. */
    private static final double BEYOND_CHANCE = 80;
    /** What goes on one way faster than this, in pixels per frame, is a flow. Tissue turns back, or creeps. */
    private static final double SLOWEST_FLOW = 0.02;

    /** The share of the shifts' variance that one velocity must explain; a flow may surge with the heartbeat. */
    private static final double STEADY = 0.8;
    /** The most that a shift may leave of the median pixel's misfit. */
    private static final double MOSTLY_BETTER = 0.95;

    private static final int ODD_FRAMES = 3;

    /** One frame, and where it was found to lie. */
    record Probe(int frame, Texture texture, Alignment unmoved, Alignment aligned) {}

    private final Survey survey;
    private final Textures textures;
    private final int typical;
    private final StillFrame first;
    private final List<Probe> spread;

    private Probes(Survey survey, Textures textures, int typical, StillFrame first, Workers workers) {
        this.survey = survey;
        this.textures = textures;
        this.typical = typical;
        this.first = first;
        spread = probe(survey.spread(), workers);
    }

    /** Empty when the settings ask for no registration, or the frames show nothing to register. */
    static Optional<Probes> of(Stack tissue, Steadying steadying, Workers workers) {
        MotionModel model = steadying.model();
        if (model == MotionModel.NONE
                || model == MotionModel.DRIFT
                || Math.min(tissue.width(), tissue.height()) < StillFrame.LEAST_SIDE) {
            return Optional.empty();
        }
        Survey survey = new Survey(tissue);
        if (survey.spread().size() < 2) {
            return Optional.empty();
        }
        Textures textures = new Textures(tissue, survey.spread());
        int typical = survey.typical();
        Texture texture = textures.of(typical);
        boolean vouched = vouches(steadying);
        if (!vouched && !(Math.abs(texture.skewness()) < SPOTS_SKEWNESS && textures.isSolid(typical))) {
            return Optional.empty();
        }
        Probes probes = new Probes(survey, textures, typical, StillFrame.of(texture, tissue, model), workers);
        return (vouched ? probes.usualMatch() > LEAST_MATCH : probes.showLastingGrain())
                ? Optional.of(probes)
                : Optional.empty();
    }

    /** Whether what moves may be bubbles that flow together, so that holding it still would take away their speed. */
    boolean mayBeFlow(Steadying steadying) {
        return !vouches(steadying) && (Math.abs(first.texture().skewness()) > TISSUE_SKEWNESS || showFlow());
    }

    Textures textures() {
        return textures;
    }

    int typical() {
        return typical;
    }

    /** Those that could be registered, the typical one among them. */
    List<Probe> matched() {
        double least = MotionMeter.LEAST_SHARE_OF_MATCH * usualMatch();
        return spread.stream().filter(probe -> probe.aligned.match() >= least).toList();
    }

    StillFrame stillFrame() {
        List<Probe> matched = matched();
        return first.medianOf(
                matched.stream().map(Probe::texture).toList(),
                matched.stream().map(probe -> probe.aligned.field()).toList());
    }

    /** Whether any frame is worth correcting or leaving out. */
    boolean showChange(Workers workers) {
        return showChange(spread) || showChange(probe(survey.leastLike(typical, ODD_FRAMES), workers));
    }

    /**
     * Whether the shift that was found is large enough to matter, too clear to be chance, and good for most pixels. One
     * that follows bright bubbles through still tissue is good only for theirs.
     */
    static boolean isMotion(Texture frame, Alignment unmoved, Alignment aligned, Registration registration) {
        double before = Math.max(0, unmoved.match());
        double after = Math.max(0, aligned.match());
        return aligned.fit().grains() * (after * after - before * before) > BEYOND_CHANCE * (1 - after * after)
                && registration.distance(
                                unmoved.field(), aligned.field(), aligned.fit().pulls())
                        > LEAST_SHIFT
                && registration.medianMisfit(frame, aligned.field())
                        < MOSTLY_BETTER * registration.medianMisfit(frame, unmoved.field());
    }

    /** Looks for the frame where it lies, and farther off when it is not found there. */
    static Alignment locate(Texture frame, Alignment unmoved, Registration registration) {
        Alignment near = registration.from(unmoved.field(), frame);
        return near.match() > NEARBY ? near : near.orBetter(registration.search(frame));
    }

    private boolean showChange(List<Probe> probes) {
        double least = MotionMeter.LEAST_SHARE_OF_MATCH * usualMatch();
        return probes.stream()
                .anyMatch(probe -> probe.aligned.match() < least
                        || isMotion(probe.texture, probe.unmoved, probe.aligned, first.registration()));
    }

    private List<Probe> probe(List<Integer> frames, Workers workers) {
        Probe[] probes = new Probe[frames.size()];
        workers.forEach(probes.length, index -> {
            workers.cancellation().throwIfRequested();
            Texture texture = textures.of(frames.get(index));
            Alignment unmoved = first.registration().unmoved(texture);
            probes[index] =
                    new Probe(frames.get(index), texture, unmoved, locate(texture, unmoved, first.registration()));
        });
        return List.of(probes);
    }

    private List<Probe> others() {
        return spread.stream().filter(probe -> probe.frame != typical).toList();
    }

    double usualMatch() {
        return Quantiles.of(
                others().stream().mapToDouble(probe -> probe.aligned.match()).toArray(), 0.6);
    }

    /** The user vouches for the tissue by choosing a model, or the halves of a dual view. */
    private static boolean vouches(Steadying steadying) {
        return steadying.model() != MotionModel.AUTO || steadying.contrast() != null;
    }

    /** A glow or an edge can match as a whole; only tissue matches in its finest detail, all over the field. */
    private boolean showLastingGrain() {
        Texture detail = first.texture().detail();
        Interpolant still = new Interpolant(detail.values(), detail.width());
        Tiling tiling = new Tiling(first.grid(), detail.width(), detail.height(), detail.bin());
        double[] filled = others().stream()
                .mapToDouble(probe ->
                        new Comparison(probe.texture.detail(), still, tiling, probe.aligned.field()).alikeShare())
                .toArray();
        return usualMatch() > TISSUE_MATCH && Quantiles.of(filled, 0.6) > FILLED;
    }

    /** Whether the shifts, wherever the typical frame has a tile, grow in proportion to the time. */
    private boolean showFlow() {
        List<Probe> matched = matched();
        List<Pull> tiles = first.registration().unmoved(first.texture()).fit().pulls();
        double[] shift = new double[2];
        double explained = 0;
        double total = 0;
        double squaredSpeed = 0;
        for (Pull tile : tiles) {
            for (int axis = 0; axis < 2; axis++) {
                SimpleRegression line = new SimpleRegression();
                for (Probe probe : matched) {
                    first.grid().shift(probe.aligned.field(), tile.x(), tile.y(), shift);
                    line.addData(probe.frame, shift[axis]);
                }
                explained += line.getRegressionSumSquares();
                total += line.getTotalSumSquares();
                squaredSpeed += line.getSlope() * line.getSlope() / tiles.size();
            }
        }
        return explained > STEADY * total && squaredSpeed > SLOWEST_FLOW * SLOWEST_FLOW;
    }
}
