package unravel.io.tracks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import unravel.io.bytes.Refusal;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** Reads PALA's {@code Track_tot}: cells, or cells of cells, of {@code [z x vz vx t]} in wavelengths and seconds. */
final class TrackMat {
    private static final String VARIABLE = "Track_tot";
    private static final int COLUMNS = 5;

    private TrackMat() {}

    static ForeignTracks.Content read(Path file, String head) throws IOException {
        if (head.startsWith("MATLAB 7.3")) {
            throw new Refusal("it is a MAT 7.3 file: save the tracks with save(name, '" + VARIABLE + "', '-v7')");
        }
        List<Trail> trails = new ArrayList<>();
        try (Source source = Sources.wrap(Files.readAllBytes(file));
                MatFile mat = Mat5.newReader(source)
                        .setEntryFilter(header -> header.getName().equals(VARIABLE))
                        .readMat()) {
            if (mat.getNumEntries() == 0) {
                throw new Refusal("it has no variable named " + VARIABLE);
            }
            collect(mat.getArray(VARIABLE), trails);
        } catch (RuntimeException malformed) {
            throw new Refusal("it is damaged or cut short", malformed);
        }
        return new ForeignTracks.Content(trails, PositionUnit.WAVELENGTHS, true);
    }

    private static void collect(Array array, List<Trail> trails) throws Refusal {
        if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                collect(cell.get(i), trails);
            }
        } else if (array instanceof Matrix matrix && matrix.getNumCols() == COLUMNS) {
            Trail trail = new Trail(String.valueOf(trails.size() + 1), 0);
            for (int row = 0; row < matrix.getNumRows(); row++) {
                double z = matrix.getDouble(row, 0);
                double x = matrix.getDouble(row, 1);
                double time = matrix.getDouble(row, COLUMNS - 1);
                if (!Double.isFinite(z + x + time)) {
                    throw new Refusal("its track " + trail.name() + " has a position or a time that is not a number");
                }
                trail.add(time, x, z);
            }
            trails.add(trail);
        } else if (array.getNumElements() > 0) {
            throw new Refusal("its tracks do not have the five columns [z x vz vx t] of PALA's mode velocityinterp");
        }
    }
}
