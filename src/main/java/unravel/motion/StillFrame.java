package unravel.motion;

import java.util.List;
import java.util.Optional;
import unravel.imaging.Calibration;
import unravel.imaging.ShiftGrid;
import unravel.imaging.Stack;
import unravel.settings.MotionModel;
import unravel.settings.Steadying;
import unravel.support.Quantiles;
import unravel.support.Workers;

/**
 * The tissue at rest, to which frames are registered. It holds no frames, so an acquisition can keep that of its first
 * block for all the others.
 */
public final class StillFrame {
    /** Smaller frames hold too few grains of tissue to tell a match from chance. */
    static final int LEAST_SIDE = 16;

    private static final int MOST_CELLS = 6;
    private static final int LEAST_CELL = 16;

    private final Texture texture;
    private final ShiftGrid grid;
    private final ShiftModel model;
    private final Registration registration;

    private StillFrame(Texture texture, ShiftGrid grid, ShiftModel model) {
        this.texture = texture;
        this.grid = grid;
        this.model = model;
        registration = new Registration(texture, grid, model);
    }

    /** Empty when the settings ask for no registration, or the frames show nothing to register. */
    public static Optional<StillFrame> of(Stack tissue, Steadying steadying, Workers workers) {
        return Probes.of(tissue, steadying, workers)
                .filter(probes -> !probes.mayBeFlow(steadying))
                .map(Probes::stillFrame);
    }

    /** One frame of a stack, as it is. */
    static StillFrame of(Texture texture, Stack frames, MotionModel kind) {
        int longer = Math.max(frames.width(), frames.height());
        double cell = (double) longer / Math.max(1, Math.min(MOST_CELLS, longer / LEAST_CELL));
        ShiftGrid grid = ShiftGrid.over(
                frames.width(), frames.height(), (int) Math.max(1, Math.round(frames.width() / cell)), (int)
                        Math.max(1, Math.round(frames.height() / cell)));
        Calibration.PixelSize size = frames.calibration().pixelSize();
        ShiftModel model = kind == MotionModel.RIGID
                ? new RigidShift(grid, size == null ? 1 : size.yMm() / size.xMm())
                : new SmoothShift(grid);
        return new StillFrame(texture, grid, model);
    }

    Texture texture() {
        return texture;
    }

    ShiftGrid grid() {
        return grid;
    }

    ShiftModel model() {
        return model;
    }

    Registration registration() {
        return registration;
    }

    /** The middle value of several frames laid on this one, which leaves out their bubbles and much of their noise. */
    StillFrame medianOf(List<Texture> frames, List<float[]> fields) {
        FieldInverse inverse = new FieldInverse(grid, new float[grid.size()]);
        Tiling tiling = new Tiling(grid, texture.width(), texture.height(), texture.bin());
        List<float[]> forward = fields.stream().map(inverse::forward).toList();
        List<Interpolant> pictures = frames.stream()
                .map(frame -> new Interpolant(frame.values(), frame.width()))
                .toList();
        float[] median = new float[texture.values().length];
        float[] values = new float[frames.size()];
        float[] sample = new float[3];
        double[][] lines = new double[frames.size()][];
        for (int row = 0; row < texture.height(); row++) {
            for (int i = 0; i < lines.length; i++) {
                lines[i] = tiling.along(forward.get(i), row);
            }
            for (int column = 0; column < texture.width(); column++) {
                int count = 0;
                for (int i = 0; i < lines.length; i++) {
                    double x = column + tiling.shift(lines[i], column, 0) / texture.bin();
                    double y = row + tiling.shift(lines[i], column, 1) / texture.bin();
                    if (pictures.get(i).at(x, y, sample)) {
                        values[count++] = sample[0];
                    }
                }
                median[row * texture.width() + column] =
                        count == 0 ? Float.NaN : (float) Quantiles.of(values, count, 0.5);
            }
        }
        return new StillFrame(new Texture(median, texture.width(), texture.height(), texture.bin()), grid, model);
    }
}
