package unravel.solver.state;

import unravel.curve.Sketch;
import unravel.solver.energy.Residual;

/** A coarse grid over space and time. Positions beyond the field fall in its border cells. */
public record Cells(double size, int frames, int columns, int rows, int slabs) {
    public static Cells over(Residual residual, double size, int frames) {
        return new Cells(
                size,
                frames,
                (int) (residual.width() / size) + 1,
                (int) (residual.height() / size) + 1,
                residual.frameCount() / frames + 1);
    }

    public int count() {
        return columns * rows * slabs;
    }

    int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) (x / size)));
    }

    int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) (y / size)));
    }

    int index(int frame, int column, int row) {
        return (Math.max(0, Math.min(slabs - 1, frame / frames)) * rows + row) * columns + column;
    }

    public int at(int frame, double x, double y) {
        return index(frame, column(x), row(y));
    }

    public int at(Sketch path, int frame) {
        return at(frame, path.xAt(frame), path.yAt(frame));
    }
}
