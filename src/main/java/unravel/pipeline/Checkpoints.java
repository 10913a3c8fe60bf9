package unravel.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.AtomicFile;
import unravel.io.project.SettingsFile;
import unravel.io.project.StackReference.StackFile;
import unravel.pipeline.block.BlockResult;
import unravel.support.InputException;
import unravel.support.Version;

/**
 * The finished parts of a plan, in the folder {@code parts} of its results. A file's name is a digest of all that
 * decides its tracks, so a run finds only what it would have computed itself, and overwrites no other run's work.
 */
final class Checkpoints {
    private final Path folder;
    private final Plan plan;
    private final String settingsPrint;
    private final List<String> stackPrints;

    Checkpoints(Path results, Plan plan) {
        this.folder = folderIn(results);
        this.plan = plan;
        settingsPrint = Digest.of(List.of(
                        Version.current(),
                        Build.PRINT,
                        SettingsFile.text(plan.settings()),
                        plan.stacks().options(),
                        plan.width(),
                        plan.height(),
                        plan.fileCalibration())
                .toString());
        stackPrints = plan.stacks().files().stream().map(Digest::of).toList();
    }

    static Path folderIn(Path results) {
        return results.resolve("parts");
    }

    /** A digest that is equal for two runs only if they would give the same tracks from the same input. */
    String settingsPrint() {
        return settingsPrint;
    }

    String inputPrint() {
        return Digest.of(String.join(" ", stackPrints));
    }

    String fileName(int index) {
        Plan.Part part = plan.parts().get(index);
        String frames = plan.blockCount() == 1 ? part.firstFrame() + "-" + part.lastFrame() : "all";
        return settingsPrint + "-" + Digest.of(stackPrints.get(part.block()) + " " + frames) + ".part";
    }

    /** Null when the part has to be solved, also when its file is damaged or its still frame has changed. */
    @Nullable
    BlockResult find(int part) {
        Path file = folder.resolve(fileName(part));
        try {
            PartFile.Stored stored = Files.exists(file) ? PartFile.read(file) : null;
            return stored != null && stored.anchorPrint().equals(anchorPrint(stored.result())) ? stored.result() : null;
        } catch (InputException damaged) {
            return null;
        }
    }

    /** Refuses a file that was written to during the run: its tracks would be stored under the old file's name. */
    void requireUnchanged(int index) {
        Plan.Part part = plan.parts().get(index);
        if (!Digest.of(StackFile.of(part.file())).equals(stackPrints.get(part.block()))) {
            throw new InputException(part.file() + " has changed since the run began; run again to include it.");
        }
    }

    /** Saves those of the parts just solved that have no file yet. */
    void saveMissing(QueueState state) {
        for (int index = 0; index < state.parts().size(); index++) {
            PartState part = state.parts().get(index);
            BlockResult result = part.result();
            if (result != null && part.status() == PartState.Status.DONE && find(index) == null) {
                requireUnchanged(index);
                save(index, result);
            }
        }
    }

    void save(int part, BlockResult result) {
        AtomicFile.createFolder(folder);
        PartFile.write(folder.resolve(fileName(part)), result, anchorPrint(result));
    }

    /** Any block up to the one that gave the still frame could, once changed, give another. */
    private String anchorPrint(BlockResult result) {
        int blocks = Math.min(stackPrints.size(), result.anchorBlock() + 1);
        return blocks <= 0 ? "" : Digest.of(String.join(" ", stackPrints.subList(0, blocks)));
    }
}
