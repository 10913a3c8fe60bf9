package unravel.vessel.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import unravel.analysis.Hill;

/**
 * Finds a bundle's next cross-section. The tracks that have been in the bundle longest say where it goes, so it keeps
 * to its own course through crossings and round bends. Any track that passes with them, at their heading, joins it.
 */
final class BundleFollower {
    static final int FEWEST_TRACKS = 3;

    private static final double NARROWEST_GATE = Math.toRadians(7);
    /** Few tracks tell their own fan poorly, so this over the root of their number widens the narrowest gate. */
    private static final double DOUBT = Math.toRadians(20);

    private static final double WIDEST_GATE = Math.toRadians(45);
    private static final double SHARPEST_TURN = Math.toRadians(25);
    private static final double FIRST_FAN = Math.toRadians(6);
    private static final double FIRST_SPREAD = 0.8;
    /** Anything wider has no walls in sight, and is no vessel. */
    private static final double WIDEST_SPREAD = 8;

    private static final double FINEST_SMOOTHING = 0.08;
    private static final int MOST_SENIORITY = 20;
    private static final int STEPS_REMEMBERED = 3;
    private static final int MOST_GUIDES = 100;
    /** The weight of the newest station in the running widths. */
    private static final double RENEWAL = 0.25;

    private final LiftedIndex index;
    private final Chords chords;
    private final Crossings crossings = new Crossings();
    private final int[] lastSeen;
    private final int[] seniority;
    private final long[] ranked = new long[MOST_GUIDES];
    private int clock = STEPS_REMEMBERED;

    BundleFollower(LiftedIndex index) {
        this.index = index;
        chords = index.chords;
        lastSeen = new int[chords.trackCount()];
        seniority = new int[chords.trackCount()];
    }

    /** The bundle that a chord runs in. */
    Bundle around(int chord) {
        double x = (chords.x[chord] + chords.x[chord + 1]) / 2;
        double y = (chords.y[chord] + chords.y[chord + 1]) / 2;
        double heading = Angles.between(chords.heading[chord], chords.heading[chord + 1], 0.5);
        Station guess = new Station(x, y, heading, FIRST_SPREAD, FIRST_FAN, FEWEST_TRACKS);
        restartAt(Bundle.empty(guess));
        Bundle rough = cut(guess, 1);
        return rough.isClear() ? cut(cut(rough.station(), 1).station(), 1) : rough;
    }

    /** Forgets all tracks but those of this bundle. */
    void restartAt(Bundle bundle) {
        clock += STEPS_REMEMBERED + 1;
        enrol(bundle.chords());
    }

    /** A step downstream when the direction is 1, and upstream when it is -1. */
    Bundle next(Station last, int direction) {
        return cut(last.advanced(direction * Station.STEP), RENEWAL);
    }

    private Bundle cut(Station guess, double renewal) {
        clock++;
        double narrowest = NARROWEST_GATE + DOUBT / Math.sqrt(Math.max(FEWEST_TRACKS, guess.tracks()));
        double gate = Math.max(narrowest, Math.min(WIDEST_GATE, 4 * guess.fan()));
        double reach = 2 + 4 * guess.spread();
        index.cross(guess.x(), guess.y(), guess.heading(), reach, gate + SHARPEST_TURN, crossings);
        crossings.keepAngles(0, gate + SHARPEST_TURN);
        double turn = guidesMedian(i -> crossings.angle[i], 0);
        double fan = 1.48 * guidesMedian(i -> Math.abs(crossings.angle[i] - turn), guess.fan() / 1.48);
        crossings.keepAngles(turn, gate);
        double start = guidesMedian(i -> crossings.offset[i], 0);
        double strays = 2 * gate * index.straysAt(guess.x(), guess.y());
        Hill hill = Hill.around(crossings.offset, crossings.count, start, reach, smoothing(guess), strays);
        crossings.keepOffsets(hill.from(), hill.to());
        if (crossings.count == 0) {
            return Bundle.empty(guess);
        }
        Station station = station(guess, fan, renewal);
        int[] members = Arrays.copyOf(crossings.chord, crossings.count);
        enrol(members);
        double byChance = strays * (hill.to() - hill.from());
        boolean enough = members.length >= FEWEST_TRACKS + byChance + 4 * Math.sqrt(byChance);
        return new Bundle(station, members, enough && station.spread() < WIDEST_SPREAD);
    }

    /** Few tracks are smoothed widely, since gaps between them mean nothing. */
    private static double smoothing(Station guess) {
        double tracks = Math.max(FEWEST_TRACKS, guess.tracks());
        double ofWidth = 0.7 * guess.spread() * Math.pow(tracks, -0.2);
        return Math.max(FINEST_SMOOTHING, Math.max(0.8 / Math.sqrt(tracks), ofWidth));
    }

    private Station station(Station guess, double fan, double renewal) {
        int count = crossings.count;
        double offsets = 0;
        double squares = 0;
        double angles = 0;
        for (int i = 0; i < count; i++) {
            offsets += crossings.offset[i];
            squares += crossings.offset[i] * crossings.offset[i];
            angles += crossings.angle[i];
        }
        double offset = offsets / count;
        double before = guess.spread() * guess.spread();
        double variance = count < 2 ? before : Math.max(0, squares - offsets * offset) / (count - 1);
        return new Station(
                guess.x() - offset * Math.sin(guess.heading()),
                guess.y() + offset * Math.cos(guess.heading()),
                Angles.wrapped(guess.heading() + angles / count),
                Math.min(WIDEST_SPREAD, Math.sqrt(before + renewal * (variance - before))),
                count < FEWEST_TRACKS ? guess.fan() : guess.fan() + renewal * (fan - guess.fan()),
                count);
    }

    private void enrol(int[] members) {
        for (int chord : members) {
            int track = chords.track[chord];
            seniority[track] = Math.min(MOST_SENIORITY, seniorityOf(track) + 1);
            lastSeen[track] = clock;
        }
    }

    private int seniorityOf(int track) {
        return clock - lastSeen[track] <= STEPS_REMEMBERED ? seniority[track] : 0;
    }

    /** The median over the crossings of the bundle's own tracks, weighted by their seniority. */
    private double guidesMedian(IntToDoubleFunction value, double withoutGuides) {
        int guides = 0;
        int total = 0;
        int stride = 1 + crossings.count / (MOST_GUIDES + 1);
        for (int i = 0; i < crossings.count && guides < MOST_GUIDES; i += stride) {
            int weight = seniorityOf(chords.track[crossings.chord[i]]);
            if (weight > 0) {
                // Value and weight share a long, so that a plain sort orders them together.
                ranked[guides++] = Math.round(value.applyAsDouble(i) * 1e6) << 8 | weight;
                total += weight;
            }
        }
        Arrays.sort(ranked, 0, guides);
        int passed = 0;
        for (int i = 0; i < guides; i++) {
            passed += (int) (ranked[i] & 0xff);
            if (2 * passed >= total) {
                return (ranked[i] >> 8) / 1e6;
            }
        }
        return withoutGuides;
    }
}
