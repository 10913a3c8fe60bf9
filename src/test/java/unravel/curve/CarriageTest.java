package unravel.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.imaging.ShiftGrid;
import unravel.imaging.TissueMotion;

class CarriageTest {
    private static final int FRAMES = 10;

    /** A shear that grows steadily, with a steady fall: the shift is (0.004 t y, 0.3 t). */
    private static TissueMotion shear() {
        ShiftGrid grid = ShiftGrid.over(40, 30, 3, 2);
        List<float[]> fields = new ArrayList<>();
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] field = new float[grid.size()];
            for (int node = 0; node < field.length / 2; node++) {
                field[2 * node] = (float) (0.004 * frame * grid.nodeY(node / grid.columns()));
                field[2 * node + 1] = 0.3f * frame;
            }
            fields.add(field);
        }
        return new TissueMotion(grid, 0, fields);
    }

    /** At (5 + t, 20) in frame t. */
    private static Track level() {
        float[] x = new float[FRAMES];
        float[] y = new float[FRAMES];
        float[] vx = new float[FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            x[i] = 5 + i;
            y[i] = 20;
            vx[i] = 1;
        }
        float[] none = new float[FRAMES];
        return new Track(0, 0, 0, x, y, none, vx, none, new double[FRAMES], 9, new float[] {5, 20, 0, 14, 20, 0});
    }

    @Test
    void aLinearShiftIsHeldExactlyInsideTheGridAndBeyondIt() {
        double[] out = new double[2];
        for (double y : new double[] {-25, 0, 13.7, 29.5, 70}) {
            shear().seen(5, 2 * y, y, out);
            assertThat(out).containsExactly(new double[] {2.02 * y, y + 1.5}, within(1e-5));
            shear().still(5, out[0], out[1], out);
            assertThat(out).containsExactly(new double[] {2 * y, y}, within(1e-5));
        }
    }

    @Test
    void aCropSeesTheSameMotionFromItsOwnOrigin() {
        double[] out = new double[2];
        shear().within(10, 4, 2).seen(3, 1, 6, out);

        assertThat(out).containsExactly(new double[] {1 + 0.004 * 5 * 10, 6 + 1.5}, within(1e-5));
    }

    @Test
    void aCarriedTrackGainsTheShiftAndTheVelocityOfTheTissue() {
        Track seen = Carriage.carried(level(), shear());

        for (int t = 0; t < FRAMES; t++) {
            assertThat(new float[] {seen.x()[t], seen.y()[t], seen.vx()[t], seen.vy()[t]})
                    .containsExactly(new float[] {5 + 1.08f * t, 20 + 0.3f * t, 1.08f, 0.3f}, within(1e-4f));
        }
        assertThat(seen.controlPoints()).containsExactly(new float[] {5, 20, 0, 14.72f, 22.7f, 0}, within(1e-4f));
        assertThat(seen.heldStill().y()).containsOnly(20);
    }

    @Test
    void steadyingUndoesCarrying() {
        Track seen = Carriage.carried(level(), shear()).asSeen();

        Track held = Carriage.steadied(seen, shear()).heldStill();

        assertThat(held.x()).containsExactly(level().x(), within(1e-4f));
        assertThat(held.y()).containsExactly(level().y(), within(1e-4f));
        assertThat(held.vx()).containsExactly(level().vx(), within(2e-3f));
        assertThat(held.vy()).containsExactly(level().vy(), within(2e-3f));
    }

    @Test
    void stillTissueLeavesATrackAsItIs() {
        Track track = level();

        assertThat(Carriage.carried(track, TissueMotion.NONE)).isSameAs(track);
        assertThat(Carriage.steadied(track, TissueMotion.NONE)).isSameAs(track);
    }
}
