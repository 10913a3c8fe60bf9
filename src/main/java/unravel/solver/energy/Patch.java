package unravel.solver.energy;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.imaging.psf.Footprint;

/**
 * Sources that a move would replace, within a range. The residual is only read, so any number of patches can be
 * worked on at once. Scratch space for one thread.
 */
public final class Patch {
    private final Problem problem;
    private final Residual residual;
    private final MotionTerm motion;
    private final Piece piece;
    private final List<Spot> spots = new ArrayList<>();
    private final int[] firstSpot = new int[FrameTerm.MOST_SOURCES];
    private final double[] products = new double[Footprint.PRODUCTS];
    private List<Source> sources = List.of();
    private NodeRange range = new NodeRange(0, 0, 0, 0);
    private double dataEnergy;
    private double regulariser;
    /** Of the spot whose data term was last worked out. */
    private double ownPower;

    public Patch(Problem problem, Residual residual) {
        this.problem = problem;
        this.residual = residual;
        motion = new MotionTerm(problem);
        piece = problem.discretisation().newPiece();
    }

    public List<Source> sources() {
        return sources;
    }

    public NodeRange range() {
        return range;
    }

    /** What the sources add to the energy within the range. */
    public double energy() {
        return dataEnergy + regulariser;
    }

    public double dataEnergy() {
        return dataEnergy;
    }

    public void open(List<Source> newSources, NodeRange newRange) {
        sources = newSources;
        range = newRange;
        dataEnergy = 0;
        regulariser = 0;
        int used = 0;
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            int from = Math.max(range.firstFrame(), source.first());
            firstSpot[i] = used - from;
            int unseenRun = 0;
            for (int frame = from; frame <= Math.min(range.lastFrame(), source.last()); frame++) {
                if (used == spots.size()) {
                    spots.add(residual.newSpot());
                }
                spots.get(used++).at(source, frame);
                dataEnergy += dataTerm(i, frame);
                unseenRun = source.isUnseen(frame) && problem.costs().longestGap() > 0 ? unseenRun + 1 : 0;
                regulariser += problem.costs()
                                .ofFrame(
                                        Math.sqrt(ownPower)
                                                * source.twinkle(frame)
                                                * source.path().massAt(frame),
                                        source.curve().formAt(frame))
                        + (unseenRun > 0
                                ? problem.costs().ofUnseen(unseenRun)
                                : problem.costs().ofTwinkle(source.twinkle(frame)));
            }
            regulariser += problem.costs().track() + motionCost(source.curve());
        }
    }

    /** Puts the sources' light back, as far as a frame's term is concerned. */
    void restore(int frame, FrameTerm term) {
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            if (source.path().covers(frame)) {
                int at = frame - source.first();
                term.restore(spots.get(firstSpot[i] + frame), source.re()[at], source.im()[at]);
            }
        }
    }

    /** The first piece whose cost a change within the range can alter. */
    int firstPiece(Curve curve) {
        return Math.max(
                curve.firstPiece(), range.firstNode() - curve.discretisation().support());
    }

    int lastPiece(Curve curve) {
        return Math.min(curve.lastPiece(), range.lastNode() + 1);
    }

    /** The share of a piece that lies within a curve's span; a trace even of none, to keep its nodes in place. */
    static double covered(Curve curve, int piece) {
        int spacing = curve.discretisation().spacing();
        int frames = Math.min(curve.last(), (piece + 1) * spacing) - Math.max(curve.first(), piece * spacing);
        return Math.max(1e-3, (double) frames / spacing);
    }

    private double dataTerm(int i, int frame) {
        Spot spot = spots.get(firstSpot[i] + frame);
        double re = sources.get(i).re()[frame - sources.get(i).first()];
        double im = sources.get(i).im()[frame - sources.get(i).first()];
        spot.correlate(products);
        double term = -re * products[0] - im * products[3];
        ownPower = 0;
        for (int j = 0; j <= i; j++) {
            Source other = sources.get(j);
            if (other.path().covers(frame) && spot.overlap(spots.get(firstSpot[j] + frame), products)) {
                double otherRe = other.re()[frame - other.first()];
                double otherIm = other.im()[frame - other.first()];
                double shared =
                        (re * otherRe + im * otherIm) * products[0] - (re * otherIm - im * otherRe) * products[3];
                term -= j == i ? shared / 2 : shared;
                ownPower = j == i ? products[0] : 0;
            }
        }
        return term;
    }

    private double motionCost(Curve curve) {
        Discretisation curves = curve.discretisation();
        double cost = 0;
        motion.begin(null);
        for (int p = firstPiece(curve); p <= lastPiece(curve); p++) {
            curves.evaluate(curve.nodes(), curve.offset(p), piece, false);
            cost += motion.add(piece, covered(curve, p), 0, 0) + problem.costs().ofForm(curve, p);
        }
        return cost;
    }
}
