package unravel.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** The numeric arrays that were found in a MAT, HDF5 or .npz file, and the choice of the stack among them. */
public final class NamedArrays {
    private static final int MOST_ARRAYS = 100_000;
    private static final int MOST_PAIRED = 256;
    private static final int WIDEST_TABLE = 4;
    private static final List<List<String>> PART_NAMES = List.of(
            List.of("i", "q"),
            List.of("re", "im"),
            List.of("real", "imag"),
            List.of("real", "imaginary"),
            List.of("inphase", "quadrature"));

    /** Gets at an array's elements, which may mean unpacking them. */
    @FunctionalInterface
    public interface Loader {
        StoredArray load() throws IOException;
    }

    /** {@code shape} is as the file's own program shows it. */
    public record Variable(String name, long[] shape, boolean firstIsFastest, boolean logical, Loader loader) {
        private long axesLongerThan(int length) {
            return Arrays.stream(shape).filter(each -> each > length).count();
        }

        private String label() {
            return name + " (" + Axes.describe(shape) + ")";
        }
    }

    private final List<Variable> variables = new ArrayList<>();
    private final PalaCalibration calibration = new PalaCalibration();
    private final boolean fromMatlab;

    /** {@code fromMatlab} decides which order of axes is the usual one. */
    public NamedArrays(boolean fromMatlab) {
        this.fromMatlab = fromMatlab;
    }

    public void add(Variable variable) throws Refusal {
        if (variables.size() == MOST_ARRAYS) {
            throw new Refusal("it holds more than " + MOST_ARRAYS + " arrays; save the stack in a file of its own");
        }
        variables.add(variable);
    }

    public PalaCalibration calibration() {
        return calibration;
    }

    public StoredStack open(String format, ReadRequest request) throws IOException {
        Variable variable = request.wantsImage() ? onlyImage(request) : choose(request);
        boolean pala = fromMatlab && variable.name().equals("IQ");
        List<String> orders = fromMatlab ? Axes.MATLAB : Axes.NUMPY;
        Limits.elements(variable.shape());
        Axes axes = Axes.choose(variable.shape(), variable.firstIsFastest(), orders, pala, request);
        Limits.checkFrame(axes.length('x'), axes.length('y'));
        Limits.checkFrameCount(axes.length('t'));
        return variable.loader()
                .load()
                .stack(
                        format + ", variable " + variable.name(),
                        axes,
                        axes.alternatives(orders, request),
                        calibration.stated(),
                        request);
    }

    private Variable onlyImage(ReadRequest request) throws Refusal {
        List<Variable> images = withPairs(
                variables.stream()
                        .filter(each -> request.isImage(each.shape()) && each.axesLongerThan(0) == each.shape().length)
                        .toList(),
                null);
        if (images.size() != 1) {
            throw new Refusal(
                    images.isEmpty()
                            ? "it holds no image, that is, no array with two axes"
                            : "it holds several images, " + ReadRequest.some(labels(images))
                                    + "; save the one that is meant in a file of its own");
        }
        return images.get(0);
    }

    private Variable choose(ReadRequest request) throws Refusal {
        List<Variable> stacks = variables.stream()
                .filter(each -> each.axesLongerThan(1) >= 3 && each.axesLongerThan(0) == each.shape().length)
                .toList();
        if (stacks.isEmpty()) {
            throw new Refusal("it holds no stack, that is, no numeric array of "
                    + (fromMatlab ? "[depth, lateral, time]" : "[time, row, column]")
                    + (variables.isEmpty() ? "" : ", only " + ReadRequest.some(labels(variables))));
        }
        String wanted = request.options().variable();
        List<Variable> choices = withPairs(stacks, wanted);
        if (wanted == null) {
            // Masks, and tables such as PALA's list of true positions, only accompany the frames.
            choices = preferring(choices, each -> !each.logical());
            choices = preferring(choices, each -> each.axesLongerThan(WIDEST_TABLE) >= 3);
        }
        return choices.get(request.variable(choices.stream().map(Variable::name).toList(), labels(choices)));
    }

    /** Joins arrays that are named as I and Q, or asked for as "A+B". The parts remain only to be asked for by name. */
    private static List<Variable> withPairs(List<Variable> stacks, @Nullable String wanted) {
        List<Variable> choices = new ArrayList<>(stacks);
        List<Variable> candidates = stacks.subList(0, Math.min(MOST_PAIRED, stacks.size()));
        for (Variable real : candidates) {
            for (Variable imaginary : candidates) {
                String name = real.name() + "+" + imaginary.name();
                if (Arrays.equals(real.shape(), imaginary.shape())
                        && real.firstIsFastest() == imaginary.firstIsFastest()
                        && (name.equals(wanted) || areParts(real.name(), imaginary.name()))) {
                    Loader both = () -> real.loader()
                            .load()
                            .withImaginary(imaginary.loader().load());
                    choices.add(new Variable(name, real.shape(), real.firstIsFastest(), false, both));
                    if (wanted == null) {
                        choices.removeAll(List.of(real, imaginary));
                    }
                }
            }
        }
        return choices;
    }

    /** Whether the names differ only as I and Q do, like IData and QData, or iq_real and iq_imag. */
    private static boolean areParts(String realName, String imaginaryName) {
        String real = realName.toLowerCase(Locale.ROOT);
        for (List<String> words : PART_NAMES) {
            String word = words.get(0);
            for (int at = real.indexOf(word); at >= 0; at = real.indexOf(word, at + 1)) {
                String renamed = real.substring(0, at) + words.get(1) + real.substring(at + word.length());
                if (renamed.equalsIgnoreCase(imaginaryName)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Variable> preferring(List<Variable> all, Predicate<Variable> test) {
        List<Variable> preferred = all.stream().filter(test).toList();
        return preferred.isEmpty() ? all : preferred;
    }

    private static List<String> labels(List<Variable> variables) {
        return variables.stream().map(Variable::label).toList();
    }
}
