package unravel.imaging.psf;

/**
 * A PSF's profiles at whole pixels, for many positions of the source within a pixel. All pixels of a footprint share
 * that position, so they lie side by side here, ready for vector instructions.
 */
final class PsfTable {
    /** Positions within a pixel; the profiles are linear between them. */
    static final int PHASES = 32;

    /** The share of a profile's reach over which it falls smoothly to 0. */
    private static final double TAPER = 0.12;

    final Anchors anchors;
    final int parts;
    final int terms;
    /** A whole number of {@link Kernels#LANES}. */
    final int columns;

    final int rows;
    /** By anchor, phase, part, term and column. */
    final float[] across;
    /** By phase, row and term. */
    final float[] down;

    PsfTable(PsfShape shape, double reachX, double reachY, SpotForm form) {
        anchors = shape.anchors();
        parts = shape.parts();
        terms = shape.terms();
        columns = Kernels.LANES * (int) Math.ceil(2 * reachX * form.scaleX() / Kernels.LANES);
        rows = (int) Math.ceil(2 * reachY * form.scaleY());
        across = new float[anchors.count() * (PHASES + 1) * phaseLength()];
        down = new float[(PHASES + 1) * rows * terms];
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int term = 0; term < terms; term++) {
                fill(shape.down().get(term), form.scaleY(), phase, rows, down, phase * rows * terms + term, terms);
                for (int anchor = 0; anchor < anchors.count(); anchor++) {
                    for (int part = 0; part < parts; part++) {
                        int at = start(anchor, phase) + (part * terms + term) * columns;
                        fill(shape.across()[anchor][part][term], form.scaleX(), phase, columns, across, at, 1);
                    }
                }
            }
        }
    }

    int phaseLength() {
        return parts * terms * columns;
    }

    int start(int anchor, int phase) {
        return (anchor * (PHASES + 1) + phase) * phaseLength();
    }

    private static void fill(Profile profile, double scale, int phase, int count, float[] table, int at, int stride) {
        double reach = count / 2.0;
        for (int i = 0; i < count; i++) {
            double offset = i + 1 - reach - (double) phase / PHASES;
            double inside = Math.min(1, (1 - Math.abs(offset) / reach) / TAPER);
            table[at + i * stride] = (float) (inside * inside * (3 - 2 * inside) * profile.at(offset / scale));
        }
    }
}
