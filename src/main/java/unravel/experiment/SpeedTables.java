package unravel.experiment;

import static unravel.experiment.MarkdownTable.number;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import unravel.imaging.Stack;
import unravel.pipeline.block.PreparedBlock;
import unravel.preprocess.Cleaner;
import unravel.settings.CurveKind;
import unravel.settings.Settings;
import unravel.simulate.Example;
import unravel.simulate.Scene;
import unravel.support.Workers;

/** Times in a warm JVM: each is the median of several runs, after others that are not counted. */
final class SpeedTables {
    private static final int RUNS = 3;
    private static final double WARM_UP_SECONDS = 2;

    private final Workers workers;

    SpeedTables(Workers workers) {
        this.workers = workers;
    }

    String phantom() {
        Stack stack = Example.CROSS.simulate().stack();
        Settings settings = Example.CROSS.settings();
        MarkdownTable table = new MarkdownTable(1, "Curve", "Time (s)");
        for (CurveKind curve : CurveKind.values()) {
            Settings chosen = settings.withModel(settings.model().withCurve(curve));
            table.add(curve.key(), number(warmSeconds(() -> reconstruct(stack, chosen)), 3));
        }
        return section("The first phantom", table);
    }

    String block() {
        Scene scene = Scene.IQ_BLOCK;
        Stack raw = scene.simulate(1).stack();
        double[] all = stages(raw, workers);
        double[] one = stages(raw, new Workers(1, workers.cancellation()));
        MarkdownTable table = new MarkdownTable(1, "Stage", "Time (s)", "On one thread (s)", "Speed-up");
        List<String> names = List.of("Cleaning", "Motion and estimates", "Solver", "Sum");
        for (int i = 0; i < names.size(); i++) {
            table.add(names.get(i), number(all[i], 2), number(one[i], 2), number(one[i] / all[i], 2));
        }
        return section("An IQ block of " + shape(scene), table);
    }

    private static double[] stages(Stack raw, Workers workers) {
        Settings settings = Settings.DEFAULTS;
        double cleaning = warmSeconds(() -> Cleaner.clean(raw, settings.cleaning(), workers));
        double preparing = warmSeconds(() -> PreparedBlock.of(raw, settings, workers));
        PreparedBlock block = PreparedBlock.of(raw, settings, workers);
        double solving = warmSeconds(() -> block.solve(settings.model(), List.of(), progress -> {}, workers));
        return new double[] {cleaning, preparing - cleaning, solving, preparing + solving};
    }

    String scaling() {
        Scene small = Scene.IQ_BLOCK.withSize(118, 78, 400);
        Scene large = small.withSize(2 * small.width(), 2 * small.height(), small.frames())
                .withDensity(4 * small.flow().density());
        MarkdownTable table = new MarkdownTable(1, "Size", "Bubbles a frame", "Time (s)", "Ratio");
        double first = Double.NaN;
        for (Scene scene : List.of(small, large)) {
            Stack stack = scene.simulate(1).stack();
            double seconds = warmSeconds(() -> reconstruct(stack, Settings.DEFAULTS));
            first = Double.isNaN(first) ? seconds : first;
            table.add(shape(scene), number(scene.flow().density(), 0), number(seconds, 2), number(seconds / first, 2));
        }
        return section("Four times the pixels at the same density", table);
    }

    private void reconstruct(Stack stack, Settings settings) {
        PreparedBlock.of(stack, settings, workers).solve(settings.model(), List.of(), progress -> {}, workers);
    }

    private String section(String title, MarkdownTable table) {
        return "## " + title + "\n\nThe median of " + RUNS + " runs in a warm JVM, on " + Machine.describe(workers)
                + ".\n\n" + table;
    }

    private static String shape(Scene scene) {
        return scene.height() + " x " + scene.width() + " x " + scene.frames();
    }

    private static double warmSeconds(Runnable work) {
        long start = System.nanoTime();
        do {
            work.run();
        } while (Trial.secondsSince(start) < WARM_UP_SECONDS);
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            start = System.nanoTime();
            work.run();
            seconds[run] = Trial.secondsSince(start);
        }
        return new Median().evaluate(seconds);
    }
}
