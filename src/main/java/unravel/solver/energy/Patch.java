package unravel.solver.energy;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;

/**
 * Sources that a move would replace, within a range. The residual is only read, so any number of patches can be
 * worked on at once. Scratch space for one thread.
 */
public final class Patch {
    private final Problem problem;
    private final Residual residual;
    private final MotionTerm motion;
    private final Piece piece;
    private final List<View> views = new ArrayList<>();
    /** For each source: its frames within the range, and where its view of frame 0 would lie. */
    private final int[] from = new int[FrameTerm.MOST_SOURCES];

    private final int[] to = new int[FrameTerm.MOST_SOURCES];
    private final int[] firstView = new int[FrameTerm.MOST_SOURCES];
    private final double[] products = new double[Footprint.PRODUCTS];

    private List<Source> sources = List.of();
    private NodeRange range = new NodeRange(0, 0, 0, 0);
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
            from[i] = Math.max(range.firstFrame(), sources.get(i).first());
            to[i] = Math.min(range.lastFrame(), sources.get(i).last());
            firstView[i] = used - from[i];
            used += Math.max(0, to[i] - from[i] + 1);
            while (views.size() <= used) {
                views.add(new View(residual));
            }
            views.get(0).spot.fetch(sources.get(i), from[i], to[i]);
            look(i);
        }
        for (int i = 0; i < sources.size(); i++) {
            addEnergy(i);
        }
    }

    private void look(int i) {
        Source source = sources.get(i);
        for (int frame = from[i]; frame <= to[i]; frame++) {
            int at = frame - source.first();
            views.get(firstView[i] + frame)
                    .look(
                            frame,
                            source.path().x()[at],
                            source.path().y()[at],
                            source.curve().formAt(frame));
        }
    }

    /** A source's share of the data term is its product with the mean of the frame without and with the patch's light. */
    private void addEnergy(int i) {
        Source source = sources.get(i);
        Costs costs = problem.costs();
        int unseenRun = 0;
        for (int frame = from[i]; frame <= to[i]; frame++) {
            View view = views.get(firstView[i] + frame);
            double re = source.re()[frame - source.first()];
            double im = source.im()[frame - source.first()];
            dataEnergy -= (re * view.overlap[0] + im * view.overlap[3]) / 2;
            restore(frame, view, i);
            dataEnergy -= (re * view.overlap[0] + im * view.overlap[3]) / 2;
            double twinkle = source.twinkle(frame);
            unseenRun = source.isUnseen(frame) && costs.longestGap() > 0 ? unseenRun + 1 : 0;
            regulariser += costs.ofFrame(
                            view.unit * twinkle * source.path().massAt(frame),
                            source.curve().formAt(frame))
                    + (unseenRun > 0 ? costs.ofUnseen(unseenRun) : costs.ofTwinkle(twinkle));
        }
        regulariser += costs.track() + motionCost(source.curve());
    }

    /**
     * A spot's products as if the sources' light were still in the frame. Most curves start where a source lies, and
     * get its view; otherwise the spare one is filled.
     */
    View viewAt(int frame, double x, double y, SpotForm form, View spare) {
        for (int i = 0; i < sources.size(); i++) {
            if (frame >= from[i]
                    && frame <= to[i]
                    && views.get(firstView[i] + frame).isAt(x, y, form)) {
                return views.get(firstView[i] + frame);
            }
        }
        spare.look(frame, x, y, form);
        restore(frame, spare, -1);
        return spare;
    }

    /** The owner is the source whose view it is, or -1. */
    private void restore(int frame, View view, int owner) {
        for (int i = 0; i < sources.size(); i++) {
            if (frame >= from[i]
                    && frame <= to[i]
                    && (i == owner || view.spot.overlap(views.get(firstView[i] + frame).spot, products))) {
                Source source = sources.get(i);
                int at = frame - source.first();
                view.add(source.re()[at], source.im()[at], i == owner ? view.gram : products);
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
