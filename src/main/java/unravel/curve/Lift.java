package unravel.curve;

import org.jspecify.annotations.Nullable;
import unravel.imaging.psf.SpotForm;

/**
 * Lifts sketches into position-orientation space, as starting points for a fit.
 *
 * @param chord the distance over which a heading can be told from jitter; 0 leaves θ at 0, for the Euclidean metric
 */
public record Lift(Discretisation discretisation, double chord) {
    private static final int LONGEST_CHORD_IN_PIECES = 6;

    public Curve of(Sketch sketch) {
        return spliced(sketch, null, 0, null, 0);
    }

    /** A curve along the sketch that keeps the nodes of {@code head} up to one, and those of {@code tail} from one. */
    public Curve spliced(Sketch sketch, @Nullable Curve head, int lastOfHead, @Nullable Curve tail, int firstOfTail) {
        Curve curve = Curve.blank(discretisation, sketch.first(), sketch.last());
        for (int piece = curve.firstPiece(); piece <= curve.lastPiece(); piece++) {
            boolean early = 2 * piece + discretisation.support() - 1 < lastOfHead + firstOfTail;
            Curve parent = tail == null || (head != null && early) ? head : tail;
            curve.forms()[piece - curve.firstPiece()] = parent == null ? SpotForm.USUAL : parent.formOfPiece(piece);
        }
        double[] nodes = curve.nodes();
        int dimension = discretisation.dimension();
        int firstDrawn = head == null ? curve.firstPiece() : Math.max(curve.firstPiece(), lastOfHead + 1);
        int lastDrawn = tail == null ? curve.lastNode() : Math.min(curve.lastNode(), firstOfTail - 1);
        for (int node = curve.firstPiece(); node <= curve.lastNode(); node++) {
            int at = curve.offset(node);
            if (head != null && node < firstDrawn) {
                System.arraycopy(head.nodes(), head.offset(node), nodes, at, dimension);
            } else if (tail != null && node > lastDrawn) {
                System.arraycopy(tail.nodes(), tail.offset(node), nodes, at, dimension);
            } else {
                draw(sketch, discretisation.frameOf(node), nodes, at);
            }
        }
        // The metric has a reverse gear, so headings that differ by half turns are the same to it.
        double shift = 0;
        for (int node = Math.max(firstDrawn, curve.firstPiece() + 1); node <= curve.lastNode(); node++) {
            int at = curve.offset(node) + Piece.THETA;
            if (node <= lastDrawn + 1) {
                shift = Math.PI * Math.rint((nodes[at - dimension] - nodes[at]) / Math.PI);
            }
            nodes[at] += shift;
        }
        for (int node = Math.max(curve.firstPiece(), firstDrawn - 1);
                node <= Math.min(lastDrawn, curve.lastNode() - 1);
                node++) {
            discretisation.aim(nodes, curve.offset(node));
        }
        return curve;
    }

    private void draw(Sketch sketch, int frame, double[] nodes, int at) {
        int radius = discretisation.spacing() / 3;
        for (int t = frame - radius; t <= frame + radius; t++) {
            nodes[at + Piece.X] += sketch.xAt(t) / (2 * radius + 1);
            nodes[at + Piece.Y] += sketch.yAt(t) / (2 * radius + 1);
            nodes[at + Piece.MASS] += Math.max(0, sketch.massAt(t)) / (2 * radius + 1);
        }
        if (chord == 0) {
            return;
        }
        int spacing = discretisation.spacing();
        double dx = 0;
        double dy = 0;
        for (int half = spacing; half <= LONGEST_CHORD_IN_PIECES * spacing; half += spacing) {
            int from = Math.max(sketch.first(), Math.min(frame, sketch.last() - half) - half);
            int to = Math.min(sketch.last(), from + 2 * half);
            dx = sketch.xAt(to) - sketch.xAt(from);
            dy = sketch.yAt(to) - sketch.yAt(from);
            if (dx * dx + dy * dy > chord * chord) {
                break;
            }
        }
        nodes[at + Piece.THETA] = Math.atan2(dy, dx);
    }
}
