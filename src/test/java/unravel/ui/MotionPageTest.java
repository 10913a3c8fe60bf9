package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.Button;
import org.junit.jupiter.api.Test;
import unravel.figure.Projection;
import unravel.figure.map.MapPicture;
import unravel.pipeline.DriftingBlocks;
import unravel.settings.ContrastSide;
import unravel.settings.MotionModel;
import unravel.ui.kit.PictureView;

class MotionPageTest extends WindowFixture {
    @Test
    void aDualViewIsOfferedHeldStillAndOverruled() {
        openFrames(DriftingBlocks.block(1, 1));
        until(() -> lookup("#dual-view-offer").query().isVisible());
        click("#dual-view-accept");
        assertThat(context.document.settings().get().steadying().contrast()).isEqualTo(ContrastSide.RIGHT);
        assertThat(lookup("#dual-view-offer").query().isVisible()).isFalse();

        runToTheEnd();
        assertThat(tracks())
                .isNotEmpty()
                .allMatch(track -> track.still() != null && track.x()[0] > DriftingBlocks.HALF);
        click("#tab-maps");
        PictureView map = lookup("#map").query();
        until(() -> map.picture() instanceof MapPicture);
        Projection placed = ((MapPicture) map.picture()).projection(300, 2000);
        assertThat(placed.u(DriftingBlocks.HALF - 0.5, 0))
                .as("the contrast half starts at the map's left")
                .isBetween(0.0, 10.0);
        assertThat(placed.u(2 * DriftingBlocks.HALF - 0.5, 0)).isBetween(200.0, 300.0);

        click("#tab-motion");
        until(() -> text("#motion-summary").contains("moves by up to 1.5 px"));

        enter("#reject-frames", "3-4");
        click("#toggle-rejection");
        until(() -> text("#motion-summary").contains("3 frames are rejected"));
        assertThat(lookup("#toggle-rejection").<Button>query().getText()).isEqualTo("Keep this frame");
        click("#toggle-rejection");
        assertThat(context.document.settings().get().steadying().rejected()).hasToString("3-4");

        click("#tab-stack");
        choose("#motion-model", MotionModel.NONE);
        until(() -> text("#motion-summary").startsWith("2 frames are rejected"));
    }
}
