package unravel.solver.energy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import unravel.imaging.Stack;
import unravel.settings.Model;
import unravel.solver.Stage;
import unravel.solver.state.SolverState;

class LeaksTest {
    /** Noise of size 1, and from frame 48 on in the left third, speckle of some size that lasts. */
    private static Stack leaking(double size) {
        Random random = new Random(3);
        float[][] frames = new float[96][96 * 48];
        for (int pixel = 0; pixel < 96 * 48; pixel++) {
            double speckle = pixel % 96 < 32 ? size * random.nextGaussian() : 0;
            for (int frame = 0; frame < 96; frame++) {
                frames[frame][pixel] = (float) (random.nextGaussian() + (frame >= 48 ? speckle : 0));
            }
        }
        return Stack.ofReal(96, 48, frames);
    }

    @Test
    void lastingSpeckleLowersTheWeightsWhereAndWhenItIs() {
        SolverState state = Stage.of(leaking(1), Model.DEFAULTS).state();
        Residual residual = state.residual();

        state.discountLeaks(Stage.ONE_THREAD);

        assertThat(residual.weights(80)[residual.layout().index(14, 24)]).isLessThan(0.3f);
        assertThat(residual.weights(80)[residual.layout().index(75, 24)]).isGreaterThan(0.8f);
        assertThat(residual.weights(10)[residual.layout().index(14, 24)]).isGreaterThan(0.8f);
        assertThat(state.leakingShare()).isBetween(0.12, 0.3);
    }

    @Test
    void noiseAloneIsNoLeak() {
        SolverState state = Stage.of(leaking(0), Model.DEFAULTS).state();

        state.discountLeaks(Stage.ONE_THREAD);

        assertThat(state.leakingShare()).isZero();
    }
}
