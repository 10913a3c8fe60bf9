package unravel.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import unravel.settings.Choice;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * Measures accuracy and speed on simulated recordings, as Markdown tables.
 *
 * @param names keys of {@link #parts()}; none stands for all
 * @param seeds how many recordings of each scene are scored
 */
public record Benchmark(List<String> names, int seeds) {

    private enum Table implements Choice {
        PHANTOM("time of the first phantom with each discretisation"),
        BLOCK("time of an IQ block, by stage"),
        SCALING("time of four times the pixels"),
        ACCURACY("every scene below");

        private final String label;

        Table(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public Benchmark {
        if (seeds < 1) {
            throw new InputException("The number of seeds must be at least 1, not " + seeds + ".");
        }
        List<String> known = parts().stream().map(Choice::key).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new InputException("\"" + name + "\" is not one of " + String.join(", ", known) + ".");
            }
        }
    }

    /** The tables and scenes that can be asked for. */
    public static List<Choice> parts() {
        List<Choice> parts = new ArrayList<>(List.of(Table.values()));
        parts.addAll(scenes().toList());
        return parts;
    }

    private static Stream<ScoredScene> scenes() {
        return Stream.concat(Stream.of(BeamformedScene.values()), Stream.of(GaussianScene.values()));
    }

    /** Hands each section to {@code out} as soon as it is measured. */
    public void run(Workers workers, Consumer<String> out, Consumer<String> log) {
        List<ScoredScene> scenes = scenes().filter(scene -> asksFor(scene) || asksFor(Table.ACCURACY))
                .toList();
        AccuracyTables accuracy = new AccuracyTables(seeds);
        for (ScoredScene scene : scenes) {
            log.accept("Scoring " + scene.key() + ".");
            accuracy.measure(scene, workers);
        }
        if (!scenes.isEmpty()) {
            out.accept(accuracy.toString());
        }
        time(Table.PHANTOM, SpeedTables::phantom, workers, out, log);
        time(Table.BLOCK, SpeedTables::block, workers, out, log);
        time(Table.SCALING, SpeedTables::scaling, workers, out, log);
    }

    private void time(
            Table table,
            Function<SpeedTables, String> measure,
            Workers workers,
            Consumer<String> out,
            Consumer<String> log) {
        if (asksFor(table)) {
            log.accept("Measuring the " + table.label() + ".");
            out.accept(measure.apply(new SpeedTables(workers)));
        }
    }

    private boolean asksFor(Choice part) {
        return names.isEmpty() || names.contains(part.key());
    }
}
