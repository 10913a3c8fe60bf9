package unravel.imaging.psf;

import java.util.List;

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

    private PsfTable(
            Anchors anchors, int parts, int columns, float[] across, List<Profile> inY, double reachY, double scaleY) {
        this.anchors = anchors;
        this.parts = parts;
        this.columns = columns;
        this.across = across;
        terms = inY.size();
        rows = (int) Math.ceil(2 * reachY * scaleY);
        down = new float[(PHASES + 1) * rows * terms];
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int term = 0; term < terms; term++) {
                fill(inY.get(term), scaleY, phase, rows, down, phase * rows * terms + term, terms);
            }
        }
    }

    /** Of a shape that is stretched in x. */
    static PsfTable of(PsfShape shape, double reachX, double reachY, double scaleX) {
        int columns = Kernels.LANES * (int) Math.ceil(2 * reachX * scaleX / Kernels.LANES);
        int profiles = shape.parts() * shape.terms();
        float[] across = new float[shape.anchors().count() * (PHASES + 1) * profiles * columns];
        for (int line = 0; line < across.length / columns; line++) {
            Profile profile = shape.across()[line / profiles / (PHASES + 1)][line % profiles / shape.terms()][
                    line % shape.terms()];
            fill(profile, scaleX, line / profiles % (PHASES + 1), columns, across, line * columns, 1);
        }
        return new PsfTable(shape.anchors(), shape.parts(), columns, across, shape.down(), reachY, 1);
    }

    /** The same, stretched in y too. */
    PsfTable stretched(List<Profile> inY, double reachY, double scaleY) {
        return new PsfTable(anchors, parts, columns, across, inY, reachY, scaleY);
    }

    /** Likewise with a turning phase. Mixing this table's entries is far quicker than sampling new profiles. */
    PsfTable turned(PsfShape.Turn turn, double reachY, double scaleY) {
        int newTerms = turn.down().size();
        int places = anchors.count() * (PHASES + 1);
        float[] mixed = new float[places * 2 * newTerms * columns];
        for (int place = 0; place < places; place++) {
            for (int term = 0; term < newTerms; term++) {
                int real = (2 * place * newTerms + term) * columns;
                for (int old = 0; old < terms; old++) {
                    int from = place * phaseLength() + old * columns;
                    float cos = (float) turn.cos()[term][old];
                    float sin = (float) turn.sin()[term][old];
                    addTurned(from, cos, sin, mixed, real, real + newTerms * columns);
                    if (parts == 2) {
                        addTurned(from + terms * columns, -sin, cos, mixed, real, real + newTerms * columns);
                    }
                }
            }
        }
        return new PsfTable(anchors, 2, columns, mixed, turn.down(), reachY, scaleY);
    }

    private void addTurned(int from, float cos, float sin, float[] mixed, int real, int imaginary) {
        for (int column = 0; column < columns; column++) {
            float value = across[from + column];
            mixed[real + column] += cos * value;
            mixed[imaginary + column] += sin * value;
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
