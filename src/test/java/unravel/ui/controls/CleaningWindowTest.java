package unravel.ui.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;
import unravel.figure.chart.PsfFieldPicture;
import unravel.figure.chart.PsfPicture;
import unravel.io.Patterns;
import unravel.io.project.Result;
import unravel.preprocess.SpotMovie;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.settings.Polarity;
import unravel.support.Notice;
import unravel.ui.WindowFixture;
import unravel.ui.kit.Form;
import unravel.ui.kit.PictureView;

class CleaningWindowTest extends WindowFixture {
    private Cleaning cleaning() {
        return context.document.settings().get().cleaning();
    }

    private String notices() {
        return lookup("#notices .sentence").queryAllAs(Label.class).stream()
                .map(Label::getText)
                .collect(Collectors.joining("\n"));
    }

    private void reveal(String query) {
        interact(() -> {
            Node node = lookup(query).query();
            Node form = node;
            while (!(form instanceof Form)) {
                form = form.getParent();
            }
            Node rows = ((Form) form).getContent();
            ((Form) form)
                    .setVvalue(rows.sceneToLocal(node.localToScene(0, 0)).getY()
                            / rows.getLayoutBounds().getHeight());
        });
    }

    @Test
    void theNoticesFollowTheControlsAndEndUpInTheResult() {
        openFrames(SpotMovie.walkers(16, -60, 1)
                .noise(150, 4)
                .change((frame, x, y, value) -> frame == 9 ? 0 : value)
                .stack());
        until(() -> notices().contains("darker"));
        assertThat(notices()).doesNotContain("frame 9");
        Region bar = lookup("#notices").query();
        double closed = bar.getHeight();
        click("#all-notices");
        until(() -> notices().contains("frame 9") && bar.getHeight() > closed);

        click("#tab-stack");
        choose("#polarity", Polarity.DARK);
        until(() -> !notices().contains("darker"));
        click("#tab-model");
        reveal("#longest-gap");
        enter("#longest-gap", "4");
        runToTheEnd();

        Result result = context.document.result().get();
        assertThat(Objects.requireNonNull(result.settings()).model().longestGap())
                .isEqualTo(4);
        assertThat(result.allNotices()).extracting(Notice::text).containsExactly(notices());
        assertThat(tracks()).hasSize(4);
    }

    @Test
    void thePsfIsShownAcrossTheFieldOrOverATypicalBubble() {
        openFrames(SpotMovie.walkers(8, 60, 2).noise(150, 4).stack());
        click("#tab-cleaning");
        PictureView view = lookup("#psf-picture").query();
        until(() -> view.picture() instanceof PsfFieldPicture);

        click("#psf-view");
        clickOn("PSF over a typical bubble", Motion.DIRECT);
        until(() -> view.picture() instanceof PsfPicture);
    }

    @Test
    void polygonsAreDrawnAndImagesAndARangeAreGiven() throws IOException {
        openFrames(SpotMovie.walkers(8, 60, 2).noise(150, 4).stack());
        until(() -> context.prepared.block().get() != null);
        assertThat(lookup("#notices").query().isVisible()).isFalse();
        click("#tab-stack");
        reveal("#draw-leave-out");

        click("#draw-leave-out");
        for (double[] corner : new double[][] {{0.4, 0.3}, {0.62, 0.3}, {0.5, 0.7}, {0.4, 0.3}}) {
            clickOn(on("#frame-view", corner[0], corner[1]), Motion.DIRECT);
        }
        until(() -> notices().contains("polygons"));
        assertThat(cleaning().mask().leaveOut())
                .singleElement()
                .matches(polygon -> polygon.corners().size() == 3);
        assertThat(context.prepared.block().get().cleaned().real()[0][SpotMovie.pixel(32, 30)])
                .isNaN();
        click("#remove-leave-out");
        click("#draw-keep");
        clickOn(on("#frame-view", 0.5, 0.5), Motion.DIRECT).type(KeyCode.ESCAPE);
        assertThat(context.viewing.maskTool.get()).isNull();
        assertThat(cleaning()).isEqualTo(Cleaning.DEFAULTS);

        double[] spot = IntStream.range(0, 64 * 64)
                .mapToDouble(pixel -> pixel < 3000 ? 1 : 0)
                .toArray();
        user.files.add(Patterns.numpy(folder.resolve("mask.npy"), "64, 64", spot));
        click("#mask-file");
        until(() -> cleaning().mask().image() != null);
        click("#automatic-mask");
        assertThat(cleaning().mask().automatic()).isFalse();
        reveal("#dynamic-range");
        enter("#dynamic-range", "40");
        assertThat(cleaning().dynamicRange()).isEqualTo(new DynamicRange(40));
        choose("#grey-levels", "Linear");
        assertThat(cleaning().dynamicRange()).isEqualTo(DynamicRange.LINEAR);
        user.files.add(Patterns.numpy(folder.resolve("psf.npy"), "3, 3", 1, 2, 1, 2, 4, 2, 1, 2, 1));
        reveal("#psf-file");
        click("#psf-file");
        until(() -> context.document.settings().get().overrides().psf() != null);
    }
}
