package unravel.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import unravel.curve.Track;
import unravel.support.Workers;

/**
 * How the area that tracks have visited grows with time, and the curve {@code limit (1 - exp(-t / timeConstant))}
 * closest to it. Blocks are laid end to end, and a track arrives at its middle frame.
 *
 * @param area in the length unit, squared; it depends on the map's zoom
 * @param limit NaN, like the time constant, when the growth has hardly begun to slow
 */
public record Saturation(Units units, double[] time, double[] area, double limit, double timeConstant)
        implements Measurement {
    static final Measurable OFFERED = Measurable.ofWholeMap(
            "Saturation",
            "The recording was long enough for this zoom when the visited area has stopped growing.",
            (input, workers) -> of(input.tracks(), input.field(), input.map(), workers));

    private static final int STEPS = 50;
    /** Time constants that are tried, as multiples of the recording's duration. */
    private static final double SHORTEST = 0.005;

    private static final double LONGEST = 5;

    public static Saturation of(List<Track> tracks, FieldOfView field, MapOptions options, Workers workers) {
        int first = tracks.stream().mapToInt(Track::firstFrame).min().orElse(0);
        int blockFrames = tracks.stream().mapToInt(Track::lastFrame).max().orElse(0) + 1 - first;
        IntSummaryStatistics blocks = tracks.stream().mapToInt(Track::block).summaryStatistics();
        double frames = (double) blockFrames * (tracks.isEmpty() ? 1 : blocks.getMax() - blocks.getMin() + 1);
        List<List<Track>> arrivals =
                Stream.<List<Track>>generate(ArrayList::new).limit(STEPS).toList();
        for (Track track : tracks) {
            double middle = (double) (track.block() - blocks.getMin()) * blockFrames
                    + (track.firstFrame() - first)
                    + track.frameCount() / 2.0;
            arrivals.get((int) (middle / frames * STEPS)).add(track);
        }
        Units units = field.units();
        double pixelArea = units.aspect() * Math.pow(units.length() / options.zoom(), 2);
        MapBuilder map = new MapBuilder(field, options.withKind(MapKind.DENSITY));
        double[] time = new double[STEPS + 1];
        double[] area = new double[STEPS + 1];
        for (int step = 1; step <= STEPS; step++) {
            map.add(arrivals.get(step - 1), workers);
            time[step] = frames * units.time() * step / STEPS;
            area[step] = pixelArea * map.visitedPixels();
        }
        return fitted(units, time, area);
    }

    /** For a given time constant the best limit is linear, which leaves a search along one line. */
    private static Saturation fitted(Units units, double[] time, double[] area) {
        double bestExplained = 0;
        double limit = Double.NaN;
        double timeConstant = Double.NaN;
        for (double tried = SHORTEST * time[STEPS]; tried < 1.5 * LONGEST * time[STEPS]; tried *= 1.005) {
            double overlap = 0;
            double norm = 0;
            for (int step = 0; step <= STEPS; step++) {
                double shape = -Math.expm1(-time[step] / tried);
                overlap += shape * area[step];
                norm += shape * shape;
            }
            if (overlap * overlap / norm > bestExplained) {
                bestExplained = overlap * overlap / norm;
                limit = overlap / norm;
                timeConstant = tried;
            }
        }
        return timeConstant <= LONGEST * time[STEPS]
                ? new Saturation(units, time, area, limit, timeConstant)
                : new Saturation(units, time, area, Double.NaN, Double.NaN);
    }

    /** The share of its limit that the fitted curve has reached at the end. */
    public double reached() {
        return -Math.expm1(-time[time.length - 1] / timeConstant);
    }

    @Override
    public String headline() {
        return Double.isNaN(limit) ? "Far from saturated" : Math.round(100 * reached()) + "% saturated";
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(
                new Quantity("Saturation", 100 * reached(), "%"),
                new Quantity("Time to 90%", Math.log(10) * timeConstant, units.timeUnit()),
                new Quantity("Visited area", area[area.length - 1], units.lengthUnit() + "²"));
    }

    @Override
    public List<Series> curve() {
        double[] fit = Arrays.stream(time)
                .map(at -> -limit * Math.expm1(-at / timeConstant))
                .toArray();
        return List.of(
                new Series("Time", units.timeUnit(), time),
                new Series("Visited area", units.lengthUnit() + "²", area),
                new Series("Exponential fit", units.lengthUnit() + "²", fit, Style.DASHED));
    }
}
