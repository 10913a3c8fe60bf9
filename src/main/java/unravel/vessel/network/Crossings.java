package unravel.vessel.network;

import java.util.Arrays;

/** The chords that cross one line: a buffer that is filled again and again. */
final class Crossings {
    int[] chord = new int[64];
    /** Along the line, positive on the side towards which headings grow. */
    double[] offset = new double[64];
    /** The chord's heading less that of the line's normal. */
    double[] angle = new double[64];

    int count;

    void add(int newChord, double newOffset, double newAngle) {
        if (count == chord.length) {
            chord = Arrays.copyOf(chord, 2 * count);
            offset = Arrays.copyOf(offset, 2 * count);
            angle = Arrays.copyOf(angle, 2 * count);
        }
        chord[count] = newChord;
        offset[count] = newOffset;
        angle[count++] = newAngle;
    }

    void keepAngles(double middle, double gate) {
        keep(angle, middle - gate, middle + gate);
    }

    void keepOffsets(double from, double to) {
        keep(offset, from, to);
    }

    private void keep(double[] values, double from, double to) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (values[i] >= from && values[i] <= to) {
                chord[kept] = chord[i];
                offset[kept] = offset[i];
                angle[kept++] = angle[i];
            }
        }
        count = kept;
    }
}
