package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.ReadOptions;
import unravel.io.export.TrackFormat;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.tiff.TiffWriter;
import unravel.motion.Doubt;
import unravel.motion.MotionRecord;
import unravel.motion.Scatterers;
import unravel.pipeline.PartState.Status;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.PreparedBlock;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.simulate.UltrasoundScene;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;

class SteadyAcquisitionTest {
    private static final Settings DUAL = DriftingBlocks.SETTINGS;
    private static final Workers WORKERS = Workers.everyCore();

    @TempDir
    Path folder;

    private static QueueState run(Path stack, Settings settings, @Nullable Path checkpoints) {
        try (Acquisition acquisition = Acquisition.open(List.of(stack), ReadOptions.DEFAULTS, settings)) {
            return acquisition.run(checkpoints, Shard.ALL, state -> {}, WORKERS);
        }
    }

    private static DoubleSummaryStatistics rows(List<Track> tracks) {
        return tracks.stream()
                .flatMapToDouble(track -> IntStream.range(0, track.frameCount()).mapToDouble(i -> track.y()[i]))
                .summaryStatistics();
    }

    /** How many rows of a map's middle column are lit, in the stack's pixels. */
    private static double litWidth(List<Track> tracks) {
        FieldOfView field = new FieldOfView(2 * DriftingBlocks.HALF, DriftingBlocks.HEIGHT, Calibration.UNKNOWN);
        VesselMap map = VesselMap.of(tracks, field, MapOptions.DEFAULTS, WORKERS);
        int column = 10 * (DriftingBlocks.HALF + 20);
        var lit = IntStream.range(0, map.height())
                .filter(row -> map.values()[row * map.width() + column] > 0)
                .summaryStatistics();
        return (lit.getMax() - lit.getMin() + 1) / 10.0;
    }

