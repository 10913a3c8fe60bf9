package unravel.analysis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * Adds tracks to a super-resolved map, all at once or block by block with the same outcome. A track counts once in each
 * map pixel that its curve passes through, however long it stays there. A slanting track passes through more pixels in
 * the same length, and counts for that much less in each. For one thread at a time.
 */
public final class MapBuilder implements MapRows {
    /** The largest map, which takes up to 24 bytes a pixel to make. */
    public static final int MAX_PIXELS = 32_000_000;

    // A pixel's numbers lie side by side, because fetching them from memory is most of the work.
    private static final int LAST_TRACK = 0;
    private static final int COUNT = 1;
    private static final int SUM = 2;
    private static final int SECOND_SUM = 3;
    private static final int EXACT_IN_A_FLOAT = (1 << 24) - 1;
    private static final int TRACKS_WORTH_A_THREAD = 2000;
    private static final int RUN = 32;

    private final FieldOfView field;
    private final MapKind kind;
    private final int zoom;
    private final int width;
    private final int height;
    private final int stride;
    private final CurveTracer tracer;
    /** Runs of {@link #RUN} pixels, row by row. Most of a map is empty, so a run is made when a track first enters it. */
    private final float[] @Nullable [] runs;

    private final int runsInRow;
    private final boolean wholeCounts;
    private final double aspect;
    private final float speedScale;
    private long added;

    public MapBuilder(FieldOfView field, MapOptions options) {
        this(field, options, false);
    }

    /** With {@code wholeCounts} a track counts as 1 at any heading. */
    MapBuilder(FieldOfView field, MapOptions options, boolean wholeCounts) {
        if (options.zoom() > largestZoom(field, MAX_PIXELS)) {
            throw new InputException("At zoom " + options.zoom() + " the map of " + field.width() + " x "
                    + field.height() + " pixels would pass the limit of " + MAX_PIXELS / 1_000_000
                    + " million. Choose a lower zoom.");
        }
        this.field = field;
        this.wholeCounts = wholeCounts;
        aspect = field.units().aspect();
        speedScale = (float) field.units().speed();
        kind = options.kind();
        zoom = options.zoom();
        width = field.width() * zoom;
        height = field.height() * zoom;
        stride = switch (kind) {
            case DENSITY -> 2;
            case SPEED, FLOW -> 3;
            case DIRECTION -> 4;
            case DOPPLER -> throw new IllegalArgumentException("Power Doppler is made from frames, not tracks.");
        };
        tracer = new CurveTracer(field.units(), options.headings(), 0.1 / zoom);
        runsInRow = (width + RUN - 1) / RUN;
        runs = new float[height * runsInRow][];
    }

    /** The options, with the zoom lowered as far as needed, and at most to 1, to keep the map within so many pixels. */
    public static MapOptions fitted(MapOptions options, FieldOfView field, int pixels) {
        return options.withZoom(Math.max(1, Math.min(options.zoom(), largestZoom(field, pixels))));
    }

    private static int largestZoom(FieldOfView field, int pixels) {
        return (int) Math.sqrt((double) pixels / field.width() / field.height());
    }

    /** When stopped it throws a CancellationException, and this builder is of no further use. */
    public void add(List<Track> tracks, Workers workers) {
        // Each thread owns a band of rows, so sums are taken in the same order on any number of threads.
        int bands = Math.min(workers.threads(), 1 + tracks.size() / TRACKS_WORTH_A_THREAD);
        workers.forEach(bands, index -> {
            Band band = new Band(height * index / bands, height * (index + 1) / bands);
            for (int i = 0; i < tracks.size(); i++) {
                workers.cancellation().throwIfRequested();
                band.add(tracks.get(i), (added + i) % EXACT_IN_A_FLOAT + 1);
            }
        });
        added += tracks.size();
    }

    /** The map so far; later additions leave it as it is. */
    public VesselMap map() {
        float[] counts = new float[width * height];
        float[] values = kind == MapKind.DENSITY ? counts : new float[counts.length];
        for (int row = 0; row < height; row++) {
            finishRow(row, values, counts, row * width);
        }
        return new VesselMap(kind, field, zoom, values, counts);
    }

    @Override
    public MapKind kind() {
        return kind;
    }

    @Override
    public FieldOfView field() {
        return field;
    }

    @Override
    public int zoom() {
        return zoom;
    }

    @Override
    public void fillRow(int row, float[] values) {
        finishRow(row, values, null, 0);
    }

