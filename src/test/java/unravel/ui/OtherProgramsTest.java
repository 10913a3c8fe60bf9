package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.glass.ui.Application;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.SampleTracks;
import unravel.io.export.TrackFormat;
import unravel.io.project.Result;
import unravel.io.tiff.TiffWriter;
import unravel.settings.Settings;
import us.hebi.matlab.mat.format.Mat5;

class OtherProgramsTest extends WindowFixture {

    private Path export(TrackFormat format) {
        Path file = folder.resolve(format.fileName());
        user.files.add(file);
        menu(format.label() + "…");
        until(() -> Files.exists(file));
        return file;
    }

    @Test
    void aStackThatTheSystemHandsOverOpensAndItsTracksGoToTrackMateAndPala() throws IOException {
        Path stack = folder.resolve("scan.tif");
        Calibration stated = new Calibration(new Calibration.PixelSize(0.05, 0.05), 100.0, null);
        TiffWriter.writeStack(stack, new Stack(16, 16, new float[4][256], null, stated, 1));
        interact(() -> OpenFileEvents.forward(null, window::open));
        interact(() -> Application.GetApplication()
                .getEventHandler()
                .handleOpenFilesAction(
                        Application.GetApplication(), 0, new String[] {"unravel.Main", stack.toString()}));
        until(() -> context.recording() != null);
        Settings settings =
                Settings.DEFAULTS.withCalibration(new Calibration(new Calibration.PixelSize(0.1, 0.1), null, 0.1));
        interact(() -> {
            context.document.edit(project -> project.withControls(settings));
            context.showResult(new Result(List.of(SampleTracks.straight(7, 0, 1, 2)), settings, null));
        });

        assertThat(export(TrackFormat.TRACKMATE_XML)).content().contains("filename=\"scan.tif\"");
        assertThat(export(TrackFormat.TRACKMATE_IMAGE)).content().contains("\n1,100,150,0,7,");
        assertThat(export(TrackFormat.TRACKMATE)).content().contains("\n1,200,300,0,7,");
        assertThat(Mat5.readFromFile(export(TrackFormat.PALA_SPEED).toFile())
                        .getCell("Track_tot")
                        .getMatrix(0)
                        .getNumCols())
                .isEqualTo(3);
    }
}
