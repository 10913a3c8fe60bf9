package unravel.solver.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.curve.Sketch;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;

/** The sources, by id and by place. */
public final class SourceIndex {
    private final Map<Integer, Source> byId = new TreeMap<>();
    private final Cells cells;
    private final List<@Nullable List<Source>> byCell = new ArrayList<>();

    SourceIndex(Residual residual) {
        cells = Cells.over(residual, 10 * residual.psf().sigma(), 8);
        for (int cell = 0; cell < cells.count(); cell++) {
            byCell.add(null);
        }
    }

    public int size() {
        return byId.size();
    }

    public List<Source> all() {
        return new ArrayList<>(byId.values());
    }

    public @Nullable Source get(int id) {
        return byId.get(id);
    }

    void add(Source source) {
        byId.put(source.id(), source);
        for (int frame = source.first(); frame <= source.last(); frame++) {
            int cell = cells.at(source.path(), frame);
            List<Source> there = byCell.get(cell);
            if (there == null) {
                there = new ArrayList<>(2);
                byCell.set(cell, there);
            }
            if (there.isEmpty() || there.get(there.size() - 1).id() != source.id()) {
                there.add(source);
            }
        }
    }

    void remove(Source source) {
        byId.remove(source.id());
        int previous = -1;
        for (int frame = source.first(); frame <= source.last(); frame++) {
            int cell = cells.at(source.path(), frame);
            List<Source> there = byCell.get(cell);
            if (there != null && cell != previous) {
                there.removeIf(other -> other.id() == source.id());
            }
            previous = cell;
        }
    }

    /** The sources that come within a distance of a path, continued if need be, between two frames; closest first. */
    public List<Source> near(Sketch path, int from, int to, double distance) {
        List<Source> seen = new ArrayList<>();
        for (int start = from; start <= to; start = (start / cells.frames() + 1) * cells.frames()) {
            gather(path, start, Math.min(to, (start / cells.frames() + 1) * cells.frames() - 1), distance, seen);
        }
        Source[] found = new Source[seen.size()];
        double[] closenesses = new double[found.length];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            double closeness = closeness(path, seen.get(i), from, to, distance);
            if (closeness > 0) {
                insert(seen.get(i), closeness, found, closenesses, count++);
            }
        }
        return Arrays.asList(Arrays.copyOf(found, count));
    }

    private static double closeness(Sketch path, Source source, int from, int to, double distance) {
        double closeness = 0;
        for (int frame = Math.max(from, source.first()); frame <= Math.min(to, source.last()); frame++) {
            closeness += Math.max(0, distance - path.distanceTo(source.path(), frame));
        }
        return closeness;
    }

    /** Keeps the few sources closest first, and then by id. */
    private static void insert(Source source, double closeness, Source[] sources, double[] closenesses, int count) {
        int at = count;
        for (;
                at > 0
                        && (closenesses[at - 1] < closeness
                                || (closenesses[at - 1] == closeness && sources[at - 1].id() > source.id()));
                at--) {
            sources[at] = sources[at - 1];
            closenesses[at] = closenesses[at - 1];
        }
        sources[at] = source;
        closenesses[at] = closeness;
    }

    /** From the cells round a stretch of a path that lies within one slab of frames. */
    private void gather(Sketch path, int start, int end, double distance, List<Source> seen) {
        double[] xs = {path.xAt(start), path.xAt(end)};
        double[] ys = {path.yAt(start), path.yAt(end)};
        int left = cells.column(Math.min(xs[0], xs[1]) - distance);
        int right = cells.column(Math.max(xs[0], xs[1]) + distance);
        int bottom = cells.row(Math.max(ys[0], ys[1]) + distance);
        for (int row = cells.row(Math.min(ys[0], ys[1]) - distance); row <= bottom; row++) {
            for (int column = left; column <= right; column++) {
                gather(byCell.get(cells.index(start, column, row)), seen);
            }
        }
    }

    private static void gather(@Nullable List<Source> there, List<Source> seen) {
        for (int i = 0; there != null && i < there.size(); i++) {
            if (!holds(seen, there.get(i))) {
                seen.add(there.get(i));
            }
        }
    }

    public static boolean holds(List<Source> sources, Source wanted) {
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i).id() == wanted.id()) {
                return true;
            }
        }
        return false;
    }

    /** Adds to a group the closest of the sources near a path that it lacks, up to a size. */
    public void recruit(List<Source> group, int size, Sketch path, int from, int to, double distance) {
        for (Source source : near(path, from, to, distance)) {
            if (group.size() < size && !holds(group, source)) {
                group.add(source);
            }
        }
    }
}