    /** The counts, if wanted, must start as zeros. */
    private void finishRow(int row, float[] values, float @Nullable [] counts, int at) {
        if (kind != MapKind.DENSITY || counts == null) {
            Arrays.fill(values, at, at + width, kind == MapKind.SPEED || kind == MapKind.DIRECTION ? Float.NaN : 0);
        }
        for (int run = 0; run < runsInRow; run++) {
            float[] cells = runs[row * runsInRow + run];
            for (int i = 0; cells != null && i < RUN; i++) {
                float count = cells[i * stride + COUNT];
                if (count != 0) {
                    values[at + run * RUN + i] = valueOf(cells, i * stride, count);
                    if (counts != null) {
                        counts[at + run * RUN + i] = count;
                    }
                }
            }
        }
    }

    private float valueOf(float[] cells, int cell, float count) {
        return switch (kind) {
            case SPEED -> speedScale * cells[cell + SUM] / count;
            case FLOW -> cells[cell + SUM] > 0 ? -count : count;
            case DIRECTION -> (float) Math.toDegrees(Math.atan2(cells[cell + SUM], cells[cell + SECOND_SUM]));
            case DENSITY, DOPPLER -> count;
        };
    }

    int visitedPixels() {
        int visited = 0;
        for (float[] cells : runs) {
            for (int cell = 0; cells != null && cell < cells.length; cell += stride) {
                visited += cells[cell + COUNT] > 0 ? 1 : 0;
            }
        }
        return visited;
    }

    private final class Band implements CurveTracer.Chords {
        private final int top;
        private final int bottom;
        private float trackMark;
        private float weight;

        Band(int top, int bottom) {
            this.top = top;
            this.bottom = bottom;
        }

        void add(Track track, long mark) {
            if (bottom - top == height || comesNear(track.heldStill())) {
                trackMark = (float) mark;
                tracer.trace(track, this);
            }
        }

        private boolean comesNear(Track track) {
            float first = (float) top / zoom - 0.5f;
            float last = (float) bottom / zoom - 0.5f;
            float[] y = track.y();
            float[] vy = track.vy();
            for (int i = 0; i < y.length; i++) {
                int next = Math.min(i + 1, y.length - 1);
                float reach = Math.abs(y[next] - y[i]) + Math.abs(vy[i]) + Math.abs(vy[next]) + 0.01f;
                if (y[i] + reach >= first && y[i] - reach <= last) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public void accept(double x0, double y0, double x1, double y1, double vx, double vy) {
            float sum = 0;
            float secondSum = 0;
            double speed = Math.sqrt(vx * vx + vy * vy);
            weight = wholeCounts ? 1 : (float) (speed / (Math.abs(vx) + Math.abs(vy) / aspect));
            if (kind != MapKind.DENSITY) {
                sum = (float) (kind == MapKind.SPEED ? speed : kind == MapKind.FLOW ? vy : vy / speed);
                secondSum = (float) (vx / speed);
            }
            walk((x0 + 0.5) * zoom, (y0 + 0.5) * zoom, (x1 + 0.5) * zoom, (y1 + 0.5) * zoom, sum, secondSum);
        }

        /** Visits exactly the pixels that a chord touches, by crossing whichever border comes first. */
        private void walk(double u0, double v0, double u1, double v1, float sum, float secondSum) {
            double across = Math.abs(u1 - u0);
            double down = Math.abs(v1 - v0);
            if ((v0 < top && v1 < top) || (v0 >= bottom && v1 >= bottom) || !(across + down < 4.0 * (width + height))) {
                return;
            }
            int column = (int) Math.floor(u0);
            int row = (int) Math.floor(v0);
            int steps = Math.abs((int) Math.floor(u1) - column) + Math.abs((int) Math.floor(v1) - row);
            int columnStep = u1 > u0 ? 1 : -1;
            int rowStep = v1 > v0 ? 1 : -1;
            double toSide = u1 > u0 ? column + 1 - u0 : u0 - column;
            double toEnd = v1 > v0 ? row + 1 - v0 : v0 - row;
            double sideIsNearer = down == 0 ? 1 : toEnd * across - toSide * down;
            for (int step = 0; step <= steps; step++) {
                if (column >= 0 && column < width && row >= top && row < bottom) {
                    visit(runAt(row * runsInRow + column / RUN), column % RUN * stride, sum, secondSum);
                }
                if (sideIsNearer > 0) {
                    column += columnStep;
                    sideIsNearer -= down;
                } else {
                    row += rowStep;
                    sideIsNearer += across;
                }
            }
        }

        private float[] runAt(int index) {
            float[] cells = runs[index];
            if (cells == null) {
                cells = new float[RUN * stride];
                runs[index] = cells;
            }
            return cells;
        }

        private void visit(float[] cells, int cell, float sum, float secondSum) {
            if (cells[cell + LAST_TRACK] == trackMark) {
                return;
            }
            cells[cell + LAST_TRACK] = trackMark;
            cells[cell + COUNT] += weight;
            if (stride > SUM) {
                cells[cell + SUM] += weight * sum;
            }
            if (stride > SECOND_SUM) {
                cells[cell + SECOND_SUM] += weight * secondSum;
            }
        }
    }
}
