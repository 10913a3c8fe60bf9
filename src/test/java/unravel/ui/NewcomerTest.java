package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.Patterns;
import unravel.settings.Cleaning;
import unravel.simulate.Scene;
import unravel.ui.model.Page;

/** The one path from open to run to result, with the rest out of the way. */
class NewcomerTest extends WindowFixture {
    @Test
    void theNextStepsLeadFromCalibrationToTheResults() {
        Stack scene =
                Scene.DEFAULTS.withSize(40, 36, 40).withDensity(4).simulate(1).stack();
        openFrames(new Stack(scene.width(), scene.height(), scene.real(), null, Calibration.UNKNOWN, 1));
        until(() -> shows("#next-calibrate"));
        assertThat(shows("#next-map")).isFalse();

        click("#next-calibrate");
        write("50").type(KeyCode.ENTER);
        click("#next-calibrate");
        write("500").type(KeyCode.ENTER);
        until(() -> !shows("#next-steps"));
        assertThat(context.document.field().units().length()).isEqualTo(0.05);
        assertThat(context.document.calibration().get().frameRateHz()).isEqualTo(500);

        runToTheEnd();
        click("#next-map");
        assertThat(context.viewing.page.get()).isEqualTo(Page.MAPS);
        click("#next-vessels");
        assertThat(context.viewing.page.get()).isEqualTo(Page.VESSELS);
        Path csv = folder.resolve("tracks.csv");
        user.files.add(csv);
        click("#next-export");
        until(() -> Files.exists(csv));

        assertThat(shows("#clutter-rank")).isFalse();
        interact(() -> context.document.editSettings(now -> now.withCleaning(Cleaning.DEFAULTS.withClutterRank(1))));
        until(() -> shows("#clutter-rank"));
        assertThat(shows("#draw-keep")).isFalse();
    }

    @Test
    void aNoticeOfTheFileNamesAControlInPlaceOfAFlag() {
        openFile(Patterns.resource("clips/reordered.mp4"));
        until(() -> context.recording() != null);
        interact(() -> lookup("#all-notices").<ToggleButton>query().setSelected(true));
        until(() -> lookup("#notices .sentence").queryAllAs(Label.class).stream()
                .anyMatch(row -> row.getText().endsWith("(File › Read this file another way).")));
    }

    private boolean shows(String query) {
        Node node = lookup(query).query();
        while (node != null && node.isVisible()) {
            node = node.getParent();
        }
        return node == null;
    }
}
