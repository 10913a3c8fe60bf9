package unravel.vessel.measure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Measurement.Quantity;
import unravel.analysis.Outline;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.support.Cancellation;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;
import unravel.vessel.network.Transit;
import unravel.vessel.network.Vessel;

/** Sums up the part of a network that lies in one region, on pixels that were used. */
final class RegionMeter {
    /** In grains. */
    private static final double STEP = 0.25;
    /** When even the vessels that were found are too sparse for a diameter, most others and most forks are missing. */
    private static final double LEAST_SHARE_WITH_DIAMETER = 0.5;

    private final VesselStudy study;
    private final String name;
    private final Outline outline;
    private final Grain grain;
    private final Units units;
    private final double grainLength;
    private final Rectangle2D bounds;
    private final List<Station> points = new ArrayList<>();
    /** Of each vessel within the region, in the length unit. */
    private final double[] lengths;

    private final DoubleSummaryStatistics lumen = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    private int tracks;
    private long trackPoints;
    private long pointsInVessels;

    RegionMeter(VesselStudy study, VesselRaster raster, MeasuredRegion region, Cancellation cancellation) {
        this.study = study;
        name = region.name();
        outline = new Outline(region.polygon());
        grain = study.grain();
        units = study.units();
        grainLength = grain.pixels() * units.length();
        Rectangle2D box = outline.boundsIn(study.field());
        bounds = new Rectangle2D.Double(
                grain.x(box.getX()), grain.y(box.getY()), grain.x(box.getWidth()), grain.y(box.getHeight()));
        lengths = study.vessels().stream().mapToDouble(this::follow).toArray();
        for (int row = raster.row(bounds.getMinY()); row <= raster.row(bounds.getMaxY()); row++) {
            cancellation.throwIfRequested();
            scan(raster, row);
        }
        for (Track track : study.tracks()) {
            cancellation.throwIfRequested();
            int inside = pointsInside(track.heldStill(), 0, track.frameCount());
            trackPoints += inside;
            tracks += inside > 0 ? 1 : 0;
        }
    }

    RegionFigures figures() {
        double area = outline.areaIn(study.field()) * units.aspect() * units.length() * units.length();
        double share = (double) pointsInVessels / trackPoints;
        double length = Arrays.stream(lengths).sum();
        Distribution diameters = distribution(VesselQuantity.DIAMETER);
        boolean isComplete =
                share >= VesselStudy.LEAST_SHARE_IN_VESSELS && diameters.length() >= LEAST_SHARE_WITH_DIAMETER * length;
        double known = isComplete && lumen.getCount() > 0 ? 1 : Double.NaN;
        long junctions = study.network().junctions().stream()
                .filter(node -> holds(node.x(), node.y()))
                .count();
        double fine = known * grain.pixels() * units.fineLength();
        String per = "/" + units.lengthUnit() + "²";
        List<Quantity> all = new ArrayList<>(List.of(
                new Quantity("Area", area, units.lengthUnit() + "²"),
                new Quantity("Tracks", tracks, ""),
                new Quantity("Points in vessels", 100 * share, "%"),
                new Quantity(
                        "Vessels",
                        (double) Arrays.stream(lengths).filter(one -> one > 0).count(),
                        ""),
                new Quantity("Junctions", (double) junctions, ""),
                new Quantity("Vessel density", known * 100 * lumen.getAverage(), "%"),
                new Quantity("Length density", known * length / area, units.lengthUnit() + per),
                new Quantity("Junction density", known * (double) junctions / area, per),
                new Quantity("Distance between vessels", fine * mean(gaps), units.fineLengthUnit()),
                new Quantity("Distance to a vessel", fine * mean(distances), units.fineLengthUnit()),
                new Quantity("Fractal dimension", known * BoxCounting.dimension(points, bounds), "")));

        Distribution speeds = distribution(VesselQuantity.SPEED);
        all.add(new Quantity("Length with a diameter", 100 * diameters.length() / length, "%"));
        describe(diameters, "Diameter", known, all);
        describe(speeds, "Speed", known, all);
        for (VesselQuantity ratio : List.of(VesselQuantity.TORTUOSITY, VesselQuantity.PULSATILITY)) {
            all.add(new Quantity(
                    ratio.label() + " mean", known * distribution(ratio).mean(), ""));
        }
        return new RegionFigures(name, isComplete, List.copyOf(all), diameters, speeds);
    }

    private void describe(Distribution distribution, String subject, double known, List<Quantity> into) {
        String unit = distribution.quantity().unit(units);
        into.add(new Quantity(subject + " mean", known * distribution.mean(), unit));
        into.add(new Quantity(subject + " lower quartile", known * distribution.quantile(0.25), unit));
        into.add(new Quantity(subject + " median", known * distribution.quantile(0.5), unit));
        into.add(new Quantity(subject + " upper quartile", known * distribution.quantile(0.75), unit));
    }

    private Distribution distribution(VesselQuantity quantity) {
        return new Distribution(
                quantity,
                IntStream.range(0, lengths.length)
                        .mapToObj(i -> new Distribution.Part(
                                study.vessels().get(i).get(quantity).value(), lengths[i]))
                        .toList());
    }

    /** Returns the vessel's length within the region. */
    private double follow(MeasuredVessel measured) {
        Vessel vessel = measured.vessel();
        for (Transit transit : vessel.transits()) {
            pointsInVessels += pointsInside(transit.track(), transit.first(), transit.frames());
        }
        List<Station> line = vessel.line().resampled(STEP);
        double steps = 0;
        for (int i = 0; i < line.size(); i++) {
            if (holds(line.get(i).x(), line.get(i).y())) {
                points.add(line.get(i));
                steps += i == 0 || i == line.size() - 1 ? 0.5 : 1;
            }
        }
        return steps / (line.size() - 1) * vessel.line().length() * grainLength;
    }

    private void scan(VesselRaster raster, int row) {
        for (int column = raster.column(bounds.getMinX()); column <= raster.column(bounds.getMaxX()); column++) {
            if (holds(raster.x(column), raster.y(row))) {
                lumen.accept(raster.isLumen(column, row) ? 1 : 0);
                distances.accept(raster.distance(column, row));
                double gap = raster.gapAt(column, row);
                if (!Double.isNaN(gap)) {
                    gaps.accept(gap);
                }
            }
        }
    }

    private int pointsInside(Track track, int first, int count) {
        int inside = 0;
        for (int i = first; i < first + count; i++) {
            inside += holdsPixel(track.x()[i], track.y()[i]) ? 1 : 0;
        }
        return inside;
    }

    private boolean holds(double x, double y) {
        return holdsPixel(grain.column(x), grain.row(y));
    }

    private boolean holdsPixel(double column, double row) {
        return study.field().used().contains(column, row) && outline.contains(column, row);
    }

    private static double mean(DoubleSummaryStatistics values) {
        return values.getSum() / (double) values.getCount();
    }
}
