package unravel.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import unravel.curve.Track;
import unravel.support.Cancellation;

/**
 * The tracks that enter a region. Each gives one speed, its mean while inside, so that slow tracks, which stay for more
 * frames, weigh no more than fast ones.
 *
 * @param area in the length unit, squared
 * @param speeds one for each track, in the speed unit
 */
public record RegionStatistics(Units units, double area, double[] speeds) implements Measurement {

    static List<Measurable> offered(Analysis analysis) {
        return IntStream.range(0, analysis.regions().size())
                .mapToObj(index -> new Measurable(
                        "Region " + analysis.regions().get(index).name(),
                        "Each track that enters the region gives one speed: its mean while inside.",
                        (input, workers) -> of(
                                analysis.regions().get(index),
                                input.tracks(),
                                input.field().units(),
                                input.map().headings(),
                                workers.cancellation()),
                        now -> now.withoutRegion(index)))
                .toList();
    }

    public static RegionStatistics of(
            MeasuredRegion region, List<Track> tracks, Units units, HeadingRange headings, Cancellation cancellation) {
        CurveTracer tracer = new CurveTracer(units, headings, 0.02);
        DoubleStream.Builder speeds = DoubleStream.builder();
        Outline outline = new Outline(region.polygon());
        for (Track track : tracks) {
            cancellation.throwIfRequested();
            Passage passage = new Passage(outline, units);
            tracer.trace(track, passage);
            if (passage.frames > 0) {
                speeds.add(passage.distance / passage.frames * units.speed());
            }
        }
        double area = outline.area() * units.aspect() * units.length() * units.length();
        return new RegionStatistics(units, area, speeds.build().toArray());
    }

    private double meanSpeed() {
        return Arrays.stream(speeds).average().orElse(Double.NaN);
    }

    @Override
    public String headline() {
        String count = speeds.length + (speeds.length == 1 ? " track" : " tracks");
        return speeds.length == 0
                ? "No track enters the region"
                : "Mean " + Measurement.amount(meanSpeed(), units.speedUnit()) + ", " + count;
    }

    @Override
    public List<Double> marks() {
        return List.of(meanSpeed());
    }

    @Override
    public List<Quantity> quantities() {
        DescriptiveStatistics statistics = new DescriptiveStatistics(speeds);
        statistics.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_7));
        String unit = units.speedUnit();
        return List.of(
                new Quantity("Tracks", speeds.length, ""),
                new Quantity("Area", area, units.lengthUnit() + "²"),
                new Quantity("Mean speed", statistics.getMean(), unit),
                new Quantity(
                        "Standard deviation", speeds.length > 1 ? statistics.getStandardDeviation() : Double.NaN, unit),
                new Quantity("Lower quartile", statistics.getPercentile(25), unit),
                new Quantity("Median speed", statistics.getPercentile(50), unit),
                new Quantity("Upper quartile", statistics.getPercentile(75), unit));
    }

    @Override
    public List<Series> curve() {
        Histogram histogram = Histogram.of(speeds);
        double[] centres = IntStream.range(0, histogram.counts().length)
                .mapToDouble(histogram::centre)
                .toArray();
        double[] counts = Arrays.stream(histogram.counts()).asDoubleStream().toArray();
        return List.of(new Series("Speed", units.speedUnit(), centres), new Series("Tracks", "", counts, Style.BARS));
    }

    /** Sums the parts of a track's chords that lie in the region. */
    private static final class Passage implements CurveTracer.Chords {
        /** Gives a track that stands still a duration. */
        private static final double LEAST_LENGTH = 1e-12;

        private final Outline outline;
        private final Units units;
        private double distance;
        private double frames;

        Passage(Outline outline, Units units) {
            this.outline = outline;
            this.units = units;
        }

        @Override
        public void accept(double x0, double y0, double x1, double y1, double vx, double vy) {
            double share = outline.shareInside(x0, y0, x1, y1);
            if (share > 0) {
                double inside = share * Math.max(LEAST_LENGTH, units.norm(x1 - x0, y1 - y0));
                distance += inside;
                frames += inside / Math.sqrt(vx * vx + vy * vy);
            }
        }
    }
}
