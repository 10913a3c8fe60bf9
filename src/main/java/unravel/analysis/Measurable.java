package unravel.analysis;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.support.Workers;

/**
 * One thing that the user can have measured, such as the map's resolution or the second line.
 *
 * @param name unique within an analysis
 * @param method runs in the background, and should poll the workers' cancellation if it is slow
 * @param deletion takes what the user drew out of the analysis; null when the whole map is measured
 */
public record Measurable(
        String name,
        String explanation,
        BiFunction<MeasurementInput, Workers, Measurement> method,
        @Nullable UnaryOperator<Analysis> deletion) {
    /** Every kind of measurement, in the order in which they are offered. */
    private static final List<Function<Analysis, List<Measurable>>> KINDS = List.of(
            LineProfile::offered,
            RegionStatistics::offered,
            analysis -> List.of(RingCorrelation.OFFERED),
            analysis -> List.of(Saturation.OFFERED));

    public static List<Measurable> allIn(Analysis analysis) {
        return KINDS.stream().flatMap(kind -> kind.apply(analysis).stream()).toList();
    }

    public static List<String> namesIn(Analysis analysis) {
        return allIn(analysis).stream().map(Measurable::name).toList();
    }

    public static Measurable ofWholeMap(
            String name, String explanation, BiFunction<MeasurementInput, Workers, Measurement> method) {
        return new Measurable(name, explanation, method, null);
    }

    public Measurement measure(MeasurementInput input, Workers workers) {
        return method.apply(input, workers);
    }
}
