package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.UsedPixels;
import unravel.io.Patterns;
import unravel.io.export.TrackFormat;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.project.SettingsFile;
import unravel.settings.ContrastSide;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.settings.Settings;
import unravel.settings.Steadying;
import unravel.support.InputException;

/** The kept files hold the first two of {@link DriftingBlocks}, with the last frame rejected. */
class StoredMotionTest {
    @TempDir
    Path folder;

    private static QueueState shards() throws URISyntaxException {
        return Shards.merge(List.of(
                Path.of(StoredMotionTest.class.getResource("shards-version-2").toURI())));
    }

    @Test
    void shardsAndProjectsOfVersion2KeepTheMotion() throws URISyntaxException {
        Result project =
                ProjectFile.read(Patterns.resource("version-2-motion.unravel")).result();

        for (Result result : List.of(shards().result(), project)) {
            Track track = result.tracks().get(1);
            assertThat(result.settings().steadying().contrast()).isEqualTo(ContrastSide.RIGHT);
            assertThat(result.motion().get(1).rejectedFrames(1)).hasToString("1:23");
            assertThat(result.motion().get(1).meanShift(9))
                    .containsExactly(new double[] {0.5, DriftingBlocks.sinking(1, 9)}, within(0.05));
            assertThat((double) track.heldStill().y()[9]).isCloseTo(DriftingBlocks.VESSEL_ROW, within(0.15));
        }
    }

    @Test
    void shardsOfVersion2KeepTheUsedPixels() throws URISyntaxException {
        assertThat(shards().result().used())
                .isEqualTo(UsedPixels.box(DriftingBlocks.HALF, 0, DriftingBlocks.HALF, DriftingBlocks.HEIGHT));
    }

    @Test
    void settingsOfVersion2KeepTheSteadying() {
        Settings settings = Settings.DEFAULTS.withSteadying(new Steadying(
                MotionModel.RIGID, ContrastSide.BOTTOM, FrameSet.parse("12,40-55,3:7"), FrameSet.parse("20,21")));
        SettingsFile.write(folder.resolve("saved.json"), settings);

        assertThat(SettingsFile.read(Patterns.resource("version-2-motion.json")))
                .isEqualTo(settings);
        assertThat(SettingsFile.read(folder.resolve("saved.json"))).isEqualTo(settings);
    }

    @Test
    void damageToTheMotionOfAPartIsNoticed() throws IOException, URISyntaxException {
        Path file = folder.resolve("a.part");
        PartFile.write(file, shards().parts().get(1).result(), "print");
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(1);

        for (int trial = 0; trial < 300; trial++) {
            byte[] changed = whole.clone();
            int at = random.nextInt(whole.length);
            changed[at] ^= (byte) (1 + random.nextInt(255));
            Files.write(file, trial % 3 == 0 ? Arrays.copyOf(whole, at) : changed);
            assertThatThrownBy(() -> PartFile.read(file)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void palaGetsTheStillCourse() throws IOException, URISyntaxException {
        Calibration calibration = new Calibration(new Calibration.PixelSize(0.1, 0.1), 500.0, 0.1);
        List<Track> tracks = shards().tracks();
        TrackFormat.PALA.write(folder.resolve("both.mat"), tracks, calibration, 2);
        TrackFormat.PALA.write(
                folder.resolve("held.mat"),
                tracks.stream().map(Track::heldStill).toList(),
                calibration,
                2);
        TrackFormat.PALA.write(
                folder.resolve("seen.mat"), tracks.stream().map(Track::asSeen).toList(), calibration, 2);

        assertThat(folder.resolve("both.mat")).hasSameBinaryContentAs(folder.resolve("held.mat"));
        assertThat(Files.mismatch(folder.resolve("both.mat"), folder.resolve("seen.mat")))
                .isPositive();
    }
}
