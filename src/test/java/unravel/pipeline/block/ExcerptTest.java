package unravel.pipeline.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import unravel.imaging.Stack;
import unravel.settings.Model;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.support.Cancellation;
import unravel.support.InputException;

class ExcerptTest {
    private static Stack shape(int width, int height, int frames) {
        return Stack.ofReal(width, height, new float[frames][0]);
    }

    @Property(seed = "1", tries = 200)
    void windowsCoverEveryFrameAndOverlapOnlyTheirNeighbours(
            @ForAll @IntRange(min = 8, max = 3000) int side, @ForAll @IntRange(min = 2, max = 20_000) int frames) {
        List<Excerpt> windows = Excerpt.windows(shape(side, side, frames), Settings.DEFAULTS);

        assertThat(windows.get(0).firstFrame()).isZero();
        assertThat(windows.get(windows.size() - 1).lastFrame()).isEqualTo(frames - 1);
        for (int i = 1; i < windows.size(); i++) {
            assertThat(windows.get(i).frameCount()).isLessThanOrEqualTo(1024);
            assertThat(windows.get(i - 1).lastFrame() - windows.get(i).firstFrame() + 1)
                    .isBetween(12, 64);
            assertThat(i < 2 || windows.get(i - 2).lastFrame() < windows.get(i).firstFrame())
                    .isTrue();
        }
    }

    @Example
    void aBlockIsOneWindowUnlessItsFramesAreLarge() {
        assertThat(Excerpt.windows(shape(118, 78, 1000), Settings.DEFAULTS)).hasSize(1);
        assertThat(Excerpt.windows(shape(512, 512, 1000), Settings.DEFAULTS)).hasSizeGreaterThan(5);
    }

    @Example
    void sourcesThatLastTheWholeStackAreSolvedAtOnce() {
        Settings whole = Settings.DEFAULTS.withModel(Model.DEFAULTS.withSpan(SpanModel.WHOLE));

        assertThat(Excerpt.windows(shape(64, 64, 5000), whole)).containsExactly(new Excerpt(0, 0, 64, 64, 0, 5000));
    }

    @Example
    void aSelectionIsCutBackToTheStackAndLoadsItsOwnPixels() {
        float[][] real = {{0, 1, 2, 3, 4, 5}, {10, 11, 12, 13, 14, 15}, {20, 21, 22, 23, 24, 25}};
        Stack stack = Stack.ofReal(3, 2, real).withFrames(real, new float[][] {real[2], real[1], real[0]});
        Selection selection = new Selection(new Selection.Region(1, 1, 50, 50), new Selection.Frames(1, 99));

        Stack part = Excerpt.selected(stack, selection).load(stack, new Cancellation());

        assertThat(part.real()).isDeepEqualTo(new float[][] {{14, 15}, {24, 25}});
        assertThat(part.imaginary()).isDeepEqualTo(new float[][] {{14, 15}, {4, 5}});
    }

    @Example
    void aSelectionThatMissesTheStackIsRefused() {
        Stack stack = shape(30, 20, 10);

        assertThatThrownBy(() -> Excerpt.selected(stack, new Selection(new Selection.Region(0, 20, 5, 5), null)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("20 rows");
        assertThatThrownBy(() -> Excerpt.selected(stack, new Selection(null, new Selection.Frames(9, 12))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the last is 9");
    }
}
