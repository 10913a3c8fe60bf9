package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.curve.Sketch;
import unravel.solver.energy.Scales;
import unravel.solver.moves.Kalman;
import unravel.support.Quantiles;

/**
 * Measures how sources move, by marginal likelihood: the scales under which each frame's own sighting is best foreseen
 * from the earlier ones. The fitted curves themselves would only echo the scales that they were fitted with.
 */
final class MotionEstimate {
    /** A surprise beyond this many variances is taken for a wrong link, and counts no more. */
    private static final double OUTLIER = 12;

    private static final double WILD_PRICE = 8;
    /** A series of so many frames pays twice that, since one wrong link would explain little of it. */
    private static final double LONG_SERIES = 100;

    /** Scales further above the usual ones than this come from tracks that chase speckle. */
    private static final double LOOSEST = 6;

    private static final double STEP = 1.35;
    /** Masses are held a little stiffer than measured, lest one curve take over two sources; looser where they interfere. */
    private static final double FLICKER = 0.75;

    private static final double FLICKER_IF_INTERFERING = 0.9;
    private static final int STEPS_DOWN = 4;
    private static final int STEPS_UP = 8;
    private static final int SHORTEST_STRETCH = 10;
    /** Of the logarithm of a scale, round the usual one. */
    private static final double PRIOR_WIDTH = 0.7;

    /** Noisy readings of a quantity that drifts by {@code drift} times the squared scale in each frame. */
    private record Series(double[] readings, double[] variances, double[] drift) {
        static Series blank(int length) {
            return new Series(new double[length], new double[length], new double[length]);
        }
    }

    private final List<Series> along = new ArrayList<>();
    private final List<Series> across = new ArrayList<>();
    private final List<Series> masses = new ArrayList<>();
    private final List<List<Sighting>> allTracks = new ArrayList<>();

    /** The scales that these tracks and all earlier ones show. */
    Scales.Motion learnFrom(List<List<Sighting>> tracks, Scales before, double jitter, boolean erratic) {
        double sigma = before.psf().sigma();
        allTracks.addAll(tracks);
        double speed = Math.max(0.02 * sigma, speed(0.95));
        for (List<Sighting> track : clearStretches(tracks, erratic ? 3 : SHORTEST_STRETCH)) {
            along.add(erratic ? coordinate(track, true, jitter) : straightened(track, true, jitter, speed));
            across.add(erratic ? coordinate(track, false, jitter) : straightened(track, false, jitter, speed));
            masses.add(masses(track, before, jitter));
        }
        Scales.Motion old = before.motion();
        double flicker = (before.interfering() ? FLICKER_IF_INTERFERING : FLICKER)
                * likeliest(masses, false, Scales.Motion.USUAL_FLICKER, WILD_PRICE);
        if (erratic) {
            // Populations mix still and mobile particles, and the scale must suit the mobile ones.
            List<Series> steps = new ArrayList<>(along);
            steps.addAll(across);
            return new Scales.Motion(
                    Math.max(0.3 * sigma, likeliest(steps, false, old.speed(), Double.POSITIVE_INFINITY)),
                    old.turn(),
                    old.acceleration(),
                    flicker);
        }

        Scales.Motion usual = Scales.Motion.typicalOf(speed, sigma);
        double turn = likeliest(across, true, Math.max(usual.turn(), old.turn() / 2), WILD_PRICE);
        double acceleration =
                likeliest(along, true, Math.max(usual.acceleration(), old.acceleration() / 2), WILD_PRICE);
        return new Scales.Motion(
                speed,
                Math.min(turn, LOOSEST * usual.turn()),
                Math.min(acceleration, LOOSEST * usual.acceleration()),
                flicker);
    }

    /** Beside other sources a track may have been linked wrongly, or be chasing speckle. */
    private static List<List<Sighting>> clearStretches(List<List<Sighting>> tracks, int shortest) {
        List<List<Sighting>> stretches = new ArrayList<>();
        for (List<Sighting> track : tracks) {
            int start = 0;
            for (int i = 0; i <= track.size(); i++) {
                if (i == track.size() || !track.get(i).alone()) {
                    if (i - start >= shortest) {
                        stretches.add(track.subList(start, i));
                    }
                    start = i + 1;
                }
            }
        }
        return stretches;
    }

