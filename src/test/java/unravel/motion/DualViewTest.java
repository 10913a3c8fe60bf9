package unravel.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.motion.Scatterers.Shift;
import unravel.settings.ContrastSide;
import unravel.settings.Selection.Region;

class DualViewTest {
    private static final int SIDE = 56;
    private static final Stack TISSUE =
            Scatterers.magnitudes(Scatterers.speckle(SIDE, SIDE, 1).iq(6, Shift.NONE, 0.05));
    private static final Stack BUBBLES = Scatterers.magnitudes(
            Scatterers.spots(SIDE, SIDE, 12, 2).iq(6, (frame, x, y) -> new double[] {frame, 0}, 0.05));

    private record Stated(Stack stack, List<Region> panes) implements FrameSource, Paned {
        @Override
        public int width() {
            return stack.width();
        }

        @Override
        public int height() {
            return stack.height();
        }

        @Override
        public int frameCount() {
            return stack.frameCount();
        }

        @Override
        public boolean isComplex() {
            return false;
        }

        @Override
        public Calibration calibration() {
            return Calibration.UNKNOWN;
        }

        @Override
        public void read(int frame, float[] real, float @Nullable [] imaginary) {
            stack.read(frame, real, imaginary);
        }
    }

    private interface Gain {
        double at(int x, int y);
    }

    private static Stack times(Stack stack, Gain gain) {
        return Scatterers.frames(stack.width(), stack.height(), 6, frame -> {
            float[] values = stack.real()[frame].clone();
            for (int i = 0; i < values.length; i++) {
                values[i] *= (float) gain.at(i % stack.width(), i / stack.width());
            }
            return values;
        });
    }

    private static Stack fan(Stack stack) {
        return times(stack, (x, y) -> Math.abs(x - SIDE / 2) < 6 + 0.35 * y ? 1 : 0);
    }

    @Test
    void theHalfWithTheBubblesIsSuggested() {
        Stack stacked = Scatterers.frames(SIDE, 2 * SIDE, 6, frame -> {
            float[] both = new float[2 * SIDE * SIDE];
            System.arraycopy(BUBBLES.real()[frame], 0, both, 0, SIDE * SIDE);
            System.arraycopy(TISSUE.real()[frame], 0, both, SIDE * SIDE, SIDE * SIDE);
            return both;
        });

        assertThat(DualView.suggest(Scatterers.sideBySide(fan(TISSUE), fan(BUBBLES))))
                .contains(ContrastSide.RIGHT);
        assertThat(DualView.suggest(Scatterers.sideBySide(BUBBLES, TISSUE))).contains(ContrastSide.LEFT);
        assertThat(DualView.suggest(stacked)).contains(ContrastSide.TOP);
    }

    @Test
    void panesThatAFileStatesNeedOnlyDifferInBrightness() {
        Stack alike = Scatterers.sideBySide(TISSUE, times(TISSUE, (x, y) -> 0.7));
        Region left = new Region(2, 4, SIDE - 2, 50);
        Region right = new Region(SIDE, 4, SIDE - 2, 50);

        assertThat(DualView.suggest(alike)).isEmpty();
        assertThat(DualView.suggest(new Stated(alike, List.of(left, right)))).contains(ContrastSide.RIGHT);
        assertThat(DualView.suggest(new Stated(Scatterers.sideBySide(TISSUE, TISSUE), List.of(left, right))))
                .isEmpty();
        assertThat(DualView.suggest(new Stated(alike, List.of(new Region(0, 0, 80, 50), new Region(80, 0, 30, 50)))))
                .isEmpty();
    }

    @Test
    void aSingleViewIsNotSplit() {
        Stack fading = times(TISSUE, (x, y) -> Math.exp(-y / 20.0));

        for (Stack single : new Stack[] {TISSUE, BUBBLES, fan(TISSUE), fan(BUBBLES), fading, fan(fading)}) {
            assertThat(DualView.suggest(single)).isEmpty();
        }
    }
}
