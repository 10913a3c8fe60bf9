package unravel.curve;

import java.util.Arrays;
import unravel.imaging.psf.SpotForm;

/**
 * A path through position-orientation space with a mass, from one frame to another.
 *
 * @param nodes those of every piece that the span touches, one after another; shared, so not to be written to
 * @param forms of the source's spot in each piece; shared too
 */
public record Curve(Discretisation discretisation, int first, int last, double[] nodes, SpotForm[] forms) {
    static Curve blank(Discretisation discretisation, int first, int last) {
        int count = last / discretisation.spacing() - first / discretisation.spacing() + discretisation.support();
        SpotForm[] forms = new SpotForm[count - discretisation.support() + 1];
        Arrays.fill(forms, SpotForm.USUAL);
        return new Curve(discretisation, first, last, new double[count * discretisation.dimension()], forms);
    }

    /** The number of the first piece, and of the first node. */
    public int firstPiece() {
        return first / discretisation.spacing();
    }

    public int lastPiece() {
        return last / discretisation.spacing();
    }

    public int lastNode() {
        return lastPiece() + discretisation.support() - 1;
    }

    /** Where a node starts in {@link #nodes}. */
    public int offset(int node) {
        return (node - firstPiece()) * discretisation.dimension();
    }

    public int length() {
        return last - first + 1;
    }

    public Curve withNodes(double[] newNodes) {
        return new Curve(discretisation, first, last, newNodes, forms);
    }

    /** The same form all along. */
    public Curve withForm(SpotForm form) {
        SpotForm[] same = new SpotForm[forms.length];
        Arrays.fill(same, form);
        return new Curve(discretisation, first, last, nodes, same);
    }

    /** Beyond the span, that of its end. */
    public SpotForm formOfPiece(int piece) {
        return forms[Math.max(0, Math.min(forms.length - 1, piece - firstPiece()))];
    }

    public SpotForm formAt(int frame) {
        return formOfPiece(frame / discretisation.spacing());
    }

    /** The same path over a part of the span. */
    public Curve cut(int from, int to) {
        int start = offset(from / discretisation.spacing());
        int end = offset(to / discretisation.spacing() + discretisation.support());
        SpotForm[] kept = Arrays.copyOfRange(
                forms,
                from / discretisation.spacing() - firstPiece(),
                to / discretisation.spacing() - firstPiece() + 1);
        return new Curve(discretisation, from, to, Arrays.copyOfRange(nodes, start, end), kept);
    }

    /** The quantities of {@link Piece} before GAP, in each frame. */
    public double[][] sample() {
        double[][] samples = new double[Piece.GAP][length()];
        Piece piece = discretisation.newPiece();
        int spacing = discretisation.spacing();
        for (int p = firstPiece(); p <= lastPiece(); p++) {
            discretisation.evaluate(nodes, offset(p), piece, false);
            int from = Math.max(first, p * spacing);
            int count = Math.min(last + 1, (p + 1) * spacing) - from;
            for (int quantity = 0; quantity < samples.length; quantity++) {
                System.arraycopy(piece.values[quantity], from - p * spacing, samples[quantity], from - first, count);
            }
        }
        return samples;
    }

    public Sketch sketch() {
        double[][] samples = sample();
        return new Sketch(first, samples[Piece.X], samples[Piece.Y], samples[Piece.MASS]);
    }
}
