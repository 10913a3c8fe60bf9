package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.pipeline.PartState.Status.DONE;
import static unravel.pipeline.PartState.Status.FAILED;
import static unravel.pipeline.PartState.Status.RESTORED;
import static unravel.pipeline.PartState.Status.WAITING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.ReadOptions;
import unravel.io.tiff.TiffWriter;
import unravel.settings.Model;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Workers;

class AcquisitionTest {
    private static final Settings OTHER = Settings.DEFAULTS.withModel(Model.DEFAULTS.withNodeSpacing(5));

    @TempDir
    Path root;

    private int threads = 2;

    private QueueState run(Path stacks, Settings settings, BiConsumer<QueueState, Workers> listener) {
        Workers workers = new Workers(threads, new Cancellation());
        try (Acquisition acquisition = Acquisition.open(List.of(stacks), ReadOptions.DEFAULTS, settings)) {
            return acquisition.run(root.resolve("out"), Shard.ALL, state -> listener.accept(state, workers), workers);
        }
    }

    private QueueState run(Path stacks, Settings settings) {
        return run(stacks, settings, (state, workers) -> {});
    }

    private void runShard(Path stacks, Settings settings, int number, int count) {
        try (Acquisition acquisition = Acquisition.open(List.of(stacks), ReadOptions.DEFAULTS, settings)) {
            Shards.run(acquisition, root.resolve("shared"), new Shard(number, count), state -> {}, Workers.everyCore());
        }
    }

    private QueueState merge() {
        return Shards.merge(List.of(root.resolve("shared")));
    }

    private static List<PartState.Status> statuses(QueueState state) {
        return state.parts().stream().map(PartState::status).toList();
    }

    private static void assertFollows(Track track, int seed) {
        for (int i = 0; i < track.frameCount(); i++) {
            int frame = track.firstFrame() + i;
            assertThat(Math.hypot(track.x()[i] - Blocks.x(seed, frame), track.y()[i] - Blocks.y(seed, frame)))
                    .isLessThan(0.5);
        }
    }

    @Test
    void theTracksOfASelectionKeepTheWholeStacksCoordinates() {
        Path stack = Blocks.write(root.resolve("a.tif"), 0, 60);
        Selection selection = new Selection(new Selection.Region(6, 8, 26, 20), new Selection.Frames(10, 39));

        List<Track> tracks = Reconstruction.tracks(stack, Settings.DEFAULTS.withSelection(selection));

        assertThat(tracks).hasSize(1);
        assertThat(tracks.get(0).firstFrame()).isEqualTo(10);
        assertThat(tracks.get(0).lastFrame()).isEqualTo(39);
        assertFollows(tracks.get(0), 0);
    }

    @Test
    void aSourceKeepsItsIdentityThroughALongStackAndItsShards() {
        Path stack = Blocks.write(root.resolve("long.tif"), 0, 1100);

        QueueState single = run(stack, Settings.DEFAULTS);
        runShard(stack, Settings.DEFAULTS, 2, 2);
        runShard(stack, Settings.DEFAULTS, 1, 2);

        assertThat(statuses(single)).containsExactly(DONE, DONE);
        assertThat(single.tracks()).extracting(Track::frameCount).containsExactly(1100);
        assertFollows(single.tracks().get(0), 0);
        assertThat(merge().tracks()).usingRecursiveComparison().isEqualTo(single.tracks());
    }

