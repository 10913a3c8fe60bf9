package unravel.imaging.psf;

import static unravel.imaging.psf.Kernels.LANES;

/** A PSF's profiles at the pixels round one source, and where those pixels lie. Scratch space for one thread. */
final class Profiles {
    private static final Kernels KERNELS = Kernels.FASTEST;

    PsfTable table;
    int left;
    int top;
    /** A whole number of {@link Kernels#LANES}; 0, like the rows, for a source far outside the frame. */
    int columns;

    int rows;
    /** By part, term and column of the table; then the slopes, {@link PsfTable#phaseLength} further on. */
    float[] across = new float[0];
    /** The table's column that lies at {@link #left}. */
    int skipped;
    /** The value and the slope in turn, by row and term. */
    float[] down = new float[0];

    private final int width;
    private final int height;
    private final int[] corners = new int[4];
    private final float[] shares = new float[4];

    Profiles(PsfTable table, FrameLayout layout) {
        this.table = table;
        width = layout.width();
        height = layout.height();
    }

    void place(double x, double y, PsfTable newTable) {
        table = newTable;
        double fromX = x - table.columns / 2.0;
        double fromY = y - table.rows / 2.0;
        double beforeX = Math.floor(fromX);
        double beforeY = Math.floor(fromY);
        int firstColumn = (int) beforeX + 1;
        int firstRow = (int) beforeY + 1;
        skipped = Math.max(0, -firstColumn) / LANES * LANES;
        left = firstColumn + skipped;
        top = Math.max(0, firstRow);
        columns = Math.min(table.columns - skipped, (width - left + LANES - 1) / LANES * LANES);
        rows = Math.min(height, firstRow + table.rows) - top;
        if (!(Math.abs(x) + Math.abs(y) < 1e7) || Math.min(columns, rows) <= 0) {
            left = 0;
            top = 0;
            columns = 0;
            rows = 0;
            return;
        }
        if (across.length < 2 * table.phaseLength() || down.length < 2 * table.rows * table.terms) {
            across = new float[2 * table.phaseLength()];
            down = new float[2 * table.rows * table.terms];
        }
        table.anchors.around((x + 0.5) / width, (y + 0.5) / height, corners, shares);
        sampleAcross((fromX - beforeX) * PsfTable.PHASES);
        sampleDown((fromY - beforeY) * PsfTable.PHASES, top - firstRow);
    }

    private void sampleAcross(double position) {
        int phase = Math.min(PsfTable.PHASES - 1, (int) position);
        corners[0] = table.start(corners[0], phase);
        corners[1] = table.start(corners[1], phase);
        corners[2] = table.start(corners[2], phase);
        corners[3] = table.start(corners[3], phase);
        KERNELS.blend(table, corners, shares, (float) (position - phase), across);
    }

    private void sampleDown(double position, int skippedRows) {
        int phase = Math.min(PsfTable.PHASES - 1, (int) position);
        float along = (float) (position - phase);
        float[] entries = table.down;
        float[] out = down;
        int from = (phase * table.rows + skippedRows) * table.terms;
        int to = from + table.rows * table.terms;
        for (int i = 0, count = rows * table.terms; i < count; i++) {
            float change = entries[to + i] - entries[from + i];
            out[2 * i] = entries[from + i] + along * change;
            out[2 * i + 1] = change * PsfTable.PHASES;
        }
    }

    boolean overlaps(Profiles other) {
        return Math.max(left, other.left) < Math.min(left + columns, other.left + other.columns)
                && Math.max(top, other.top) < Math.min(top + rows, other.top + other.rows);
    }

    /** The real (0) or imaginary (1) part in any pixel of the field. */
    float value(int part, int column, int row) {
        if (part >= table.parts || column < left || column >= left + columns || row < top || row >= top + rows) {
            return 0;
        }
        float value = 0;
        for (int term = 0; term < table.terms; term++) {
            value += across[(part * table.terms + term) * table.columns + skipped + column - left]
                    * down[2 * ((row - top) * table.terms + term)];
        }
        return value;
    }
}