    @Test
    void blocksThatDriftApartGiveOneSharpMapAndTheSameInShards() throws IOException {
        Path blocks = DriftingBlocks.folder(folder, 4);

        Result whole = run(blocks, DUAL, null).result();
        for (int number : new int[] {3, 2, 1}) {
            try (Acquisition acquisition = Acquisition.open(List.of(blocks), ReadOptions.DEFAULTS, DUAL)) {
                Shards.run(acquisition, folder.resolve("out"), new Shard(number, 3), state -> {}, WORKERS);
            }
        }

        assertThat(whole.tracks()).extracting(Track::block).containsExactly(0, 1, 2, 3);
        assertThat(litWidth(whole.tracks().stream().map(Track::asSeen).toList()))
                .isGreaterThan(6);
        assertThat(litWidth(whole.tracks())).isBetween(0.1, 0.4);
        Track last = whole.tracks().get(3);
        int frame = last.firstFrame() + 8;
        assertThat((double) last.x()[8])
                .isCloseTo(DriftingBlocks.HALF + 10.5 + DriftingBlocks.SPEED * frame, within(0.15));
        assertThat((double) last.y()[8])
                .isCloseTo(DriftingBlocks.VESSEL_ROW + DriftingBlocks.sinking(3, frame), within(0.15));
        assertThat(last.heldStill().vy()[8]).isCloseTo(0, within(0.04f));
        assertThat(Shards.merge(List.of(folder.resolve("out"))).result())
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, float[].class)
                .isEqualTo(whole);
    }

    @Test
    void aResumedRunKeepsItsStillFrameUntilTheFirstBlockChanges() throws IOException {
        Path blocks = DriftingBlocks.folder(folder, 2);
        Path out = folder.resolve("out");
        QueueState first = run(blocks, DUAL, out);
        Files.delete(Checkpoints.folderIn(out).resolve(new Checkpoints(out, first.plan()).fileName(1)));

        QueueState resumed = run(blocks, DUAL, out);
        TiffWriter.writeStack(blocks.resolve("block0.tif"), DriftingBlocks.block(0, 2));
        QueueState changed = run(blocks, DUAL, out);

        assertThat(resumed.parts()).extracting(PartState::status).containsExactly(Status.RESTORED, Status.DONE);
        assertThat(resumed.result()).usingRecursiveComparison().isEqualTo(first.result());
        assertThat(changed.count(Status.DONE)).isEqualTo(2);
        assertThat(changed.result().motion().get(1).doubts()).containsExactly(Doubt.OTHER_TISSUE);
        assertThat(changed.result().motionNotices())
                .anyMatch(notice ->
                        notice.kind() == Notice.Kind.WARNING && notice.text().contains("in block 1."));
    }

    @Test
    void theWindowsOfALongStackShareOneStillFrame() {
        int frames = 1100;
        int side = 28;
        Stack levels = Scatterers.magnitudes(Scatterers.speckle(side, side, 1)
                .iq(frames / 20, (level, x, y) -> new double[] {0, level * 0.06}, 0.03));
        Stack bubble = new Scatterers(side, side, new double[][] {{14, 12, 2, 0}})
                .light(
                        frames,
                        (t, x, y) -> new double[] {
                            6 * Math.cos(t / 15.0), 6 * Math.sin(t / 15.0) + Math.floor(t / 20.0) * 0.06
                        },
                        0.05);
        Path file = folder.resolve("long.tif");
        TiffWriter.writeStack(
                file, Scatterers.sideBySide(Scatterers.frames(side, side, frames, t -> levels.real()[t / 20]), bubble));

        QueueState state = run(file, DUAL, null);

        assertThat(state.parts()).hasSize(2);
        DoubleSummaryStatistics seen = rows(state.tracks());
        DoubleSummaryStatistics held =
                rows(state.tracks().stream().map(Track::heldStill).toList());
        assertThat(seen.getMax() - seen.getMin()).isGreaterThan(14.5);
        assertThat(held.getMax() - held.getMin()).isCloseTo(12, within(0.35));
        MotionRecord motion = state.result().motion().get(0);
        assertThat(motion.meanShift(frames - 1)[1] - motion.meanShift(0)[1]).isCloseTo(54 * 0.06, within(0.1));
    }

    @Test
    void theFilesHoldBothCoursesAndTheMotion() throws IOException {
        Path blocks = DriftingBlocks.folder(folder, 2);
        Settings settings = DUAL.withSteadying(DUAL.steadying().withRejected(FrameSet.parse("1:23")));
        QueueState state = run(blocks, settings, null);
        ResultFolder results = new ResultFolder(folder.resolve("out"), Set.of(TrackFormat.UNRAVEL));
        results.prepare(state.plan());
        results.write(state, WORKERS);

        List<String> lines = Files.readAllLines(folder.resolve("out/tracks.csv"));
        String[] cells = lines.get(lines.size() - 8).split(",");
        assertThat(lines.get(0)).endsWith("amplitude,block,confidence,x_still,y_still,vx_still,vy_still");
        assertThat(Double.parseDouble(cells[3])).isGreaterThan(DriftingBlocks.VESSEL_ROW + 1.9);
        assertThat(Double.parseDouble(cells[11])).isCloseTo(DriftingBlocks.VESSEL_ROW, within(0.15));
        Result kept = ProjectFile.read(folder.resolve("out/result.unravel")).result();
        assertThat(kept).usingRecursiveComparison().isEqualTo(state.result());
        assertThat(kept.motion().get(1).rejectedFrames(1)).hasToString("1:23");
    }

    @Test
    void aStillRecordingGivesExactlyWhatItGivesWithoutCorrection() {
        Stack stack = UltrasoundScene.SMALL
                .withSize(40, 36, 40)
                .withDensity(2)
                .withTissue(30.0)
                .simulate(1)
                .stack();
        Settings none =
                Settings.DEFAULTS.withSteadying(Settings.DEFAULTS.steadying().withModel(MotionModel.NONE));

        BlockResult automatic = PreparedBlock.of(stack, Settings.DEFAULTS, WORKERS)
                .solve(none.model(), List.of(), progress -> {}, WORKERS);

        assertThat(automatic.tracks()).isNotEmpty().allMatch(track -> track.still() == null);
        assertThat(automatic)
                .usingRecursiveComparison()
                .isEqualTo(
                        PreparedBlock.of(stack, none, WORKERS).solve(none.model(), List.of(), progress -> {}, WORKERS));
    }

    @Test
    void aRegionOutsideTheContrastHalfOrNoFrameLeftIsRefused() {
        Stack stack = DriftingBlocks.block(0, 1);
        Settings outside = DUAL.withSelection(new Selection(new Selection.Region(0, 0, 20, 20), null));
        Settings nothing = DUAL.withSteadying(DUAL.steadying().withRejected(FrameSet.parse("0-99")));

        assertThatThrownBy(() -> Excerpt.windows(stack, outside))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("right half");
        assertThatThrownBy(() -> PreparedBlock.of(stack, nothing, WORKERS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("rejected");
    }
}
