package unravel.solver.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/**
 * Gives a source's spot a form of its own: another size for a particle, another length and pitch for an echo, whose
 * width is the probe's. Otherwise what the PSF misses would be paved with further tracks.
 */
public record Reshape(int id) implements SourceMove {
    public static final int SMALLEST = -16;
    public static final int LARGEST = 24;
    private static final int LONGEST_ECHO = 12;
    private static final int HIGHEST_PITCH = 9;
    private static final int GROUP = 6;
    private static final int LONGEST_STRIDE = 3;
    private static final int SAMPLES = 12;
    private static final double FIELD_PER_WIDTH = 8;
    /** The least evidence for another size, in standard deviations of one frame. */
    private static final double CLEAR = 2;
    /** Another form is tried when it is forecast to save this share of a track's price. */
    private static final double PROMISE = 0.5;

    public static List<Reshape> wherever(SolverState state, int mark) {
        return state.changedSince(mark).stream()
                .map(source -> new Reshape(source.id()))
                .toList();
    }

    /** Whether the source is still there, with a form other than the PSF's. */
    public boolean hasChangedForm(SolverState state) {
        Source source = state.sources().get(id);
        return source != null && !source.curve().formAt(source.first()).isUsual();
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {
        Residual residual = attempts.state().residual();
        Spot spot = residual.newSpot();
        List<Moments> moments = new ArrayList<>();
        List<SpotForm> forms = new ArrayList<>();
        for (int frame = source.first();
                frame <= source.last();
                frame += 1 + source.curve().length() / SAMPLES) {
            moments.add(Moments.of(residual, spot, source, frame));
            forms.add(source.curve().formAt(frame));
        }
        List<SpotForm> candidates = residual.holdsEchoes()
                ? echoForms(source, moments, forms, attempts.problem())
                : sizes(moments, forms, residual);
        return candidates.isEmpty() ? null : tryInTurn(source, candidates, attempts);
    }

    /** One step of Gauss-Newton, if that promises enough or makes the form the same all along. */
    private static List<SpotForm> echoForms(
            Source source, List<Moments> moments, List<SpotForm> forms, Problem problem) {
        double[] heights = new double[forms.size()];
        double[] pitches = new double[forms.size()];
        double[] information = new double[forms.size()];
        double heightStep = Math.log(SpotForm.SIZE_STEP);
        for (int i = 0; i < heights.length; i++) {
            Moments seen = moments.get(i);
            information[i] = seen.contrast() * seen.contrast() / 2;
            double error = 1 / Math.sqrt(information[i]);
            heights[i] = forms.get(i).height() + seen.high() * error / heightStep;
            pitches[i] = forms.get(i).pitch()
                    + seen.pitch() * error / SpotForm.PITCH_STEP / forms.get(i).scaleY();
        }
        SpotForm form = new SpotForm(
                0, nearest(heights, information, LONGEST_ECHO) / 2 * 2, nearest(pitches, information, HIGHEST_PITCH));
        double forecast = 0;
        for (int i = 0; i < heights.length; i++) {
            forecast += information[i]
                    / 2
                    * (heightStep
                                    * heightStep
                                    * closing(heights[i], forms.get(i).height(), form.height())
                            + SpotForm.PITCH_STEP
                                    * SpotForm.PITCH_STEP
                                    * closing(pitches[i], forms.get(i).pitch(), form.pitch()));
        }
        boolean uneven = Stream.of(source.curve().forms()).distinct().count() > 1;
        return uneven
                        || forecast * source.curve().length() / heights.length
                                > PROMISE * problem.costs().track()
                ? List.of(form)
                : List.of();
    }

    private static int nearest(double[] values, double[] weights, int most) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
        }
        return (int) Math.max(
                -most, Math.min(most, Math.round(sum / Arrays.stream(weights).sum())));
    }

    /** By how much the squared distance to what was seen falls. */
    private static double closing(double seen, int before, int after) {
        return (seen - before) * (seen - before) - (seen - after) * (seen - after);
    }

    /** Ever larger or ever smaller, if the spot is round and clearly of another size. */
    private static List<SpotForm> sizes(List<Moments> moments, List<SpotForm> forms, Residual residual) {
        double round = moments.stream().mapToDouble(Moments::round).average().orElseThrow();
        double stretched = moments.stream()
                .mapToDouble(seen -> Math.hypot(seen.upright(), seen.diagonal()))
                .average()
                .orElseThrow();
        int size = forms.get(forms.size() / 2).width();
        // A pair is as much stretched as it is wider; noise alone gives a stretch of about 1.
        if (Math.abs(round) < Math.max(CLEAR, 2 * (stretched - 1))) {
            return forms.stream().distinct().count() > 1 ? List.of(SpotForm.ofSize(size)) : List.of();
        }
        // What fills the field is background.
        double widest = Math.min(residual.width(), residual.height())
                / (FIELD_PER_WIDTH * residual.psf().sigma());
        double largest = Math.max(0, Math.min(LARGEST, Math.log(widest) / Math.log(SpotForm.SIZE_STEP)));
        double contrast =
                moments.stream().mapToDouble(Moments::contrast).average().orElseThrow();
        double steps = Math.abs(round) / contrast / Math.log(SpotForm.SIZE_STEP);
        int step = (round > 0 ? 1 : -1) * (int) Math.max(1, Math.min(LONGEST_STRIDE, steps / 2));
        return IntStream.iterate(size + step, next -> next >= SMALLEST && next <= largest, next -> next + step)
                .mapToObj(SpotForm::ofSize)
                .toList();
    }

    /** Goes on for as long as each form is better than the last. */
    private static @Nullable Proposal tryInTurn(Source source, List<SpotForm> forms, Attempts attempts) {
        List<Source> satellites = satellites(source, attempts);
        int margin = attempts.problem().spacing();
        Proposal proposal = null;
        double lowest = 0;
        for (List<Source> dropped :
                satellites.isEmpty() ? List.of(satellites) : List.of(satellites, List.<Source>of())) {
            attempts.open(
                    Stream.concat(Stream.of(source), dropped.stream()).toList(),
                    source.first() - margin,
                    source.last() + margin);
            Fit best = null;
            for (SpotForm form : forms) {
                Curve start = best == null || best.curves().size() != 1
                        ? source.curve()
                        : best.curves().get(0);
                Fit fit = attempts.descent()
                        .slide(attempts.descent().evaluate(List.of(start.withForm(form))), Double.POSITIVE_INFINITY);
                if (best != null && fit.change() >= best.change()) {
                    break;
                }
                best = fit;
            }
            if (best != null && best.change() < lowest) {
                lowest = best.change();
                proposal = attempts.proposalOf(best, !dropped.isEmpty());
            }
        }
        return proposal;
    }

    /** The fainter sources that never leave its side, and may only be making up for its form. */
    private static List<Source> satellites(Source source, Attempts attempts) {
        double reach = 1.5
                * attempts.problem().near()
                * source.curve().formAt(source.first()).scaleX();
        List<Source> satellites = new ArrayList<>();
        for (Source other : attempts.state().sources().near(source.path(), source.first(), source.last(), reach)) {
            boolean follows = other.id() != source.id()
                    && other.path().meanMass() < source.path().meanMass();
            for (int frame = other.first(); follows && frame <= other.last(); frame++) {
                follows = source.path().covers(frame) && other.path().distanceTo(source.path(), frame) < reach;
            }
            if (follows && satellites.size() + 1 < GROUP) {
                satellites.add(other);
            }
        }
        return satellites;
    }
}
