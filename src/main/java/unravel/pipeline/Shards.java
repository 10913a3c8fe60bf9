package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.io.bytes.AtomicFile;
import unravel.io.project.ShardFile;
import unravel.support.InputException;
import unravel.support.Workers;

/** Solves an acquisition in shares, on any number of machines, and puts them together again. */
public final class Shards {
    private static final String FOLDER = "shards";
    private static final int MOST_NAMED = 20;

    private record Found(Path results, Path file, ShardFile record) {}

    private Shards() {}

    /** Runs one shard and, unless it was stopped, records that it is finished. Shards may share their folder. */
    public static QueueState run(
            Acquisition acquisition, Path results, Shard shard, Consumer<QueueState> listener, Workers workers) {
        Path file = results.resolve(FOLDER).resolve(shard.number() + "-of-" + shard.count() + ".json");
        AtomicFile.createFolder(results.resolve(FOLDER));
        try {
            // If this run is killed, merge must not take an older run's record for this one's.
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new InputException("Cannot replace " + file + "; choose another folder.", failure);
        }
        Checkpoints checkpoints = new Checkpoints(results, acquisition.plan());
        QueueState state = new QueueRun(acquisition, checkpoints, listener).run(shard, workers);
        if (state.remaining() == 0) {
            checkpoints.saveMissing(state);
            recordOf(shard, state, checkpoints).write(file);
        }
        return state;
    }

    /** The state in which a single run would have ended. Refuses shards that are missing or do not belong together. */
    public static QueueState merge(List<Path> folders) {
        List<Found> all = folders.stream().flatMap(Shards::recordsIn).toList();
        Found first = all.get(0);
        SortedMap<Integer, Found> byNumber = new TreeMap<>();
        for (Found found : all) {
            requireMatch(first, found);
            byNumber.putIfAbsent(found.record.number(), found);
        }
        requireAll(byNumber, first);
        PartState[] parts = new PartState[first.record.parts().size()];
        for (Found found : byNumber.values()) {
            Shard shard = new Shard(found.record.number(), found.record.count());
            for (int part = 0; part < parts.length; part++) {
                if (shard.holds(part)) {
                    parts[part] = stateOf(found.record.parts().get(part), found.results);
                }
            }
        }
        return new QueueState(planOf(first.record), List.of(parts));
    }

    private static ShardFile recordOf(Shard shard, QueueState state, Checkpoints checkpoints) {
        Plan plan = state.plan();
        List<ShardFile.Part> parts = new ArrayList<>();
        for (int index = 0; index < plan.parts().size(); index++) {
            Plan.Part part = plan.parts().get(index);
            parts.add(new ShardFile.Part(
                    part.block(),
                    part.firstFrame(),
                    part.lastFrame(),
                    checkpoints.fileName(index),
                    failureOf(state, index)));
        }
        return new ShardFile(
                shard.number(),
                shard.count(),
                checkpoints.settingsPrint(),
                checkpoints.inputPrint(),
                plan.origin(),
                plan.stacks(),
                plan.settings(),
                new FieldOfView(plan.width(), plan.height(), plan.fileCalibration()),
                plan.frameCount(),
                parts);
    }

    private static @Nullable String failureOf(QueueState state, int part) {
        RuntimeException failure = state.parts().get(part).failure();
        if (failure == null) {
            return null;
        }
        return failure instanceof InputException
                ? failure.getMessage()
                : state.plan().partName(part) + " met a fault in Unravel; its shard's log has details.";
    }

    private static Plan planOf(ShardFile record) {
        List<Plan.Part> parts = record.parts().stream()
                .map(part -> new Plan.Part(
                        record.stacks().files().get(part.block()).path(),
                        part.block(),
                        part.firstFrame(),
                        part.lastFrame()))
                .toList();
        FieldOfView field = record.recorded();
        return new Plan(
                record.origin(),
                record.stacks(),
                record.settings(),
                field.width(),
                field.height(),
                record.frameCount(),
                field.calibration(),
                parts);
    }

    private static PartState stateOf(ShardFile.Part part, Path results) {
        return part.failure() != null
                ? PartState.failed(new InputException(part.failure()))
                : PartState.finished(
                        PartState.Status.RESTORED,
                        PartFile.read(Checkpoints.folderIn(results).resolve(part.checkpoint()))
                                .result());
    }

    private static Stream<Found> recordsIn(Path results) {
        String none = "There is no finished shard in " + results + ".";
        try (Stream<Path> entries = Files.list(results.resolve(FOLDER))) {
            List<Path> files = entries.filter(
                            file -> String.valueOf(file.getFileName()).matches("\\d+-of-\\d+\\.json"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(none);
            }
            return files.stream().map(file -> new Found(results, file, ShardFile.read(file)));
        } catch (IOException absent) {
            throw new InputException(none, absent);
        }
    }

    private static void requireMatch(Found one, Found other) {
        String both = one.file + " and " + other.file;
        if (one.record.count() != other.record.count()) {
            throw new InputException(both + " come from runs with different numbers of shards; delete the records of "
                    + "the run that you no longer want.");
        } else if (!one.record.inputPrint().equals(other.record.inputPrint())) {
            throw new InputException(both + " come from different input, or from files that changed in between; "
                    + "run every shard again, which redoes only what changed.");
        } else if (!one.record.settingsPrint().equals(other.record.settingsPrint())
                || one.record.parts().size() != other.record.parts().size()) {
            throw new InputException(both + " were made with different settings or builds of Unravel; "
                    + "run every shard with the same.");
        }
    }

    private static void requireAll(SortedMap<Integer, Found> byNumber, Found first) {
        int count = first.record.count();
        int missing = count - byNumber.size();
        if (missing > 0) {
            String numbers = IntStream.rangeClosed(1, count)
                    .filter(number -> !byNumber.containsKey(number))
                    .limit(MOST_NAMED)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(", "));
            throw new InputException("Cannot merge " + first.results + ": " + (missing == 1 ? "shard " : "shards ")
                    + numbers + (missing > MOST_NAMED ? " and more" : "") + " of " + count
                    + (missing == 1 ? " is" : " are") + " missing or unfinished.");
        }
    }
}
