package unravel.io.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Measurement.Quantity;
import unravel.analysis.Units;
import unravel.io.bytes.FileSet;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.vessel.measure.Distribution;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.RegionFigures;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;

/** The vessels and regions of any number of projects, as one set of CSV tables. */
public final class VesselTables {
    public static final String VESSELS = "vessels.csv";

    private static final String CENTRE_LINES = "centrelines.csv";
    private static final String SUMMARY = "summary.csv";
    private static final String DISTRIBUTIONS = "distributions.csv";
    private static final String PULSES = "pulses.csv";
    private static final List<String> FILES = List.of(VESSELS, CENTRE_LINES, SUMMARY, DISTRIBUTIONS, PULSES);
    /** In pixels; under a half, with room for rounding. */
    private static final double SPACING = 0.49;

    private final CsvTable vessels = new CsvTable("project", "vessel", "from", "to", "tracks");
    private final CsvTable centreLines = new CsvTable("project", "vessel", "x", "y");
    private final CsvTable summary = new CsvTable("project", "region");
    private final CsvTable distributions = new CsvTable("project", "region", "quantity", "from", "to");
    private final CsvTable pulses = new CsvTable("project", "vessel", "phase", "relative_speed", "relative_speed_fit");

    /** The files, which are replaced all together. */
    public static FileSet filesIn(Path folder) {
        return new FileSet(folder, "vessels", FILES);
    }

    /** Keeps only rows, so that the projects need not all be in memory. */
    public void add(String project, VesselStudy study, List<MeasuredRegion> regions, Cancellation cancellation) {
        for (String ending : List.of("", "_se")) {
            for (VesselQuantity quantity : VesselQuantity.values()) {
                vessels.declare(column(quantity, study.units()) + ending);
            }
        }
        vessels.declare("regions");
        for (MeasuredVessel vessel : study.vessels()) {
            cancellation.throwIfRequested();
            addVessel(project, vessel, study, regions);
            addCentreLine(project, vessel, study.grain());
            addPulse(project, vessel);
        }
        for (RegionFigures region : RegionFigures.of(study, regions, cancellation)) {
            String rate = column("heart rate", study.heartRateUnit());
            CsvTable.Row row = summary.addRow().put("project", project).put("region", region.name());
            row.put(rate, study.heartRate().value());
            for (Quantity quantity : region.quantities()) {
                row.put(column(quantity.name(), quantity.unit()), quantity.value());
            }
            row.put(rate + "_se", study.heartRate().error());
            addDistribution(project, region.name(), region.diameters(), study.units());
            addDistribution(project, region.name(), region.speeds(), study.units());
        }
    }

    /** Returns what the user should know about files that were in the way. */
    public List<Notice> write(Path folder) {
        return filesIn(folder)
                .replace(drafts -> FILES.forEach(file -> table(file).write(drafts.resolve(file))));
    }

    /** A column of one of the files, with NaN for an empty cell. */
    public double[] numbers(String file, String column) {
        return table(file).numbers(column);
    }

    private CsvTable table(String file) {
        return switch (file) {
            case VESSELS -> vessels;
            case CENTRE_LINES -> centreLines;
            case SUMMARY -> summary;
            case DISTRIBUTIONS -> distributions;
            case PULSES -> pulses;
            default ->
                throw new InputException(
                        "There is no table named " + file + ", only " + String.join(", ", FILES) + ".");
        };
    }

    private void addVessel(String project, MeasuredVessel vessel, VesselStudy study, List<MeasuredRegion> regions) {
        CsvTable.Row row = vessels.addRow().put("project", project).put("vessel", vessel.number());
        row.put("from", vessel.vessel().from().number())
                .put("to", vessel.vessel().to().number());
        row.put("tracks", vessel.tracks());
        for (VesselQuantity quantity : VesselQuantity.values()) {
            String column = column(quantity, study.units());
            row.put(column, vessel.get(quantity).value())
                    .put(column + "_se", vessel.get(quantity).error());
        }
        List<Station> stations = vessel.vessel().line().stations();
        double x = study.grain().column(stations.get(stations.size() / 2).x());
        double y = study.grain().row(stations.get(stations.size() / 2).y());
        row.put(
                "regions",
                regions.stream()
                        .filter(region -> region.polygon().contains(x, y))
                        .map(MeasuredRegion::name)
                        .collect(Collectors.joining("|")));
    }

    private void addCentreLine(String project, MeasuredVessel vessel, Grain grain) {
        double spacing = SPACING * Math.min(grain.x(1), grain.y(1));
        for (Station point : vessel.vessel().line().resampled(spacing)) {
            centreLines
                    .addRow()
                    .put("project", project)
                    .put("vessel", vessel.number())
                    .put("x", grain.column(point.x()))
                    .put("y", grain.row(point.y()));
        }
    }

    private void addPulse(String project, MeasuredVessel vessel) {
        double[] observed = vessel.pulse().observed();
        for (int bin = 0; bin < observed.length; bin++) {
            double phase = (bin + 0.5) / observed.length;
            pulses.addRow()
                    .put("project", project)
                    .put("vessel", vessel.number())
                    .put("phase", phase)
                    .put("relative_speed", observed[bin])
                    .put("relative_speed_fit", vessel.pulse().waveform().at(2 * Math.PI * phase));
        }
    }

    private void addDistribution(String project, String region, Distribution distribution, Units units) {
        String length = column(VesselQuantity.LENGTH, units);
        distributions.declare(length);
        for (Distribution.Bin bin : distribution.histogram()) {
            distributions
                    .addRow()
                    .put("project", project)
                    .put("region", region)
                    .put("quantity", column(distribution.quantity(), units))
                    .put("from", bin.from())
                    .put("to", bin.to())
                    .put(length, bin.length());
        }
    }

    private static String column(VesselQuantity quantity, Units units) {
        return column(quantity.name(), quantity.unit(units));
    }

    /** Such as flow_ul_min. */
    private static String column(String name, String unit) {
        String plain = unit.replaceFirst("^/", "per/")
                .replace("µ", "u")
                .replace("²", "2")
                .replace("³", "3")
                .replace("°", "deg")
                .replace("%", "percent");
        return (name + " " + plain).strip().toLowerCase(Locale.ROOT).replaceAll("[ /]", "_");
    }
}
