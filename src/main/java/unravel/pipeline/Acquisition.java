package unravel.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.imaging.UsedPixels;
import unravel.imaging.psf.WarmUp;
import unravel.io.ReadOptions;
import unravel.io.dicom.PatientDetails;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.project.StackReference;
import unravel.motion.Anchor;
import unravel.motion.DualView;
import unravel.motion.MotionRecord;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.Footage;
import unravel.pipeline.block.NoticePool;
import unravel.pipeline.block.PreparedBlock;
import unravel.pipeline.block.WindowJoiner;
import unravel.settings.Settings;
import unravel.solver.StopReason;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;

/** One stack of any length, or many block files, to be solved part by part with the same settings. */
public final class Acquisition implements AutoCloseable {
    /** The file's, the raw, the cleaned and the residual frames, their weights, and as much again for garbage. */
    private static final int BYTES_PER_VALUE = 48;

    private final Plan plan;
    private final SharedStill still;
    private final OpenFiles files;
    private final Path firstReadable;
    private final long bytesPerPart;

    private Acquisition(Plan plan, OpenStack open, Function<Path, OpenStack> opener) {
        this.plan = plan;
        files = new OpenFiles(plan, open, opener);
        firstReadable = open.path();

        Excerpt window = Excerpt.windows(open, plan.settings()).get(0);
        bytesPerPart =
                (open.isComplex() ? 2L : 1L) * BYTES_PER_VALUE * window.width() * window.height() * window.frameCount();
        still = new SharedStill(plan, opener);
    }

    /**
     * Plans the work, without solving any of it.
     *
     * @param stacks files, folders of numbered images, or folders of block files
     * @throws InputException when no block can be read, or the selection misses the stack
     */
    public static Acquisition open(List<Path> stacks, ReadOptions options, Settings settings) {
        WarmUp.start();
        List<Path> files = blockFiles(stacks);
        OpenStack first = StackFiles.openFirstReadable(files, options);
        Path origin = stacks.size() == 1 ? stacks.get(0) : first.path();
        return planned(
                origin,
                files,
                StackReference.of(files, options),
                first,
                settings,
                file -> StackFiles.open(file, options));
    }

    static Acquisition of(Frames frames, Settings settings) {
        StackReference.StackFile nowhere = new StackReference.StackFile(Frames.NAME, "", PatientDetails.NONE);
        StackReference.OnDisk reference = new StackReference.OnDisk(List.of(nowhere), ReadOptions.DEFAULTS);
        return planned(Frames.NAME, List.of(Frames.NAME), reference, frames.open(), settings, name -> frames.open());
    }

    private static Acquisition planned(
            Path origin,
            List<Path> files,
            StackReference.OnDisk reference,
            OpenStack first,
            Settings settings,
            Function<Path, OpenStack> opener) {
        try {
            List<Excerpt> windows = Excerpt.windows(first, settings);
            List<Plan.Part> parts = new ArrayList<>();
            if (files.size() == 1) {
                windows.forEach(
                        window -> parts.add(new Plan.Part(files.get(0), 0, window.firstFrame(), window.lastFrame())));
            } else {
                files.forEach(file -> parts.add(new Plan.Part(file, parts.size(), 0, first.frameCount() - 1)));
            }
            return new Acquisition(
                    new Plan(
                            origin,
                            reference,
                            settings,
                            first.width(),
                            first.height(),
                            first.frameCount(),
                            first.calibration(),
                            List.copyOf(parts)),
                    first,
                    opener);
        } catch (InputException refusal) {
            first.close();
            throw naming(first.path(), refusal);
        }
    }

    public Plan plan() {
        return plan;
    }

    /** Advice to give before a long run, when the frames look like a dual view and no half of it is chosen. */
    public Optional<Notice> dualViewAdvice() {
        return files.read(
                firstReadable, stack -> DualView.advice(stack, plan.settings().steadying()));
    }

