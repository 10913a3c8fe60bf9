package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.io.AtomicFile;
import unravel.support.InputException;
import unravel.support.Workers;

/** Solves an acquisition in shares, on any number of machines, and puts them together again. */
public final class Shards {
    private static final String FOLDER = "shards";
    private static final int MOST_NAMED = 20;

    private record Found(Path results, Path file, ShardRecord record) {}

    private Shards() {}

    /** Runs one shard and, unless it was stopped, records that it is finished. Shards may share their folder. */
    public static QueueState run(
            Acquisition acquisition, Path results, Shard shard, Consumer<QueueState> listener, Workers workers) {
        Path file = results.resolve(FOLDER).resolve(shard.number() + "-of-" + shard.count() + ".json");
        AtomicFile.createFolder(results.resolve(FOLDER));
        try {
            // Were this run killed, an older one's record would pass for its own.
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new InputException("Cannot replace " + file + "; choose another folder.", failure);
        }
        Checkpoints checkpoints = new Checkpoints(results, acquisition.plan());
        QueueState state = new QueueRun(acquisition, checkpoints, shard, listener).run(workers);
        List<ShardRecord.Outcome> outcomes = new ArrayList<>();
        for (int part = 0; part < state.parts().size(); part++) {
            RuntimeException failure = state.parts().get(part).failure();
            if (shard.holds(part)) {
                String sentence = failure == null
                        ? null
                        : failure instanceof InputException
                                ? failure.getMessage()
                                : state.plan().partName(part) + " met a fault in Unravel; its shard's log has details.";
                outcomes.add(new ShardRecord.Outcome(part, checkpoints.fileName(part), sentence));
            }
        }
        if (state.remaining() == 0) {
            new ShardRecord(
                            ShardRecord.VERSION,
                            shard,
                            checkpoints.settingsPrint(),
                            checkpoints.inputPrint(),
                            state.plan(),
                            outcomes)
                    .write(file);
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
            byNumber.putIfAbsent(found.record.shard().number(), found);
        }
        requireAll(byNumber, first);
        Plan plan = first.record.plan();
        PartState[] parts = new PartState[plan.parts().size()];
        for (Found found : byNumber.values()) {
            for (ShardRecord.Outcome outcome : found.record.outcomes()) {
                if (outcome.part() < 0 || outcome.part() >= parts.length) {
                    throw new InputException(found.file + " is damaged; run its shard again.");
                }
                parts[outcome.part()] = stateOf(outcome, found.results);
            }
        }
        if (parts.length == 0 || Arrays.asList(parts).contains(null)) {
            throw new InputException("The shards in " + first.results + " do not cover every part; run them again.");
        }
        return new QueueState(plan, List.of(parts), null);
    }

    private static PartState stateOf(ShardRecord.Outcome outcome, Path results) {
        return outcome.failure() != null
                ? PartState.failed(new InputException(outcome.failure()))
                : PartState.finished(
                        PartState.Status.RESTORED,
                        PartFile.read(Checkpoints.folderIn(results).resolve(outcome.file())));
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
            return files.stream().map(file -> new Found(results, file, ShardRecord.read(file)));
        } catch (IOException absent) {
            throw new InputException(none, absent);
        }
    }

    private static void requireMatch(Found one, Found other) {
        String both = one.file + " and " + other.file;
        if (one.record.shard().count() != other.record.shard().count()) {
            throw new InputException(both + " come from runs with different numbers of shards; delete the records of "
                    + "the run that you no longer want.");
        } else if (!one.record.inputPrint().equals(other.record.inputPrint())) {
            throw new InputException(both + " come from different input, or from files that changed in between; "
                    + "run every shard again, which redoes only what changed.");
        } else if (!one.record.settingsPrint().equals(other.record.settingsPrint())) {
            throw new InputException(both + " were made with different settings or versions of Unravel; "
                    + "run every shard with the same.");
        }
    }

    private static void requireAll(SortedMap<Integer, Found> byNumber, Found first) {
        int count = first.record.shard().count();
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
