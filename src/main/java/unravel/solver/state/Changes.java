package unravel.solver.state;

import java.util.Arrays;
import java.util.List;
import unravel.curve.Sketch;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;

/** When the model last changed noticeably in each place, so that moves are tried again only there. */
public final class Changes {
    /** In standard deviations of one frame. */
    private static final double NOTICEABLE = 1.5;

    private final Cells cells;
    private final double sigma;
    private final Scales scales;
    private final int[] changedAt;
    private final int[] slabChangedAt;
    private int now;

    Changes(Residual residual) {
        sigma = residual.psf().sigma();
        scales = residual.scales();
        cells = Cells.over(residual, 2.5 * sigma, 4);
        changedAt = new int[cells.count()];
        slabChangedAt = new int[cells.slabs()];
    }

    /** A mark in time; everything counts as changed since mark 0. */
    public int mark() {
        return ++now;
    }

    public boolean since(int mark, int frame) {
        return slabChangedAt[frame / cells.frames()] >= mark;
    }

    public boolean since(int mark, int frame, double x, double y) {
        return changedAt[cells.at(frame, x, y)] >= mark;
    }

    public boolean since(int mark, Sketch path, int from, int to) {
        for (int frame = from; frame <= to; frame++) {
            if (changedAt[cells.at(path, frame)] >= mark) {
                return true;
            }
        }
        return false;
    }

    void record(Proposal proposal) {
        compare(proposal.added(), proposal.removed(), proposal);
        compare(proposal.removed(), proposal.added(), proposal);
    }

    void recordEverywhere(int firstFrame, int lastFrame) {
        for (int frame = firstFrame; frame <= lastFrame; frame++) {
            slabChangedAt[frame / cells.frames()] = now;
        }
        Arrays.fill(
                changedAt,
                cells.index(firstFrame, 0, 0),
                cells.index(lastFrame, 0, 0) + cells.count() / cells.slabs(),
                now);
    }

    private void compare(List<Source> sources, List<Source> others, Proposal proposal) {
        for (Source source : sources) {
            Sketch path = source.path();
            int middle = (proposal.range().firstFrame() + proposal.range().lastFrame()) / 2;
            int last = Math.min(path.last(), proposal.range().lastFrame());
            for (int frame = Math.max(path.first(), proposal.range().firstFrame()); frame <= last; frame++) {
                double difference = path.massAt(frame);
                for (Source other : others) {
                    if (other.path().covers(frame)) {
                        difference = Math.min(
                                difference,
                                Math.abs(path.massAt(frame) - other.path().massAt(frame))
                                        + path.massAt(frame) * path.distanceTo(other.path(), frame) / (1.4 * sigma));
                    }
                }
                double mass = Math.max(1e-9, path.massAt(frame));
                double contrastPerMass = Math.sqrt(scales.psf().power()) * scales.clarity(mass) / mass;
                boolean joint = frame == path.first() || frame == path.last() || frame == middle;
                if ((joint && proposal.rewires()) || difference * contrastPerMass > NOTICEABLE) {
                    touch(frame, path.xAt(frame), path.yAt(frame));
                }
            }
        }
    }

    private void touch(int frame, double x, double y) {
        slabChangedAt[frame / cells.frames()] = now;
        for (int row = cells.row(y - cells.size()); row <= cells.row(y + cells.size()); row++) {
            for (int column = cells.column(x - cells.size()); column <= cells.column(x + cells.size()); column++) {
                changedAt[cells.index(frame, column, row)] = now;
            }
        }
    }
}
