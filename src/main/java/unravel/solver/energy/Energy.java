package unravel.solver.energy;

import java.util.List;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.imaging.psf.SpotForm;
import unravel.support.BandedSystem;

/**
 * The energy of a few curves in place of a patch's sources, with its gradient and Gauss-Newton matrix. Unknowns are
 * ordered by node, then curve, then coordinate, which keeps the matrix banded. Scratch space for one thread.
 */
final class Energy {
    /** Stiff enough that a balanced curve's masses move as one. */
    private static final double TIE = 1e7;

    private final Problem problem;
    private final Costs costs;
    private final Patch patch;
    private final Discretisation discretisation;
    private final int spacing;
    private final FrameTerm term;
    private final ChainRule chain;
    private final Piece[] pieces = new Piece[FrameTerm.MOST_SOURCES];
    private final Glimpse[] glimpses = new Glimpse[FrameTerm.MOST_SOURCES];
    private final MotionTerm[] motions = new MotionTerm[FrameTerm.MOST_SOURCES];
    private final int[] unseenRuns = new int[FrameTerm.MOST_SOURCES];
    private final SpotForm[] forms = new SpotForm[FrameTerm.MOST_SOURCES];
    private final int[] joint = new int[FrameTerm.MOST_SOURCES];
    private int firstNode;
    private int curveCount;
    private double frameCosts;

    Energy(Problem problem, Residual residual, Patch patch) {
        this.problem = problem;
        this.patch = patch;
        costs = problem.costs();
        discretisation = problem.discretisation();
        spacing = discretisation.spacing();
        term = new FrameTerm(residual.isComplex(), costs);
        for (int c = 0; c < pieces.length; c++) {
            pieces[c] = discretisation.newPiece();
            glimpses[c] = new Glimpse(residual, costs);
            motions[c] = new MotionTerm(problem);
        }
        chain = new ChainRule(discretisation, pieces);
    }

    /** Where a node of one of the curves last evaluated starts in the system. */
    int index(int curve, int node) {
        return ((node - firstNode) * curveCount + curve) * discretisation.dimension();
    }

    Fit evaluate(List<Curve> curves, BandedSystem system) {
        curveCount = curves.size();
        NodeRange range = patch.range();
        Fit.Share[] shares = new Fit.Share[curveCount];
        firstNode = Integer.MAX_VALUE;
        int lastPiece = -1;
        double cost = 0;
        frameCosts = 0;
        for (int c = 0; c < curveCount; c++) {
            Curve curve = curves.get(c);
            firstNode = Math.min(firstNode, patch.firstPiece(curve));
            lastPiece = Math.max(lastPiece, patch.lastPiece(curve));
            shares[c] = Fit.Share.blank(
                    Math.max(curve.first(), range.firstFrame()), Math.min(curve.last(), range.lastFrame()));
            motions[c].begin(system);
            unseenRuns[c] = 0;

            cost += costs.track();
        }
        int stride = curveCount * discretisation.dimension();
        system.reset(
                lastPiece < firstNode ? 0 : (lastPiece + discretisation.support() - firstNode) * stride,
                (discretisation.support() + 1) * stride);
        double data = 0;

        for (int p = firstNode; p <= lastPiece; p++) {
            cost += regulariser(curves, p, shares);
            if (range.covers(p * spacing)) {
                data += dataTerm(p, shares);
                for (int c = 0; c < curveCount; c++) {
                    if (p >= curves.get(c).firstPiece() && p <= curves.get(c).lastPiece()) {
                        chain.addTo(system, index(0, p), c);
                    }
                }
            }
        }
        for (int c = 0; c < curveCount && problem.balanced(); c++) {
            tieMasses(c, curves.get(c), system);
        }
        return new Fit(curves, data + cost + frameCosts - patch.energy(), -data, shares);
    }