    /**
     * Solves the shard's parts, as many side by side as threads and memory allow. A part that fails is recorded, and
     * the others go on. When stopped, it returns the parts that were finished.
     *
     * @param folder where finished parts are kept, so that a later run can resume; null keeps nothing
     * @param listener called on this thread, when a part changes its status and a few times a second in between
     */
    public QueueState run(@Nullable Path folder, Shard shard, Consumer<QueueState> listener, Workers workers) {
        return new QueueRun(this, folder == null ? null : new Checkpoints(folder, plan), listener).run(shard, workers);
    }

    /** How many parts fit in memory at once. */
    int affordableParts() {
        return (int)
                Math.max(1, Math.min(plan.parts().size(), Runtime.getRuntime().maxMemory() / bytesPerPart));
    }

    @Override
    public void close() {
        files.closeAll();
    }

    /** A block file that is itself long is solved in windows too. The result is partial when it was stopped. */
    BlockResult solve(Plan.Part part, IntConsumer trackCount, Workers workers) {
        try {
            List<Excerpt> windows = files.read(part.file(), stack -> Excerpt.windows(stack, plan.settings()));
            Excerpt last = windows.get(windows.size() - 1);
            WindowJoiner joiner = new WindowJoiner(plan.settings().model().mass());
            List<MotionRecord> motion = new ArrayList<>();
            NoticePool notices = new NoticePool();
            boolean alone = plan.blockCount() == 1 && windows.size() == 1;
            int anchorBlock = BlockResult.UNANCHORED;
            List<UsedPixels> used = new ArrayList<>();
            BlockResult summary = null;
            for (Excerpt window : windows) {
                if (plan.blockCount() > 1 || window.firstFrame() == part.firstFrame()) {
                    SharedStill.Use anchor = still.forWindow(part.block(), window, workers);
                    BlockResult result = window.placed(
                            prepare(part, window, window.equals(last), alone ? Anchor.NONE : anchor, workers)
                                    .solve(
                                            plan.settings().model(),
                                            List.of(),
                                            progress -> trackCount.accept(progress.trackCount()),
                                            workers));
                    joiner.add(window.firstFrame(), window.lastFrame(), result);
                    motion.add(result.motion());
                    used.add(Objects.requireNonNull(result.used()));
                    notices.add("frames " + window.firstFrame() + "-" + window.lastFrame(), result.notices());
                    anchorBlock = Math.max(anchorBlock, anchor.anchorBlock());
                    summary = summary == null || result.stopReason() != StopReason.CERTIFICATE ? result : summary;
                }
            }
            if (summary == null) {
                throw new InputException("It has changed since the run began.");
            }
            return summary.with(joiner.tracks(), MotionRecord.joined(motion))
                    .anchoredIn(anchorBlock)
                    .withNotices(notices.notices())
                    .withUsed(used.stream().reduce(UsedPixels::or).orElseThrow());
        } catch (InputException refusal) {
            throw naming(part.file(), refusal);
        } finally {
            if (plan.blockCount() > 1) {
                files.close(part.file());
            }
        }
    }

    /** Kept apart from solving, so that the raw frames can be freed before the solver runs. */
    private PreparedBlock prepare(Plan.Part part, Excerpt window, boolean lastOfFile, Anchor anchor, Workers workers) {
        Footage raw =
                files.read(part.file(), stack -> Footage.read(stack, window, plan.settings(), workers.cancellation()));
        if (lastOfFile) {
            files.close(part.file());
        }
        return PreparedBlock.usingUp(raw.in(part.block(), anchor), plan.settings(), workers);
    }

    private static List<Path> blockFiles(List<Path> stacks) {
        List<Path> files = StackFiles.blocks(stacks);
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new InputException(file + " is given twice, which would count its tracks twice.");
            }
        }
        List<Path> inputs =
                files.stream().filter(file -> !ResultFolder.isResult(file)).toList();
        return inputs.isEmpty() ? files : inputs;
    }

    /** Puts the file's name before a refusal, unless the refusal has it already. */
    public static InputException naming(Path file, InputException refusal) {
        String sentence = String.valueOf(refusal.getMessage());
        return sentence.contains(file.toString()) ? refusal : new InputException(file + ": " + sentence, refusal);
    }
}
