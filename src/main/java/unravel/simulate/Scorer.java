package unravel.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import unravel.curve.Track;
import unravel.simulate.Assignment.Offer;

/** Works out a {@link Score}. */
final class Scorer {
    private static final double SOLVED_IDF1 = 0.85;

    private final Simulation simulation;
    private final List<Track> found;
    private final Pairing strict;
    private final Pairing loose;

    private record Point(int track, int frame) {}

    private record Claim(int source, int track) {}

    private record Miss(double distance, double velocity, double amplitude) {}

    Scorer(Simulation simulation, List<Track> found) {
        this.simulation = simulation;
        this.found = found;
        int frames = simulation.stack().frameCount();
        this.strict = new Pairing(simulation.truth(), found, frames, simulation.matchRadius());
        this.loose = new Pairing(simulation.truth(), found, frames, simulation.psfWidth() / 2);
    }

    Score score() {
        List<Miss> misses = new ArrayList<>();
        Set<Point> hits = new HashSet<>();
        Set<Point> excused = new HashSet<>();
        int required = 0;
        int followed = 0;
        for (int source = 0; source < simulation.truth().size(); source++) {
            Track truth = simulation.truth().get(source);
            for (int frame = truth.firstFrame(); frame <= truth.lastFrame(); frame++) {
                followed += loose.partner(source, frame) == Pairing.NONE ? 0 : 1;
                if (simulation.isRequired(source, frame)) {
                    required++;
                    int track = strict.partner(source, frame);
                    if (track != Pairing.NONE) {
                        hits.add(new Point(track, frame));
                        misses.add(miss(truth, found.get(track), frame));
                    }
                } else if (loose.partner(source, frame) != Pairing.NONE) {
                    excused.add(new Point(loose.partner(source, frame), frame));
                }
            }
        }
        excused.removeAll(hits);
        int points = found.stream().mapToInt(Track::frameCount).sum();
        int counted = points - excused.size();
        double idf1 = Math.min(1, 2 * identityHits() / (required + counted));
        List<Encounter> encounters = Encounter.allIn(simulation);
        long kept = encounters.stream().filter(pair -> pair.isKeptBy(loose)).count();
        double meanSquare = misses.stream()
                .mapToDouble(miss -> miss.distance() * miss.distance())
                .average()
                .orElse(Double.NaN);
        boolean identified = idf1 >= SOLVED_IDF1 || required + counted == 0;
        return new Score(
                found.size(),
                idf1,
                (points - followed) / (double) points,
                kept / (double) encounters.size(),
                Math.sqrt(meanSquare),
                median(misses, Miss::velocity),
                median(misses, Miss::amplitude),
                found.size() == simulation.truth().size() && identified && kept == encounters.size());
    }

    /** The required points that are covered when each source claims one track, and each track one source. */
    private double identityHits() {
        Map<Claim, Integer> overlaps = new HashMap<>();
        for (int frame = 0; frame < simulation.stack().frameCount(); frame++) {
            for (Offer near : strict.near(frame)) {
                if (simulation.isRequired(near.left(), frame)) {
                    overlaps.merge(new Claim(near.left(), near.right()), 1, Integer::sum);
                }
            }
        }
        List<Offer> offers = new ArrayList<>();
        overlaps.forEach((claim, frames) -> offers.add(new Offer(claim.source(), claim.track(), frames)));
        return Assignment.best(offers).stream().mapToDouble(Offer::gain).sum();
    }

    private static Miss miss(Track truth, Track track, int frame) {
        int i = frame - truth.firstFrame();
        int j = frame - track.firstFrame();
        double velocityGap = Math.hypot(track.vx()[j] - truth.vx()[i], track.vy()[j] - truth.vy()[i]);
        return new Miss(
                Pairing.distance(truth, track, frame),
                velocityGap / Math.hypot(truth.vx()[i], truth.vy()[i]),
                Math.abs(track.amplitude()[j] / truth.amplitude()[i] - 1));
    }

    private static double median(List<Miss> misses, ToDoubleFunction<Miss> figure) {
        return new Median().evaluate(misses.stream().mapToDouble(figure).toArray());
    }
}
