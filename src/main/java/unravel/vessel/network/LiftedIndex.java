package unravel.vessel.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import unravel.analysis.FieldOfView;

/** The chords, sorted into voxels of position and heading, so that those near a pose are found quickly. */
final class LiftedIndex {
    private static final double CELL = 2;
    private static final int SECTORS = 12;
    private static final double SECTOR = Angles.TURN / SECTORS;
    private static final int CELLS_IN_A_TILE = 4;
    /** The fifth emptiest of twelve sectors holds about two thirds of the mean when tracks head anywhere. */
    private static final int QUIET_SECTOR = 4;

    private static final double MEAN_OVER_QUIET = 1.5;

    final Chords chords;

    private final double left;
    private final double top;
    private final double right;
    private final double bottom;
    private final int columns;
    private final int rows;
    private final int[] starts;
    private final int[] sorted;
    /** x and y of both ends of each sorted chord. Reading them in order is much quicker than looking each one up. */
    private final float[] ends;

    private final float[] strays;

    LiftedIndex(Chords chords, FieldOfView field, Grain grain) {
        this.chords = chords;
        left = grain.x(-0.5);
        top = grain.y(-0.5);
        right = grain.x(field.width() - 0.5);
        bottom = grain.y(field.height() - 0.5);
        columns = 1 + (int) ((right - left) / CELL);
        rows = 1 + (int) ((bottom - top) / CELL);
        starts = new int[columns * rows * SECTORS + 1];
        for (int chord = 0; chord < chords.count; chord++) {
            if (chords.isChord(chord)) {
                starts[voxelOf(chord)]++;
            }
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        sorted = new int[starts[starts.length - 1]];
        ends = new float[4 * sorted.length];
        for (int chord = chords.count - 1; chord >= 0; chord--) {
            if (chords.isChord(chord)) {
                int at = --starts[voxelOf(chord)];
                sorted[at] = chord;
                for (int end = 0; end < 2; end++) {
                    ends[4 * at + 2 * end] = chords.x[chord + end];
                    ends[4 * at + 2 * end + 1] = chords.y[chord + end];
                }
            }
        }
        strays = new float[tile(columns - 1, rows - 1) + 1];
        for (int row = 0; row < rows; row += CELLS_IN_A_TILE) {
            for (int column = 0; column < columns; column += CELLS_IN_A_TILE) {
                strays[tile(column, row)] = (float) straysInTile(column, row);
            }
        }
    }

    boolean isInField(double x, double y) {
        return x >= left && x <= right && y >= top && y <= bottom;
    }

    /**
     * How many tracks that follow no vessel cross a line here, per grain of it and per radian of heading. Vessels fill
     * only a few headings, so the quiet ones show it.
     */
    double straysAt(double x, double y) {
        return strays[tile(column(x), row(y))];
    }

    /** The voxels with at least so many chords, the fullest first. */
    int[] fullestVoxels(int fewest) {
        return IntStream.range(0, starts.length - 1)
                .filter(voxel -> size(voxel) >= fewest)
                .boxed()
                .sorted(Comparator.comparingInt(voxel -> -size(voxel)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int[] chordsIn(int voxel) {
        return Arrays.copyOfRange(sorted, starts[voxel], starts[voxel + 1]);
    }

    /**
     * Collects the chords that cross a line forwards.
     *
     * @param heading the line stands at right angles to it
     * @param reach the line's length on either side of (x, y)
     * @param gate the largest difference of heading that is of interest
     */
    void cross(double x, double y, double heading, double reach, double gate, Crossings found) {
        found.count = 0;
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double halfWidth = reach * Math.abs(sin) + 1;
        double halfHeight = reach * Math.abs(cos) + 1;
        int firstSector = (int) Math.floor((heading - gate) / SECTOR);
        int lastSector = Math.min(firstSector + SECTORS - 1, (int) Math.floor((heading + gate) / SECTOR));
        for (int row = row(y - halfHeight); row <= row(y + halfHeight); row++) {
            for (int column = column(x - halfWidth); column <= column(x + halfWidth); column++) {
                double ahead = (left + (column + 0.5) * CELL - x) * cos + (top + (row + 0.5) * CELL - y) * sin;
                double corner = CELL / 2 * (Math.abs(cos) + Math.abs(sin));
                for (int sector = firstSector;
                        ahead <= corner && ahead >= -corner - 1 && sector <= lastSector;
                        sector++) {
                    int voxel = (row * columns + column) * SECTORS + Math.floorMod(sector, SECTORS);
                    crossVoxel(voxel, x, y, cos, sin, heading, reach, found);
                }
            }
        }
    }

    private void crossVoxel(
            int voxel, double x, double y, double cos, double sin, double heading, double reach, Crossings found) {
        for (int at = starts[voxel]; at < starts[voxel + 1]; at++) {
            double fromX = ends[4 * at] - x;
            double fromY = ends[4 * at + 1] - y;
            double toX = ends[4 * at + 2] - x;
            double toY = ends[4 * at + 3] - y;
            double before = fromX * cos + fromY * sin;
            double after = toX * cos + toY * sin;
            if (before <= 0 && after > 0) {
                double share = before / (before - after);
                double offset = (fromY + share * (toY - fromY)) * cos - (fromX + share * (toX - fromX)) * sin;
                if (Math.abs(offset) <= reach) {
                    int chord = sorted[at];
                    double there = Angles.between(chords.heading[chord], chords.heading[chord + 1], share);
                    found.add(chord, offset, Angles.wrapped(there - heading));
                }
            }
        }
    }

    private double straysInTile(int firstColumn, int firstRow) {
        int[] counts = new int[SECTORS];
        int cells = 0;
        for (int row = firstRow; row < Math.min(rows, firstRow + CELLS_IN_A_TILE); row++) {
            for (int column = firstColumn; column < Math.min(columns, firstColumn + CELLS_IN_A_TILE); column++) {
                cells++;
                for (int sector = 0; sector < SECTORS; sector++) {
                    counts[sector] += size((row * columns + column) * SECTORS + sector);
                }
            }
        }
        Arrays.sort(counts);
        return MEAN_OVER_QUIET * counts[QUIET_SECTOR] / (cells * CELL * CELL * SECTOR);
    }

    private int size(int voxel) {
        return starts[voxel + 1] - starts[voxel];
    }

    private int voxelOf(int chord) {
        int sector = Math.floorMod((int) Math.floor(chords.heading[chord] / SECTOR), SECTORS);
        return (row(chords.y[chord]) * columns + column(chords.x[chord])) * SECTORS + sector;
    }

    private int tile(int column, int row) {
        return row / CELLS_IN_A_TILE * ((columns - 1) / CELLS_IN_A_TILE + 1) + column / CELLS_IN_A_TILE;
    }

    private int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) ((x - left) / CELL)));
    }

    private int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) ((y - top) / CELL)));
    }
}
