package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.ReadOptions;
import unravel.io.export.IqMatFile;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.InputException;

class ReconstructionTest {
    @TempDir
    Path folder;

    private static float[][] frames(Path file) {
        try (OpenStack stack = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            return Stack.load(stack, 0, stack.frameCount()).real();
        }
    }

    private static Findings run(Frames frames) {
        return Reconstruction.run(frames, Settings.DEFAULTS, RunListener.NONE, new Cancellation());
    }

    @Test
    void aLongStackInMemoryGivesTheTracksOfItsFileAndIsLeftAlone() {
        Path file = Blocks.write(folder.resolve("long.tif"), 1, 1030);
        float[][] values = frames(file);

        assertThat(run(Frames.real(Blocks.WIDTH, Blocks.HEIGHT, values)).tracks())
                .isNotEmpty()
                .usingRecursiveComparison()
                .isEqualTo(Reconstruction.tracks(file, Settings.DEFAULTS));
        assertThat(values).isDeepEqualTo(frames(file));
    }

    @Test
    void soDoComplexFrames() {
        float[][] real = frames(Blocks.write(folder.resolve("i.tif"), 1, 40));
        float[][] imaginary = frames(Blocks.write(folder.resolve("q.tif"), 4, 40));
        Path file = folder.resolve("iq.mat");
        IqMatFile.write(file, new Stack(Blocks.WIDTH, Blocks.HEIGHT, real, imaginary, Calibration.UNKNOWN, 1));

        assertThat(run(Frames.complex(Blocks.WIDTH, Blocks.HEIGHT, real, imaginary))
                        .tracks())
                .isNotEmpty()
                .usingRecursiveComparison()
                .isEqualTo(Reconstruction.tracks(file, Settings.DEFAULTS));
    }

    @Test
    void theListenerHearsEachBlockAndCanStopTheRun() throws IOException {
        Path blocks = Blocks.folder(folder, 3);
        List<String> heard = new ArrayList<>();
        Cancellation stop = new Cancellation();
        RunListener listener = (done, parts, tracks) -> {
            heard.add(done + " of " + parts + ", " + tracks);
            if (done == 2) {
                stop.request();
            }
        };

        assertThatThrownBy(() -> Reconstruction.run(blocks, ReadOptions.DEFAULTS, Settings.DEFAULTS, listener, stop))
                .isInstanceOf(CancellationException.class);
        assertThat(heard).startsWith("0 of 3, 0").contains("1 of 3, 1").endsWith("2 of 3, 2");
    }

    @Test
    void unusableFramesAreRefusedWithTheCause() {
        float[][] unknown = new float[2][12];
        Arrays.stream(unknown).forEach(frame -> Arrays.fill(frame, Float.NaN));

        assertThatThrownBy(() -> Frames.real(4, 3, new float[][] {new float[12], new float[11]}))
                .isInstanceOf(InputException.class)
                .hasMessage("Frame 1 has 11 values, but 4 x 3 pixels need 12.");
        assertThatThrownBy(() -> Frames.real(0, 3, new float[2][0])).hasMessageContaining("no pixels");
        assertThatThrownBy(() -> Frames.complex(4, 3, new float[2][12], new float[3][12]))
                .hasMessageContaining("imaginary part 3");
        assertThatThrownBy(() -> run(Frames.real(4, 3, new float[1][12]))).hasMessageContaining("two frames");
        assertThatThrownBy(() -> run(Frames.real(4, 3, unknown))).hasMessageContaining("no finite value");
    }
}
