package unravel.vessel.pulse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.support.Cancellation;
import unravel.support.Numbers;
import unravel.support.Quantiles;
import unravel.vessel.Estimate;

/**
 * The beat that the bubbles' speeds share, found with no ECG.
 *
 * @param clock null when no beat was found
 * @param overall the pulse of all bubbles together
 * @param absence a sentence on why no beat was found; empty when one was
 */
public record Heartbeat(@Nullable CardiacClock clock, Pulse overall, String absence) {
    /** From a resting athlete to a mouse, in Hz. */
    private static final double SLOWEST = 0.6;

    private static final double FASTEST = 15;
    private static final double FEWEST_BEATS = 1.5;
    private static final int FEWEST_TRACKS = 20;
    private static final int FEWEST_FRAMES = 4;
    private static final int ENOUGH_FOR_THE_OVERALL_PULSE = 5000;
    private static final double LEAST_AGREEMENT = 0.3;
    /** Anything weaker may be a rhythm of the scanner or of the tracker. */
    private static final double LEAST_PULSATILITY = 0.03;

    /** When stopped it throws a CancellationException. */
    public static Heartbeat of(List<Track> tracks, Units units, Cancellation cancellation) {
        List<SpeedRun> runs = tracks.stream()
                .filter(track -> track.frameCount() >= FEWEST_FRAMES)
                .map(track -> SpeedRun.of(track, units.aspect()))
                .filter(run -> run.mean() > 0 && Double.isFinite(run.mean()))
                .toList();
        if (runs.size() < FEWEST_TRACKS) {
            return absent("There are too few tracks to look for a pulse.");
        }
        int first = runs.stream().mapToInt(SpeedRun::firstFrame).min().orElseThrow();
        int frames = runs.stream().mapToInt(SpeedRun::endFrame).max().orElseThrow() - first;
        if (runs.stream().allMatch(run -> run.firstFrame() == first)
                && runs.stream().filter(run -> run.speed().length == frames).count() < runs.size() / 2) {
            return absent("No pulse can be found, because every track counts time from its own start.");
        }
        double slowest = Math.max(FEWEST_BEATS / frames, units.seconds() ? SLOWEST * units.time() : 0);
        double fastest = Math.min(RateSearch.FASTEST, units.seconds() ? FASTEST * units.time() : 1);
        if (slowest >= fastest) {
            return absent("No pulse can be found: a block must hold 1.5 beats, and a beat 5 frames.");
        }
        double typical = Quantiles.of(runs.stream().mapToDouble(SpeedRun::mean).toArray(), 0.5);
        List<SpeedRun> swings = runs.stream().map(run -> run.swings(typical)).toList();
        RateSearch search = new RateSearch(swings, first, frames, slowest, cancellation);
        OptionalDouble rough = search.best(slowest, fastest);
        if (rough.isPresent() && search.mayBeHarmonic(rough.getAsDouble(), FEWEST_BEATS / frames)) {
            return absent(
                    "No pulse can be measured: the bubbles speed up together, but a block holds under 1.5 beats.");
        }
        if (rough.isPresent()) {
            CardiacClock clock = new CardiacClock(swings, first, frames, rough.getAsDouble(), cancellation);
            Pulse overall = PulseFit.of(sample(runs), clock);
            if (clock.agreement() > LEAST_AGREEMENT && overall.pulsatility().value() > LEAST_PULSATILITY) {
                return new Heartbeat(clock, overall, "");
            }
        }
        return absent("No pulse was found: the bubbles do not speed up together at any rate from "
                + Numbers.format(slowest / units.time(), 2) + " to " + Numbers.format(fastest / units.time(), 2)
                + (units.seconds() ? " Hz." : " cycles a frame.")
                + (slowest > SLOWEST * units.time() || !units.seconds() ? " A slower beat needs longer blocks." : ""));
    }

    /** The mean, in cycles a frame. */
    public Estimate rate() {
        return clock == null ? Estimate.UNKNOWN : clock.rate();
    }

    /** Of bubbles that were among this beat's tracks. */
    public Pulse pulseOf(List<SpeedRun> runs) {
        return clock == null ? PulseFit.none(runs) : PulseFit.of(runs, clock);
    }

    private static Heartbeat absent(String why) {
        return new Heartbeat(null, PulseFit.none(List.of()), why);
    }

    private static List<SpeedRun> sample(List<SpeedRun> runs) {
        int stride = 1 + runs.size() / ENOUGH_FOR_THE_OVERALL_PULSE;
        return IntStream.iterate(0, i -> i < runs.size(), i -> i + stride)
                .mapToObj(runs::get)
                .toList();
    }
}
