package unravel.solver.energy;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.imaging.Footprint;

/**
 * Sources that a move would replace, within a window. The residual is only read, so any number of patches can be
 * worked on at once. Scratch space for one thread.
 */
public final class Patch {
    private final Problem problem;
    private final Residual residual;
    private final MotionTerm motion;
    private final Piece piece;
    private final List<Footprint> footprints = new ArrayList<>();
    private final int[] firstFootprint = new int[FrameTerm.MOST_SOURCES];
    private final double[] products = new double[9];
    private List<Source> sources = List.of();
    private NodeRange window = new NodeRange(0, 0, 0, 0);
    private double dataEnergy;
    private double regulariser;

    public Patch(Problem problem, Residual residual) {
        this.problem = problem;
        this.residual = residual;
        motion = new MotionTerm(problem);
        piece = problem.discretisation().newPiece();
    }

    public List<Source> sources() {
        return sources;
    }

    public NodeRange window() {
        return window;
    }

    /** What the sources add to the energy within the window. */
    public double energy() {
        return dataEnergy + regulariser;
    }

    public double dataEnergy() {
        return dataEnergy;
    }

    public void open(List<Source> newSources, NodeRange newWindow) {
        sources = newSources;
        window = newWindow;
        dataEnergy = 0;
        regulariser = 0;
        int used = 0;
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            int from = Math.max(window.firstFrame(), source.first());
            firstFootprint[i] = used - from;
            for (int frame = from; frame <= Math.min(window.lastFrame(), source.last()); frame++) {
                if (used == footprints.size()) {
                    footprints.add(residual.newFootprint());
                }
                footprints
                        .get(used++)
                        .place(source.path().xAt(frame), source.path().yAt(frame));
                dataEnergy += dataTerm(i, frame);
                regulariser += problem.costs().ofFrame(source.path().massAt(frame));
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
                term.restore(footprints.get(firstFootprint[i] + frame), source.re()[at], source.im()[at]);
            }
        }
    }

    /** The first piece whose cost a change within the window can alter. */
    int firstPiece(Curve curve) {
        return Math.max(
                curve.firstPiece(), window.firstNode() - curve.discretisation().support());
    }

    int lastPiece(Curve curve) {
        return Math.min(curve.lastPiece(), window.lastNode() + 1);
    }

    /** The share of a piece that lies within a curve's span; a trace even of none, to keep its nodes in place. */
    static double covered(Curve curve, int piece) {
        int spacing = curve.discretisation().spacing();
        int frames = Math.min(curve.last(), (piece + 1) * spacing) - Math.max(curve.first(), piece * spacing);
        return Math.max(1e-3, (double) frames / spacing);
    }

    private double dataTerm(int i, int frame) {
        Footprint footprint = footprints.get(firstFootprint[i] + frame);
        double re = sources.get(i).re()[frame - sources.get(i).first()];
        double im = sources.get(i).im()[frame - sources.get(i).first()];
        residual.correlate(frame, footprint, products);
        double term = -re * products[0] - im * products[3];
        term -= (re * re + im * im) * residual.gram().power(footprint) / 2;
        for (int j = 0; j < i; j++) {
            Source other = sources.get(j);
            if (other.path().covers(frame)) {
                residual.gram().of(footprint, footprints.get(firstFootprint[j] + frame), products);
                term -= (re * other.re()[frame - other.first()] + im * other.im()[frame - other.first()]) * products[0];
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
            cost += motion.add(piece, covered(curve, p), 0, 0);
        }
        return cost;
    }
}