    private double regulariser(List<Curve> curves, int p, Fit.Share[] shares) {
        double total = 0;
        for (int c = 0; c < curveCount; c++) {
            Curve curve = curves.get(c);
            if (p < curve.firstPiece() || p > curve.lastPiece()) {
                continue;
            }
            discretisation.evaluate(curve.nodes(), curve.offset(p), pieces[c], true);
            double cost = motions[c].add(
                    pieces[c], Patch.covered(curve, p), index(c, p), curveCount * discretisation.dimension());
            total += cost + costs.ofForm(curve, p);
            forms[c] = curve.formOfPiece(p);
            Fit.Share share = shares[c];
            int end = Math.min((p + 1) * spacing, share.first() + share.gain().length);
            for (int frame = Math.max(p * spacing, share.first()); frame < end; frame++) {
                share.strain()[frame - share.first()] = cost / spacing;
            }
        }
        return total;
    }

    private double dataTerm(int p, Fit.Share[] shares) {
        chain.begin(curveCount);
        double total = 0;
        for (int station = 0; station < spacing; station++) {
            total += frameTerm(p * spacing + station, station, shares);
        }
        return total;
    }

    private double frameTerm(int frame, int station, Fit.Share[] shares) {
        int seen = 0;
        int overlapping = 0;
        for (int c = 0; c < curveCount; c++) {
            if (!shares[c].covers(frame)) {
                chain.clear(c, station);
                continue;
            }
            double[][] values = pieces[c].values;
            Glimpse glimpse = glimpses[c];
            glimpse.look(
                    patch,
                    frame,
                    values[Piece.X][station],
                    values[Piece.Y][station],
                    values[Piece.MASS][station],
                    forms[c]);

            for (int other = 0; other < c; other++) {
                if ((seen >> other & 1) != 0 && glimpse.spot.footprint().overlaps(glimpses[other].spot.footprint())) {
                    overlapping |= 1 << c | 1 << other;
                }
            }
            seen |= 1 << c;
        }
        double total = overlapping == 0 ? 0 : jointTerm(overlapping, station);
        for (int c = 0; c < curveCount; c++) {
            if ((seen >> c & 1) != 0) {
                total += (overlapping >> c & 1) == 0 ? glimpses[c].evaluateAlone() : 0;
                price(c, shares[c], frame - shares[c].first());
                chain.set(c, station, glimpses[c]);
            }
        }
        return total;
    }

    /** Of the curves whose bits are set. */
    private double jointTerm(int overlapping, int station) {
        int count = 0;
        term.begin();
        for (int c = 0; c < curveCount; c++) {
            if ((overlapping >> c & 1) != 0) {
                term.add(glimpses[c]);
                joint[count++] = c;
            }
        }
        double value = term.evaluate();
        chain.couple(joint, count, station, term);
        return value;
    }

    /** Adds what a curve pays for the frame, and keeps its share. */
    private void price(int c, Fit.Share share, int at) {
        Glimpse glimpse = glimpses[c];
        double amplitude = glimpse.twinkle * glimpse.mass;
        double contrast = glimpse.unit * amplitude;
        unseenRuns[c] = glimpse.twinkle == 0 ? unseenRuns[c] + 1 : 0;
        double price = costs.ofFrame(contrast, forms[c]) + (glimpse.twinkle == 0 ? costs.ofUnseen(unseenRuns[c]) : 0);
        share.re()[at] = glimpse.re;
        share.im()[at] = glimpse.im;
        share.gain()[at] = glimpse.gain - price;
        frameCosts += price + costs.ofTwinkle(glimpse.twinkle);

        double slope = costs.frameSlope(contrast);
        double perPower = slope * amplitude / (glimpse.unit + 1e-20);
        glimpse.gradient[0] += slope * glimpse.twinkle * glimpse.unit;
        glimpse.gradient[1] += perPower * glimpse.gram[1];
        glimpse.gradient[2] += perPower * glimpse.gram[2];
        glimpse.curvature[0] += costs.sharing() * glimpse.gram[0];
    }

    private void tieMasses(int c, Curve curve, BandedSystem system) {
        double[] difference = {-1, 1};
        for (int node = curve.firstPiece(); node < curve.lastNode(); node++) {
            int[] indices = {index(c, node) + Piece.MASS, index(c, node + 1) + Piece.MASS};
            system.addSquare(indices, difference, 2, TIE, 0);
        }
    }
}
