package unravel.solver.energy;

import java.util.Arrays;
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
    private static final int[] SEEN = {Piece.MASS, Piece.X, Piece.Y};
    /** Stiff enough that a balanced curve's masses move as one. */
    private static final double TIE = 1e7;

    private final Problem problem;
    private final Patch patch;
    private final Discretisation discretisation;
    private final FrameTerm term;
    private final Piece[] pieces = new Piece[FrameTerm.MOST_SOURCES];
    private final MotionTerm[] motions = new MotionTerm[FrameTerm.MOST_SOURCES];
    private final int[] unseenRuns = new int[FrameTerm.MOST_SOURCES];
    private final SpotForm[] forms = new SpotForm[FrameTerm.MOST_SOURCES];
    private final int[] present = new int[FrameTerm.MOST_SOURCES];
    /** By 3 curve + (mass, x, y), and then by station. */
    private final double[][] gradients;

    private final double[][][] hessians;
    private final double[] weighted;
    private final int[] nodeOfSlot;
    private int firstNode;
    private int curveCount;
    private boolean coupled;
    private double frameCosts;

    Energy(Problem problem, Residual residual, Patch patch) {
        this.problem = problem;
        this.patch = patch;
        discretisation = problem.discretisation();
        term = new FrameTerm(residual, problem.costs());
        Arrays.setAll(pieces, i -> discretisation.newPiece());
        Arrays.setAll(motions, i -> new MotionTerm(problem));
        gradients = new double[3 * pieces.length][discretisation.spacing()];
        hessians = new double[gradients.length][gradients.length][discretisation.spacing()];
        weighted = new double[discretisation.spacing()];
        nodeOfSlot = new int[discretisation.support() * discretisation.dimension()];
        Arrays.setAll(nodeOfSlot, slot -> slot / discretisation.dimension());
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

            cost += problem.costs().track();
        }
        int stride = curveCount * discretisation.dimension();
        system.reset(
                lastPiece < firstNode ? 0 : (lastPiece + discretisation.support() - firstNode) * stride,
                (discretisation.support() + 1) * stride);
        double data = 0;

        for (int p = firstNode; p <= lastPiece; p++) {
            cost += regulariser(curves, p, shares);
            if (range.covers(p * discretisation.spacing())) {
                data += dataTerm(curves, p, shares);
                scatter(curves, p, system);
            }
        }
        for (int c = 0; c < curveCount && problem.balanced(); c++) {
            tieMasses(c, curves.get(c), system);
        }
        return new Fit(curves, data + cost + frameCosts - patch.energy(), -data, shares);
    }

    private double regulariser(List<Curve> curves, int p, Fit.Share[] shares) {
        int spacing = discretisation.spacing();
        double total = 0;
        for (int c = 0; c < curveCount; c++) {
            Curve curve = curves.get(c);
            if (p < curve.firstPiece() || p > curve.lastPiece()) {
                continue;
            }
            discretisation.evaluate(curve.nodes(), curve.offset(p), pieces[c], true);
            double cost = motions[c].add(
                    pieces[c], Patch.covered(curve, p), index(c, p), curveCount * discretisation.dimension());
            total += cost + problem.costs().ofForm(curve, p);
            forms[c] = curve.formOfPiece(p);
            Fit.Share share = shares[c];
            int end = Math.min((p + 1) * spacing, share.first() + share.gain().length);
            for (int frame = Math.max(p * spacing, share.first()); frame < end; frame++) {
                share.strain()[frame - share.first()] = cost / spacing;
            }
        }
        return total;
    }

    private double dataTerm(List<Curve> curves, int p, Fit.Share[] shares) {
        int spacing = discretisation.spacing();
        coupled = false;
        double total = 0;
        for (int station = 0; station < spacing; station++) {
            int frame = p * spacing + station;
            int count = 0;
            term.begin(frame);
            for (int c = 0; c < curveCount; c++) {
                if (frame >= curves.get(c).first() && frame <= curves.get(c).last()) {
                    double[][] values = pieces[c].values;
                    term.add(values[Piece.X][station], values[Piece.Y][station], values[Piece.MASS][station], forms[c]);
                    present[count++] = c;
                }
            }
            if (count < curveCount) {
                clearStation(station);
            }
            if (count > 0) {
                patch.restore(frame, term);
                total += term.evaluate();
                coupled |= term.isCoupled();
                gather(count, frame, station, shares);
            }
        }
        return total;
    }

    private void clearStation(int station) {
        for (int i = 0; i < 3 * curveCount; i++) {
            gradients[i][station] = 0;
            for (int j = 0; j <= i; j++) {
                hessians[i][j][station] = 0;
            }
        }
    }

    private void gather(int count, int frame, int station, Fit.Share[] shares) {
        Costs costs = problem.costs();
        for (int i = 0; i < count; i++) {
            int c = present[i];
            int at = frame - shares[c].first();
            shares[c].re()[at] = term.re[i];
            shares[c].im()[at] = term.im[i];
            double twinkle = term.twinkle(i);
            double amplitude = twinkle * pieces[c].values[Piece.MASS][station];
            double[] own = term.ownProducts(i);
            double unit = Math.sqrt(own[0]) + 1e-20;
            unseenRuns[c] = twinkle == 0 ? unseenRuns[c] + 1 : 0;
            double price =
                    costs.ofFrame(unit * amplitude, forms[c]) + (twinkle == 0 ? costs.ofUnseen(unseenRuns[c]) : 0);
            shares[c].gain()[at] = term.gain[i] - price;
            frameCosts += price + costs.ofTwinkle(twinkle);
            for (int k = 0; k < 3; k++) {
                gradients[3 * c + k][station] = term.gradient[3 * i + k];
                double[] row = term.hessian[3 * i + k];
                double[][] target = hessians[3 * c + k];
                for (int j = 0; j <= i; j++) {
                    target[3 * present[j]][station] = row[3 * j];
                    target[3 * present[j] + 1][station] = row[3 * j + 1];
                    target[3 * present[j] + 2][station] = row[3 * j + 2];
                }
            }
            double slope = costs.frameSlope(unit * amplitude);
            gradients[3 * c][station] += slope * twinkle * unit;
            gradients[3 * c + 1][station] += slope * amplitude * own[1] / unit;
            gradients[3 * c + 2][station] += slope * amplitude * own[2] / unit;
            hessians[3 * c][3 * c][station] += costs.sharing() * own[0];
        }
    }

    /** The chain rule, from each frame's mass, x and y to the nodes. */
    private void scatter(List<Curve> curves, int p, BandedSystem system) {
        for (int i = 0; i < 3 * curveCount; i++) {
            if (p < curves.get(i / 3).firstPiece() || p > curves.get(i / 3).lastPiece()) {
                continue;
            }
            Piece piece = pieces[i / 3];
            int[] slots = piece.slots[SEEN[i % 3]];
            for (int r = 0; r < slots.length; r++) {
                system.addGradient(locate(i / 3, p, slots[r]), dot(gradients[i], piece.slopes[SEEN[i % 3]][r]));
            }
            // A lone, symmetric PSF is all but orthogonal to its own slopes.
            for (int j = coupled ? 0 : i; j <= i; j++) {
                if (p >= curves.get(j / 3).firstPiece()
                        && p <= curves.get(j / 3).lastPiece()) {
                    scatterBlock(i, j, p, system);
                }
            }
        }
    }

    private void scatterBlock(int i, int j, int p, BandedSystem system) {
        int[] rowSlots = pieces[i / 3].slots[SEEN[i % 3]];
        int[] columnSlots = pieces[j / 3].slots[SEEN[j % 3]];
        double[][] rowSlopes = pieces[i / 3].slopes[SEEN[i % 3]];
        double[][] columnSlopes = pieces[j / 3].slopes[SEEN[j % 3]];
        double[] curvature = hessians[i][j];
        for (int r = 0; r < rowSlots.length; r++) {
            for (int station = 0; station < weighted.length; station++) {
                weighted[station] = curvature[station] * rowSlopes[r][station];
            }
            int row = locate(i / 3, p, rowSlots[r]);
            for (int s = 0; s < (i == j ? r + 1 : columnSlots.length); s++) {
                int column = locate(j / 3, p, columnSlots[s]);
                system.add(row, column, (row == column && i != j ? 2 : 1) * dot(weighted, columnSlopes[s]));
            }
        }
    }

    private int locate(int curve, int p, int slot) {
        return index(curve, p + nodeOfSlot[slot]) + slot - nodeOfSlot[slot] * discretisation.dimension();
    }

    private static double dot(double[] byStation, double[] slopes) {
        double sum = 0;
        for (int station = 0; station < byStation.length; station++) {
            sum += byStation[station] * slopes[station];
        }
        return sum;
    }

    private void tieMasses(int c, Curve curve, BandedSystem system) {
        double[] difference = {-1, 1};
        for (int node = curve.firstPiece(); node < curve.lastNode(); node++) {
            int[] indices = {index(c, node) + Piece.MASS, index(c, node + 1) + Piece.MASS};
            system.addSquare(indices, difference, 2, TIE, 0);
        }
    }
}
