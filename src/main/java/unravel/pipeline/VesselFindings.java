package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import unravel.io.export.VesselTables;
import unravel.support.Notice;

/** The tables of {@code unravel measure}, in memory. Tables and columns go by the names that they have there. */
public final class VesselFindings {
    private final VesselTables tables;
    private final List<Notice> notices;

    VesselFindings(VesselTables tables, List<Notice> notices) {
        this.tables = tables;
        this.notices = notices;
    }

    /**
     * A number for each row, as in {@code column("vessels.csv", "diameter_um")}. It is NaN where it cannot be known.
     *
     * @throws unravel.support.InputException naming the choices, when there is no such column of numbers
     */
    public double[] column(String table, String column) {
        return tables.numbers(table, column);
    }

    /** What the numbers lack, and why. */
    public List<String> notices() {
        return notices.stream().map(Notice::line).toList();
    }

    /** Writes all the tables, in place of any that were written there before. */
    public void write(Path folder) {
        tables.write(folder);
    }
}
