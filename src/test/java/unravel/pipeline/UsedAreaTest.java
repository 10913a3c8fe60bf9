package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.MeasuredRegion;
import unravel.imaging.UsedPixels;
import unravel.io.ReadOptions;
import unravel.io.project.ProjectFile;
import unravel.settings.Cleaning;
import unravel.settings.Mask;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.support.Workers;

class UsedAreaTest {
    @TempDir
    Path folder;

    @Test
    void theCropAndTheMaskReachTheProjectThroughShards() throws IOException {
        Mask mask = Mask.DEFAULTS.withLeaveOut(
                List.of(MeasuredRegion.rectangle("label", 14.5, 11.5, 4, 3).polygon()));
        Settings settings = Settings.DEFAULTS
                .withCleaning(Cleaning.DEFAULTS.withMask(mask))
                .withSelection(new Selection(new Selection.Region(4, 2, 27, 25), null));
        Path blocks = Blocks.folder(folder, 2);
        for (int number = 1; number <= 2; number++) {
            try (Acquisition acquisition = Acquisition.open(List.of(blocks), ReadOptions.DEFAULTS, settings)) {
                Shards.run(acquisition, folder.resolve("out"), new Shard(number, 2), state -> {}, Workers.everyCore());
            }
        }
        QueueState merged = Shards.merge(List.of(folder.resolve("out")));
        Path file = folder.resolve("result.unravel");
        ProjectFile.write(file, ResultFolder.project(merged.plan(), merged.result()));

        UsedPixels used = ProjectFile.read(file).field().used();
        assertThat(used.count()).isEqualTo(27 * 25 - 4 * 3);
        assertThat(List.of(used.contains(4, 2), used.contains(30, 26), used.contains(14, 12)))
                .containsOnly(true);
        assertThat(List.of(used.contains(3, 2), used.contains(15, 12), used.contains(18, 14)))
                .containsOnly(false);
    }

    @Test
    void aPixelCountsWhenAnyPartUsedIt() {
        UsedPixels both = UsedPixels.box(1, 1, 2, 2).or(UsedPixels.box(2, 2, 2, 2));

        assertThat(both.encoded()).containsExactly(1, 1, 3, 3, 0, 2, 1, 3, 1, 2);
        assertThat(UsedPixels.decoded(both.encoded())).isEqualTo(both);
        assertThatThrownBy(() -> UsedPixels.decoded(List.of(1, 1, 3, 3, 0, 8))).hasMessageContaining("do not fill");
    }
}
