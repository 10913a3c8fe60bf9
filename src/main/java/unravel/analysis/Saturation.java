package unravel.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import unravel.curve.Track;
import unravel.support.Workers;

/**
 * How the area that tracks have visited grows with time, and how much more as long again would add. No share of a final
 * area is given: vessels that bubbles seldom enter leave no trace, so the data do not tell how many there are. Blocks are
 * laid end to end, and a track arrives at its middle frame.
 *
 * @param time from 0 to twice the recording's duration
 * @param area in the length unit, squared, and NaN beyond the recording; it depends on the map's zoom
 * @param forecast the area beyond the recording, and NaN within it
 * @param seenOnce the share of the visited area that only one track has visited
 */
public record Saturation(Units units, double[] time, double[] area, double[] forecast, double seenOnce)
        implements Measurement {
    static final Measurable OFFERED = Measurable.ofWholeMap(
            "Saturation",
            "The forecast holds if bubbles keep coming as they did. Slow vessels may go on appearing for much longer, "
                    + "so the share of all vessels that has been seen cannot be known.",
            (input, workers) -> of(input.tracks(), input.field(), input.map(), workers));

    private static final int STEPS = 50;
    private static final int FEWEST_TRACKS = 20;
    /** The terms of the forecast's series, which fade out so that busy pixels add no noise. */
    private static final int TERMS = 6;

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
        MapBuilder map = new MapBuilder(field, options.withKind(MapKind.DENSITY), true);
        double[] time = new double[2 * STEPS + 1];
        Arrays.setAll(time, step -> frames * units.time() * step / STEPS);
        double[] area = new double[time.length];
        for (int step = 1; step <= STEPS; step++) {
            map.add(arrivals.get(step - 1), workers);
            area[step] = pixelArea * map.visitedPixels();
        }
        Arrays.fill(area, STEPS + 1, area.length, Double.NaN);
        double[] seenBy = new double[TERMS + 1];
        for (float count : map.map().counts()) {
            if (count <= TERMS) {
                seenBy[(int) count] += pixelArea;
            }
        }
        double[] forecast = new double[time.length];
        Arrays.setAll(
                forecast,
                step -> step < STEPS || tracks.size() < FEWEST_TRACKS
                        ? Double.NaN
                        : area[STEPS] + newArea(seenBy, (double) step / STEPS - 1));
        return new Saturation(units, time, area, forecast, seenBy[1] / area[STEPS]);
    }

    /**
     * Good and Toulmin's series, with Efron and Thisted's fading. It holds however unequally the pixels are visited.
     *
     * @param seenBy the area that exactly so many tracks have visited
     * @param longer the further time, as a share of the recording's
     */
    private static double newArea(double[] seenBy, double longer) {
        BinomialDistribution fading = new BinomialDistribution(null, TERMS, 1 / (1 + longer));
        double sum = 0;
        for (int tracks = 1; tracks <= TERMS; tracks++) {
            sum -= Math.pow(-longer, tracks) * (1 - fading.cumulativeProbability(tracks - 1)) * seenBy[tracks];
        }
        return Math.max(0, sum);
    }

    /** The share by which the area would grow in a recording twice as long; NaN from too few tracks. */
    public double gain() {
        return forecast[2 * STEPS] / area[STEPS] - 1;
    }

    @Override
    public String headline() {
        return Double.isNaN(gain())
                ? "Too few tracks for a forecast"
                : "Twice as long would add about " + Math.round(100 * gain()) + "%";
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(
                new Quantity("Visited area", area[STEPS], units.lengthUnit() + "²"),
                new Quantity("Visited by one track only", 100 * seenOnce, "%"),
                new Quantity("Gain from twice as long", 100 * gain(), "%"));
    }

    @Override
    public List<Series> curve() {
        return List.of(
                new Series("Time", units.timeUnit(), time),
                new Series("Visited area", units.lengthUnit() + "²", area),
                new Series("Forecast", units.lengthUnit() + "²", forecast, Style.DASHED));
    }
}
