package unravel.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import unravel.pipeline.PartState.Status;
import unravel.support.Quantiles;

/** Foretells the end of a run from the states that it reports. Several parts may be solved at once. */
public final class TimeLeft {
    /** Older parts say less: bubbles wash out, and other work on the machine comes and goes. */
    private static final int RECENT_PARTS = 15;

    private final LongSupplier nanoTime;
    private final Map<Integer, Long> runningSince = new HashMap<>();
    private final List<Long> durations = new ArrayList<>();
    private int atOnce = 1;
    private int waiting;

    public TimeLeft() {
        this(System::nanoTime);
    }

    TimeLeft(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Give it every state of one run, as it is reported. */
    public synchronized void follow(List<PartState> parts) {
        long now = nanoTime.getAsLong();
        waiting = 0;
        for (int part = 0; part < parts.size(); part++) {
            Status status = parts.get(part).status();
            waiting += status == Status.WAITING ? 1 : 0;
            if (status == Status.RUNNING) {
                runningSince.putIfAbsent(part, now);
            } else {
                Long since = runningSince.remove(part);
                if (since != null && status == Status.DONE) {
                    durations.add(now - since);
                }
            }
        }
        atOnce = Math.max(atOnce, runningSince.size());
    }

    /** Empty until a part has been solved in this run, and once none is left. */
    public synchronized Optional<Duration> estimate() {
        if (durations.isEmpty() || waiting + runningSince.size() == 0) {
            return Optional.empty();
        }
        // The first parts also wait for the compiler.
        int from = Math.max(durations.size() > atOnce ? atOnce : 0, durations.size() - RECENT_PARTS);
        double usual = Quantiles.of(
                durations.stream().skip(from).mapToDouble(Long::doubleValue).toArray(), 0.5);
        long now = nanoTime.getAsLong();
        double work = waiting * usual;
        double longest = waiting > 0 ? usual : 0;
        for (long since : runningSince.values()) {
            double rest = Math.max(0, usual - (now - since));
            work += rest;
            longest = Math.max(longest, rest);
        }
        return Optional.of(Duration.ofNanos(Math.round(Math.max(longest, work / atOnce))));
    }

    /** Such as "3 min left"; empty while it is not known. */
    public String text() {
        return estimate().map(TimeLeft::inWords).orElse("");
    }

    private static String inWords(Duration left) {
        long seconds = Math.max(1, left.toSeconds());
        long minutes = (seconds + 30) / 60;
        if (seconds < 100) {
            return seconds + " s left";
        }
        return minutes < 100 ? minutes + " min left" : minutes / 60 + " h " + minutes % 60 + " min left";
    }
}
