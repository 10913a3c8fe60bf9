package unravel.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.PreparedBlock;
import unravel.settings.Settings;
import unravel.simulate.Score;
import unravel.simulate.Simulation;
import unravel.support.Workers;

/** One reconstruction of a simulated stack, scored and timed from the raw frames to the tracks. */
record Trial(BlockResult result, Score score, double seconds) {

    static Trial run(Simulation simulation, Settings settings, Workers workers) {
        long start = System.nanoTime();
        BlockResult result = PreparedBlock.of(simulation.stack(), settings, workers)
                .solve(settings.model(), List.of(), progress -> {}, workers);
        double seconds = secondsSince(start);
        return new Trial(result, Score.of(simulation, result.tracks()), seconds);
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** Over the trials that have the figure; NaN when none has. */
    static double mean(List<Trial> trials, ToDoubleFunction<Trial> figure) {
        return trials.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }
}