    /** A quantile of the speed over all frames of the tracks. */
    double speed(double share) {
        float[] speeds = new float[allTracks.stream().mapToInt(List::size).sum()];
        int count = 0;
        for (List<Sighting> track : allTracks) {
            for (Sighting sighting : track) {
                Sketch path = sighting.source().path();
                double vx = path.vxAt(sighting.frame());
                double vy = path.vyAt(sighting.frame());
                speeds[count++] = (float) Math.sqrt(vx * vx + vy * vy);
            }
        }
        return Quantiles.of(speeds, count, share);
    }

    /** The path unrolled: its accelerations along or across its heading, integrated twice, plus the sightings. */
    private static Series straightened(List<Sighting> track, boolean along, double jitter, double topSpeed) {
        Series series = Series.blank(track.size());
        double position = 0;
        double velocity = 0;
        for (int i = 0; i < track.size(); i++) {
            Sighting sighting = track.get(i);
            Sketch path = sighting.source().path();
            int frame = sighting.frame();
            double vx = path.vxAt(frame);
            double vy = path.vyAt(frame);
            double speed = Math.sqrt(vx * vx + vy * vy) + 1e-9;
            double ux = (along ? vx : -vy) / speed;
            double uy = (along ? vy : vx) / speed;
            series.readings[i] = position + ux * sighting.dx() + uy * sighting.dy();
            series.variances[i] = variance(sighting, jitter);
            series.drift[i] = along ? 1 + speed * speed / (topSpeed * topSpeed) : speed * speed;
            velocity += ux * (path.xAt(frame + 1) - 2 * path.xAt(frame) + path.xAt(frame - 1))
                    + uy * (path.yAt(frame + 1) - 2 * path.yAt(frame) + path.yAt(frame - 1));
            position += velocity;
        }
        return series;
    }

    private static Series coordinate(List<Sighting> track, boolean x, double jitter) {
        Series series = Series.blank(track.size());
        for (int i = 0; i < track.size(); i++) {
            Sighting sighting = track.get(i);
            series.readings[i] = x ? sighting.x() + sighting.dx() : sighting.y() + sighting.dy();
            series.variances[i] = variance(sighting, jitter);
            series.drift[i] = 1;
        }
        return series;
    }

    private static Series masses(List<Sighting> track, Scales scales, double jitter) {
        Series series = Series.blank(track.size());
        for (int i = 0; i < track.size(); i++) {
            Sighting sighting = track.get(i);
            series.readings[i] = sighting.mass();
            series.variances[i] = sighting.massVariance() * jitter * jitter;
            series.drift[i] = Math.pow(scales.flickerScale(sighting.fittedMass()), 2);
        }
        return series;
    }

    private static double variance(Sighting sighting, double jitter) {
        return sighting.variance() * jitter * jitter;
    }

    /**
     * Searches round the usual scale, which prevails where the series say little. Some series hide a wrong link, so each may instead have any larger
     * scale, at a price.
     */
    private static double likeliest(List<Series> all, boolean rateDrifts, double usual, double wildPrice) {
        double[] scales = new double[STEPS_DOWN + STEPS_UP + 1];
        double[] totals = new double[scales.length];
        Arrays.setAll(scales, i -> usual * Math.pow(STEP, i - STEPS_DOWN));
        Arrays.setAll(totals, i -> Math.pow((i - STEPS_DOWN) * Math.log(STEP) / PRIOR_WIDTH, 2));
        for (Series series : all) {
            double wild = Double.POSITIVE_INFINITY;
            for (int i = scales.length - 1; i >= 0; i--) {
                double surprise = surprise(series, rateDrifts, scales[i] * scales[i]);
                wild = Math.min(wild, surprise + wildPrice * (1 + series.readings.length / LONG_SERIES));
                totals[i] += Math.min(surprise, wild);
            }
        }
        int best = 0;
        for (int i = 1; i < scales.length; i++) {
            best = totals[i] < totals[best] ? i : best;
        }
        return scales[best];
    }

    /** Twice the negative log-likelihood. */
    private static double surprise(Series series, boolean rateDrifts, double variance) {
        Kalman filter = new Kalman(series.readings[0], series.variances[0], 0, rateDrifts ? 1 : 0);
        double total = 0;
        for (int i = 1; i < series.readings.length; i++) {
            double drift = variance * series.drift[i];
            filter.predict(rateDrifts ? 0 : drift, rateDrifts ? drift : 0);
            double spread = filter.valueVariance + series.variances[i];
            double miss = series.readings[i] - filter.value;
            total += Math.log(spread) + Math.min(OUTLIER, miss * miss / spread);
            filter.update(series.readings[i], series.variances[i]);
        }
        return total;
    }
}