    @Test
    void blocksArePooledWhileBadOnesAreReported() throws IOException {
        Path blocks = Blocks.folder(root, 5);
        Files.writeString(blocks.resolve("block1.tif"), "not an image");
        TiffWriter.writeStack(blocks.resolve("block3.tif"), Stack.ofReal(9, 9, new float[4][81]));
        Calibration timed = new Calibration(null, 100.0, null);
        TiffWriter.writeStack(
                blocks.resolve("block4.tif"),
                new Stack(Blocks.WIDTH, Blocks.HEIGHT, new float[4][Blocks.WIDTH * Blocks.HEIGHT], null, timed, 1));

        QueueState state = run(blocks, Settings.DEFAULTS);

        assertThat(statuses(state)).containsExactly(FAILED, DONE, FAILED, FAILED, DONE);
        assertThat(state.parts().get(0).failure()).hasMessageContaining("block1.tif");
        assertThat(state.parts().get(2).failure()).hasMessageContainingAll("block3.tif", "9 x 9");
        assertThat(state.parts().get(3).failure()).hasMessageContainingAll("block4.tif", "frame rate");
        assertThat(state.tracks()).extracting(Track::block).containsExactly(1, 4);
        assertThat(state.tracks()).extracting(Track::id).doesNotHaveDuplicates();
        state.tracks().forEach(track -> assertFollows(track, track.block() + 1));
        assertThatThrownBy(() -> Reconstruction.tracks(blocks, Settings.DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("block1.tif");
    }

    @Test
    void aStoppedRunResumesToTheTracksOfAnUnbrokenOne() throws IOException {
        threads = 1;
        Path blocks = Blocks.folder(root, 3);
        List<QueueState> seen = new ArrayList<>();

        QueueState stopped = run(blocks, Settings.DEFAULTS, (state, workers) -> {
            seen.add(state);
            if (state.parts().get(1).status() == PartState.Status.RUNNING) {
                workers.cancellation().request();
            }
        });
        QueueState resumed = run(blocks, Settings.DEFAULTS);

        assertThat(statuses(stopped)).containsExactly(DONE, WAITING, WAITING);
        assertThat(statuses(resumed)).containsExactly(RESTORED, DONE, DONE);
        assertThat(resumed.tracks())
                .usingRecursiveComparison()
                .isEqualTo(Reconstruction.tracks(blocks, Settings.DEFAULTS));
    }

    @Test
    void workIsReusedOnlyForTheSameSettingsAndInput() throws IOException {
        Path blocks = Blocks.folder(root, 2);
        run(blocks, Settings.DEFAULTS);
        assertThat(statuses(run(blocks, OTHER))).containsExactly(DONE, DONE);

        Path second = blocks.resolve("block2.tif");
        FileTime time = Files.getLastModifiedTime(second);
        Files.setLastModifiedTime(Blocks.write(second, 5, 30), time);
        QueueState state = run(blocks, Settings.DEFAULTS);

        assertThat(statuses(state)).containsExactly(RESTORED, DONE);
        assertFollows(state.tracks().get(1), 5);
    }

    @Test
    void aDamagedCheckpointIsSolvedAgain() throws IOException {
        Path blocks = Blocks.folder(root, 2);
        run(blocks, Settings.DEFAULTS);
        try (Stream<Path> parts = Files.list(root.resolve("out/parts"))) {
            Files.writeString(parts.findFirst().orElseThrow(), "damaged");
        }

        assertThat(statuses(run(blocks, Settings.DEFAULTS))).containsExactlyInAnyOrder(RESTORED, DONE);
    }

    @Test
    void blocksRunSideBySideOnNoMoreThanTheThreadsAndGiveTheSameTracks() throws IOException {
        Path blocks = Blocks.folder(root, 5);
        threads = 3;
        List<Integer> atOnce = new ArrayList<>();

        QueueState together =
                run(blocks, Settings.DEFAULTS, (state, workers) -> atOnce.add(state.count(PartState.Status.RUNNING)));

        assertThat(atOnce).contains(3).allMatch(count -> count <= 3);
        try (Acquisition acquisition = Acquisition.open(List.of(blocks), ReadOptions.DEFAULTS, Settings.DEFAULTS)) {
            QueueState inTurn = acquisition.run(null, Shard.ALL, state -> {}, new Workers(1, new Cancellation()));
            assertThat(together.tracks()).hasSize(5).usingRecursiveComparison().isEqualTo(inTurn.tracks());
        }
    }

    @Test
    void aBlockThatChangesDuringTheRunIsNotKept() throws IOException {
        threads = 1;
        Path blocks = Blocks.folder(root, 2);

        QueueState state = run(blocks, Settings.DEFAULTS, (now, workers) -> {
            if (statuses(now).equals(List.of(DONE, WAITING))) {
                Blocks.write(blocks.resolve("block2.tif"), 5, 31);
            }
        });

        assertThat(state.parts().get(1).failure()).hasMessageContaining("has changed");
    }

    @Test
    void mergingRefusesShardsThatAreMissingOrDoNotBelongTogether() throws IOException {
        Path blocks = Blocks.folder(root, 2);
        assertThatThrownBy(this::merge).hasMessageContaining("no finished shard");

        runShard(blocks, Settings.DEFAULTS, 1, 3);
        assertThatThrownBy(this::merge).hasMessageContaining("shards 2, 3 of 3 are missing");

        runShard(blocks, OTHER, 3, 3);
        assertThatThrownBy(this::merge).hasMessageContaining("different settings");

        Blocks.write(blocks.resolve("block2.tif"), 5, 30);
        runShard(blocks, Settings.DEFAULTS, 3, 3);
        assertThatThrownBy(this::merge).hasMessageContaining("different input");

        runShard(blocks, Settings.DEFAULTS, 1, 3);
        runShard(blocks, Settings.DEFAULTS, 2, 3);
        assertThat(merge().finished()).isEqualTo(2);

        runShard(blocks, Settings.DEFAULTS, 4, 4);
        assertThatThrownBy(this::merge).hasMessageContaining("different numbers of shards");
    }
}
