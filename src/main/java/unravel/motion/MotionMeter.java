package unravel.motion;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import unravel.imaging.ShiftGrid;
import unravel.imaging.Stack;
import unravel.imaging.TissueMotion;
import unravel.settings.MotionModel;
import unravel.settings.Steadying;
import unravel.support.Quantiles;
import unravel.support.Workers;

/**
 * Measures the tissue's motion in one block or window. Its frames are registered to its own still frame, and that to
 * the acquisition's, so that tissue which changes over minutes does not cost any frame its match.
 */
public final class MotionMeter {
    /** A frame whose match is below this share of the usual one shows other tissue, or was not found. */
    static final double LEAST_SHARE_OF_MATCH = 0.6;
    /** Below this share, the shift that was found is no better than a guess from the neighbouring frames. */
    private static final double FOUND_SHARE = 0.4;
    /** The least match of two still frames, and the least chi-squared that it must explain. */
    private static final double SAME_TISSUE = 0.3;

    private static final double BEYOND_CHANCE = 100;

    /** Where some frames lie in their acquisition. */
    public record Place(int block, int firstFrame, Anchor anchor) {
        public static final Place ALONE = new Place(0, 0, Anchor.NONE);
    }

    private final Stack tissue;
    private final Steadying steadying;
    private final Place place;
    private final Workers workers;
    private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    private final boolean[] unmatched;
    private float[] match;
    private TissueMotion motion = TissueMotion.NONE;

    private MotionMeter(Stack tissue, Steadying steadying, Place place, Workers workers) {
        this.tissue = tissue;
        this.steadying = steadying;
        this.place = place;
        this.workers = workers;
        unmatched = new boolean[tissue.frameCount()];
        match = new float[tissue.frameCount()];
        Arrays.fill(match, Float.NaN);
    }

    /**
     * Measures frames that still hold their tissue: those to be solved, or the other half of a dual view. The record
     * counts frames from the first of them.
     *
     * @throws java.util.concurrent.CancellationException when stopped
     */
    public static MotionRecord measure(Stack tissue, Steadying steadying, Place place, Workers workers) {
        MotionMeter meter = new MotionMeter(tissue, steadying, place, workers);
        Optional<Probes> probes = Probes.of(tissue, steadying, workers);
        probes.ifPresentOrElse(meter::register, meter::noteNothingToRegister);
        return meter.outcome();
    }

    private void noteNothingToRegister() {
        if (steadying.model() == MotionModel.RIGID || steadying.model() == MotionModel.SMOOTH) {
            doubts.add(Doubt.NOTHING_LASTS);
        }
    }

    private void register(Probes probes) {
        boolean changes = steadying.model() != MotionModel.AUTO || probes.showChange(workers);
        if (probes.mayBeFlow(steadying)) {
            if (changes) {
                doubts.add(Doubt.FLOW);
            }
            return;
        }
        Optional<StillFrame> shared = place.anchor().earlier(probes::stillFrame);
        if (!changes && shared.isEmpty()) {
            return;
        }
        StillFrame still = probes.stillFrame();
        Optional<float[]> offset = shared.flatMap(earlier -> offset(still, earlier));
        float[] unmoved = new float[still.grid().size()];
        FieldInverse inverse = new FieldInverse(still.grid(), offset.orElse(unmoved));
        if (changes) {
            follow(probes, still, inverse);
        } else if (offset.isPresent()) {
            motion = new TissueMotion(
                    still.grid(), 0, Collections.nCopies(tissue.frameCount(), inverse.forward(unmoved)));
        }
    }

    /** The backward field from these frames' still frame to the acquisition's; empty when there is none to apply. */
    private Optional<float[]> offset(StillFrame own, StillFrame shared) {
        Alignment unmoved = shared.registration().unmoved(own.texture());
        Alignment aligned = Probes.locate(own.texture(), unmoved, shared.registration());
        double squared = aligned.match() * aligned.match();
        if (aligned.match() < SAME_TISSUE || aligned.fit().grains() * squared < BEYOND_CHANCE * (1 - squared)) {
            doubts.add(Doubt.OTHER_TISSUE);
            return Optional.empty();
        }
        return steadying.model() != MotionModel.AUTO
                        || Probes.isMotion(own.texture(), unmoved, aligned, shared.registration())
                ? Optional.of(aligned.field())
                : Optional.empty();
    }

    private void follow(Probes probes, StillFrame still, FieldInverse inverse) {
        Follower follower =
                new Follower(probes, still, AxialPhase.of(tissue, probes, still).orElse(null), tissue.frameCount());
        follower.run(workers);
        match = follower.matches();
        double usual = Quantiles.of(
                IntStream.range(0, match.length)
                        .mapToDouble(frame -> match[frame])
                        .filter(Double::isFinite)
                        .toArray(),
                0.6);
        boolean[] found = new boolean[match.length];
        for (int frame = 0; frame < match.length; frame++) {
            unmatched[frame] = match[frame] < LEAST_SHARE_OF_MATCH * usual;
            found[frame] = match[frame] >= (isKept(frame) ? FOUND_SHARE : LEAST_SHARE_OF_MATCH) * usual;
        }
        float[][] fields = follower.fields();
        workers.forEach(fields.length, frame -> {
            if (found[frame]) {
                fields[frame] = inverse.forward(fields[frame]);
            }
        });
        motion = bridged(still.grid(), fields, found);
    }

    /** Frames that were not found get shifts between those of the nearest that were, for the tracks that pass them. */
    private static TissueMotion bridged(ShiftGrid grid, float[][] fields, boolean[] found) {
        int before = -1;
        for (int after = 0; after <= fields.length; after++) {
            if (after < fields.length && !found[after]) {
                continue;
            }
            if (before < 0 && after == fields.length) {
                return TissueMotion.NONE;
            }
            float[] from = fields[before < 0 ? after : before];
            float[] to = after == fields.length ? from : fields[after];
            for (int frame = before + 1; frame < after; frame++) {
                fields[frame] = new float[from.length];
                for (int i = 0; i < from.length; i++) {
                    fields[frame][i] = from[i] + (to[i] - from[i]) * (frame - before) / (after - before);
                }
            }
            before = after;
        }
        return new TissueMotion(grid, 0, List.of(fields));
    }

    private boolean isKept(int frame) {
        return steadying.kept().contains(place.block(), place.firstFrame() + frame);
    }

    private MotionRecord outcome() {
        boolean[] rejected = new boolean[unmatched.length];
        int count = 0;
        for (int frame = 0; frame < rejected.length; frame++) {
            rejected[frame] = steadying.rejected().contains(place.block(), place.firstFrame() + frame)
                    || (unmatched[frame] && !isKept(frame));
            count += rejected[frame] ? 1 : 0;
        }
        return count == 0 && motion.isStill()
                ? new MotionRecord(0, new float[0], new boolean[0], motion, doubts)
                : new MotionRecord(0, match, rejected, motion, doubts);
    }
}
