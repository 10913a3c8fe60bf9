package unravel.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import unravel.curve.Track;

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
                        "Region R" + (index + 1),
                        "Each track that enters the region gives one speed: its mean while inside.",
                        (input, workers) -> of(
                                analysis.regions().get(index),
                                input.tracks(),
                                input.field().units(),
                                input.map().headings()),
                        now -> now.withoutRegion(index)))
                .toList();
    }

    public static RegionStatistics of(MeasuredRegion region, List<Track> tracks, Units units, HeadingRange headings) {
        CurveTracer tracer = new CurveTracer(units, headings, 0.02);
        DoubleStream.Builder speeds = DoubleStream.builder();
        for (Track track : tracks) {
            Passage passage = new Passage(region, units);
            tracer.trace(track, passage);
            if (passage.frames > 0) {
                speeds.add(passage.distance / passage.frames * units.speed());
            }
        }
        double area = region.width() * region.height() * units.aspect() * units.length() * units.length();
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

        private final MeasuredRegion region;
        private final Units units;
        private double distance;
        private double frames;

        Passage(MeasuredRegion region, Units units) {
            this.region = region;
            this.units = units;
        }

        @Override
        public void accept(double x0, double y0, double x1, double y1, double vx, double vy) {
            double right = region.x() + region.width();
            double bottom = region.y() + region.height();
            if ((x0 < region.x() && x1 < region.x())
                    || (x0 > right && x1 > right)
                    || (y0 < region.y() && y1 < region.y())
                    || (y0 > bottom && y1 > bottom)) {
                return;
            }
            double enters = Math.max(reaches(x0, x1, region.x(), right, 0), reaches(y0, y1, region.y(), bottom, 0));
            double leaves = Math.min(reaches(x0, x1, region.x(), right, 1), reaches(y0, y1, region.y(), bottom, 1));
            if (leaves > enters) {
                double inside = (leaves - enters) * Math.max(LEAST_LENGTH, units.norm(x1 - x0, y1 - y0));
                distance += inside;
                frames += inside / Math.sqrt(vx * vx + vy * vy);
            }
        }

        /** The share of a chord, nearest to its start (0) or its end (1), at which it lies between two walls. */
        private static double reaches(double from, double to, double low, double high, int end) {
            return from == to ? end : (Math.max(low, Math.min(high, end == 0 ? from : to)) - from) / (to - from);
        }
    }
}
