package unravel.io.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StatedUnits;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** The numeric arrays that were found in a MAT file of either kind, and the choice of the stack among them. */
final class MatContents {
    /** Arrays up to this size are read at once, as they may be calibration. */
    static final int MOST_SMALL_VALUES = 3;
    /** How far structs and cells are searched. */
    static final int DEEPEST = 4;

    private static final int MOST_ARRAYS = 100_000;
    private static final double SPEED_OF_SOUND_MM_PER_MICROSECOND = 1.54;

    /** Gets at an array's elements, which may mean unpacking them. */
    @FunctionalInterface
    interface Loader {
        StoredArray load() throws IOException;
    }

    private record Variable(String name, long[] shape, boolean logical, Loader loader) {
        boolean isStack() {
            return Arrays.stream(shape).filter(length -> length > 1).count() >= 3
                    && Arrays.stream(shape).allMatch(length -> length > 0);
        }

        String label() {
            return name + " (" + Axes.describe(shape) + ")";
        }
    }

    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, double[]> smallValues = new HashMap<>();

    /** {@code shape} is as MATLAB shows it. */
    void add(String name, long[] shape, boolean logical, Loader loader) throws Refusal {
        if (variables.size() == MOST_ARRAYS) {
            throw new Refusal("it holds more than " + MOST_ARRAYS + " arrays; save the stack in a file of its own");
        }
        variables.add(new Variable(name, shape, logical, loader));
    }

    void addValues(String name, double[] values) {
        smallValues.put(name, values);
    }

    StoredStack open(String format, ReadRequest request) throws IOException {
        Variable variable = choose(request);
        boolean pala = variable.name().equals("IQ");
        Limits.elements(variable.shape());
        Axes axes = Axes.choose(variable.shape(), true, Axes.MATLAB, pala, request);
        Limits.checkFrame(axes.length('x'), axes.length('y'));
        Limits.checkFrameCount(axes.length('t'));
        return variable.loader()
                .load()
                .stack(
                        format + ", variable " + variable.name(),
                        axes,
                        axes.alternatives(Axes.MATLAB, request),
                        calibration(),
                        request);
    }

    private Variable choose(ReadRequest request) throws Refusal {
        List<Variable> stacks = variables.stream().filter(Variable::isStack).toList();
        if (stacks.isEmpty()) {
            throw new Refusal("it holds no stack, that is, no numeric array of [depth, lateral, time]"
                    + (variables.isEmpty() ? "" : ", only " + ReadRequest.some(labels(variables))));
        }
        if (request.options().variable() == null) {
            // A mask is no rival to the frames that it goes with.
            List<Variable> numeric =
                    stacks.stream().filter(each -> !each.logical()).toList();
            stacks = numeric.isEmpty() ? stacks : numeric;
        }
        return stacks.get(request.variable(stacks.stream().map(Variable::name).toList(), labels(stacks)));
    }

    private static List<String> labels(List<Variable> variables) {
        return variables.stream().map(Variable::label).toList();
    }

    /** PALA's: frequencies in UF, and the pixel's [x y z] in wavelengths in PData. */
    private Calibration calibration() {
        Double megahertz = positive("UF", "TwFreq", 0, 1);
        Double wavelength =
                megahertz == null ? null : StatedUnits.positive(SPEED_OF_SOUND_MM_PER_MICROSECOND / megahertz);
        Double width = positive("PData", "PDelta", 0, 3);
        Double height = positive("PData", "PDelta", 2, 3);
        return new Calibration(
                wavelength == null || width == null || height == null
                        ? null
                        : StatedUnits.pixelSize(width * wavelength, height * wavelength),
                positive("UF", "FrameRateUF", 0, 1),
                wavelength);
    }

    private @Nullable Double positive(String struct, String field, int index, int length) {
        double[] values = smallValues.getOrDefault(struct + "." + field, smallValues.get(struct + "(1)." + field));
        return values == null || values.length != length ? null : StatedUnits.positive(values[index]);
    }
}
