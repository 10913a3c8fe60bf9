package unravel.io.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.analysis.Measurement;
import unravel.analysis.Measurement.Series;
import unravel.io.bytes.AtomicFile;

/** Writes measurements as CSV. An unknown value is empty. */
public final class MeasurementCsv {
    private MeasurementCsv() {}

    /** One row for each number of each named measurement, in the map's order. */
    public static void writeNumbers(Map<String, Measurement> measurements, Path file) {
        StringBuilder csv = new StringBuilder("measurement,quantity,value,unit,standard_error\n");
        measurements.forEach((name, measurement) -> measurement
                .quantities()
                .forEach(one -> csv.append(row(Stream.of(
                        CsvTable.text(name),
                        text(one.name()),
                        CsvTable.number(one.value()),
                        text(one.unit()),
                        CsvTable.number(one.error()))))));
        AtomicFile.writeText(file, csv.toString());
    }

    /** The points of the measurement's chart, one column for each series. */
    public static void writeCurve(Measurement measurement, Path file) {
        writeColumns(measurement.curve(), file);
    }

    public static void writeTable(Measurement measurement, Path file) {
        writeColumns(measurement.table(), file);
    }

    private static void writeColumns(List<Series> columns, Path file) {
        StringBuilder csv = new StringBuilder(row(columns.stream().map(series -> text(series.heading()))));
        for (int i = 0; i < columns.get(0).values().length; i++) {
            int point = i;
            csv.append(row(columns.stream().map(series -> CsvTable.number(series.values()[point]))));
        }
        AtomicFile.writeText(file, csv.toString());
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(",", "", "\n"));
    }

    /** Our own words, in ASCII, which spreadsheets cannot misread. */
    private static String text(String text) {
        return CsvTable.text(text.replace("µ", "u").replace("²", "^2"));
    }
}
