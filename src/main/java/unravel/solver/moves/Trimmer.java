package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Curve;
import unravel.solver.energy.Fit;
import unravel.solver.energy.FrameTerm;

/** Cuts fitted curves down to the stretches that pay for themselves, which may be none or several. */
final class Trimmer {
    private static final int SHORTEST = 3;

    private Trimmer() {}

    /** The fit's own list when nothing is to be cut. */
    static List<Curve> trimmed(Fit fit, double trackPrice) {
        List<Curve> kept = new ArrayList<>();
        boolean changed = false;
        for (int c = 0; c < fit.curves().size(); c++) {
            Curve curve = fit.curves().get(c);
            List<Curve> stretches = stretches(curve, fit.shares()[c], trackPrice);
            changed |= stretches.size() != 1 || stretches.get(0).length() != curve.length();
            kept.addAll(stretches);
        }
        return changed && kept.size() <= FrameTerm.MOST_SOURCES ? kept : fit.curves();
    }

    /** Viterbi over "kept" and "cut". A curve that goes on beyond the range is kept at the range's edge. */
    private static List<Curve> stretches(Curve curve, Fit.Share share, double trackPrice) {
        int count = share.gain().length;
        if (count == 0) {
            return List.of(curve);
        }
        boolean enters = curve.first() < share.first();
        boolean leaves = curve.last() >= share.first() + count;
        boolean[] starts = new boolean[count];
        boolean[] follows = new boolean[count];
        double kept = enters ? 0 : Double.NEGATIVE_INFINITY;
        double cut = enters ? Double.NEGATIVE_INFINITY : 0;
        for (int i = 0; i < count; i++) {
            starts[i] = cut - trackPrice > kept;
            follows[i] = kept > cut;
            double nextKept = Math.max(kept, cut - trackPrice) + share.gain()[i] - share.strain()[i];
            cut = enters && i == 0 ? cut : Math.max(kept, cut);
            kept = nextKept;
        }
        List<Curve> stretches = new ArrayList<>();
        boolean inside = leaves || kept > cut;
        int last = curve.last();
        for (int i = count - 1; i >= 0; i--) {
            int frame = share.first() + i;
            if (!inside) {
                inside = follows[i];
                last = frame - 1;
            } else if (starts[i] || i == 0) {
                int first = starts[i] ? frame : curve.first();
                if (last - first + 1 >= SHORTEST || first < share.first() || last >= share.first() + count) {
                    stretches.add(0, curve.cut(first, last));
                }
                inside = false;
            }
        }
        return stretches;
    }
}
