package unravel.io.stack;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Frames cut from an array whose axes may lie in any order. */
final class ArrayPlanes implements Planes {
    private static final long MOST_GATHERED = 256 << 20;

    private final long origin;
    private final int frames;
    private final long frameStride;
    // A line runs along whichever of a frame's two axes is stored closer together.
    private final boolean linesAreColumns;
    private final int lines;
    private final int lineLength;
    private final long lineStride;
    private final long step;
    private final double[] columns;
    private final Part real;
    private final @Nullable Part imaginary;

    ArrayPlanes(StoredArray array, Axes axes, long origin) {
        this.origin = origin;
        frames = axes.length('t');
        frameStride = axes.stride('t');
        linesAreColumns = axes.stride('y') < axes.stride('x');
        lines = axes.length(linesAreColumns ? 'x' : 'y');
        lineStride = axes.stride(linesAreColumns ? 'x' : 'y');
        lineLength = axes.length(linesAreColumns ? 'y' : 'x');
        step = axes.stride(linesAreColumns ? 'y' : 'x');
        columns = new double[linesAreColumns ? lines * lineLength : 0];
        real = new Part(array.real());
        Samples other = array.imaginary();
        imaginary = other == null ? null : new Part(other);
    }

    @Override
    public void read(int frame, double[] realValues, double @Nullable [] imaginaryValues) throws IOException {
        real.read(frame, realValues);
        if (imaginary != null && imaginaryValues != null) {
            imaginary.read(frame, imaginaryValues);
        }
    }

    private static void spread(double[] columns, int column, int height, double[] rows, int width) {
        for (int row = 0; row < height; row++) {
            rows[row * width + column] = columns[column * height + row];
        }
    }

    /** The real or the imaginary part. */
    private final class Part {
        private final Samples samples;
        private byte[] gathered = new byte[0];
        private int firstGathered = -1;

        Part(Samples samples) {
            this.samples = samples;
        }

        void read(int frame, double[] into) throws IOException {
            double[] stored = linesAreColumns ? columns : into;
            long first = origin + frame * frameStride;
            if (frameStride < step) {
                readGathered(frame, stored);
            } else if (lineStride == step * lineLength) {
                samples.read(first, step, lines * lineLength, stored, 0);
            } else {
                for (int line = 0; line < lines; line++) {
                    samples.read(first + line * lineStride, step, lineLength, stored, line * lineLength);
                }
            }
            for (int line = 0; linesAreColumns && line < lines; line++) {
                spread(columns, line, lineLength, into, lines);
            }
        }

        /** With time fastest, a frame is scattered over the whole file, so each pass collects many frames. */
        private void readGathered(int frame, double[] into) throws IOException {
            int pixels = lines * lineLength;
            long budget = Math.min(MOST_GATHERED, Runtime.getRuntime().maxMemory() / 24);
            int batch = (int) Math.max(1, Math.min(frames, budget / pixels / (frameStride * samples.pitch())));
            int run = (int) ((batch - 1) * frameStride + 1);
            int first = frame / batch * batch;
            if (first != firstGathered) {
                firstGathered = -1;
                if (gathered.length == 0) {
                    gathered = new byte[pixels * run * samples.pitch()];
                }
                int count = (int) ((Math.min(batch, frames - first) - 1) * frameStride + 1);
                for (int pixel = 0; pixel < pixels; pixel++) {
                    long at =
                            origin + first * frameStride + pixel / lineLength * lineStride + pixel % lineLength * step;
                    samples.copy(at, count, gathered, pixel * run * samples.pitch());
                }
                firstGathered = first;
            }
            samples.pick(gathered, (int) ((frame - first) * frameStride), run, pixels, into);
        }
    }
}
