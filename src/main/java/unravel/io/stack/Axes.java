package unravel.io.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import unravel.io.bytes.Refusal;
import unravel.io.stack.AmbiguousFileException.Answer;
import unravel.io.stack.AmbiguousFileException.Question;

/** What an array's axes mean: a letter for each, with its length and its stride in elements. */
public record Axes(String letters, long[] lengths, long[] strides) {
    /** The orders in which MATLAB's users keep stacks, for each rank the usual one first. */
    public static final List<String> MATLAB = List.of(
            "yxt", "tyx", "xyt", "txy", "ytx", "xty", "yxct", "yxtc", "yxzt", "tyxc", "cyxt", "tcyx", "yxczt", "yxzct");

    /** Likewise for NumPy's. */
    public static final List<String> NUMPY = List.of(
            "tyx", "yxt", "txy", "xyt", "ytx", "xty", "tcyx", "tyxc", "ctyx", "tzyx", "yxtc", "tzcyx", "tczyx",
            "tzyxc");

    private static final int MOST_COLOURS = 4;
    private static final int LOPSIDED = 4;

    /**
     * Takes the order from the options, else from convention, and asks where the shape speaks against that.
     *
     * @param shape at least three lengths, unless it is the image that is wanted; none of them zero
     * @param trusted the file is of a kind that always follows the convention
     */
    public static Axes choose(
            long[] shape, boolean firstIsFastest, List<String> orders, boolean trusted, ReadRequest request)
            throws Refusal {
        if (request.isImage(shape)) {
            long[] sides = Arrays.stream(shape).filter(length -> length != 1).toArray();
            long[] lengths = firstIsFastest ? new long[] {sides[0], sides[1], 1} : new long[] {1, sides[0], sides[1]};
            return new Axes(firstIsFastest ? "yxt" : "tyx", lengths, strides(lengths, firstIsFastest));
        }
        String given = request.options().axes();
        if (given != null) {
            return of(given, shape, firstIsFastest);
        }
        long[] lengths = squeezed(shape);
        long[] strides = strides(lengths, firstIsFastest);
        List<Axes> readings = orders.stream()
                .filter(order -> order.length() == lengths.length)
                .map(order -> new Axes(order, lengths, strides))
                .toList();
        if (readings.isEmpty()) {
            throw new Refusal("its array of " + describe(shape) + " has more axes than a stack");
        }
        if (lengths.length == 3 && (trusted || !readings.get(0).looksMisread())) {
            return readings.get(0);
        }
        List<Axes> inColour = readings.stream().filter(Axes::looksLikeColour).toList();
        if (inColour.size() == 1 || (inColour.size() == 2 && inColour.get(0).isNumpyMovie(orders))) {
            return inColour.get(0);
        }
        for (Axes reading : inColour) {
            // An axis of 2, as for I and Q, is added to arrays that otherwise follow the convention.
            if (reading.length('c') == 2 && reading.letters.replace("c", "").equals(orders.get(0))) {
                return reading;
            }
        }
        throw new AmbiguousFileException(
                request.path(),
                Question.AXES,
                "its array of " + describe(shape) + " does not show which axis is time",
                readings.stream().map(axes -> axes.answer(request)).toList());
    }

    /** The letters may leave out axes of length 1. */
    public static Axes of(String letters, long[] shape, boolean firstIsFastest) throws Refusal {
        long[] lengths = letters.length() == shape.length ? shape : squeezed(shape);
        if (letters.length() != lengths.length) {
            throw new Refusal("the axis order " + letters + " does not fit its array of " + describe(shape));
        }
        return new Axes(letters, lengths, strides(lengths, firstIsFastest));
    }

    /** Every reading of three axes, this one first. */
    public List<Answer> alternatives(List<String> orders, ReadRequest request) {
        List<Answer> answers = new ArrayList<>();
        for (String order : orders) {
            if (order.length() == 3 && letters.length() == 3) {
                answers.add(
                        order.equals(letters) ? 0 : answers.size(), new Axes(order, lengths, strides).answer(request));
            }
        }
        return answers;
    }

    /** 1 for an axis that the array lacks. */
    public int length(char axis) {
        int index = letters.indexOf(axis);
        return index < 0 ? 1 : (int) lengths[index];
    }

    public long stride(char axis) {
        int index = letters.indexOf(axis);
        return index < 0 ? 0 : strides[index];
    }

    public static String describe(long[] shape) {
        return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }

    private Answer answer(ReadRequest request) {
        String label = length('t') + " frames of " + length('y') + " rows by " + length('x') + " columns"
                + (length('c') > 1 ? ", " + length('c') + " channels" : "")
                + (length('z') > 1 ? ", " + length('z') + " slices" : "");
        return new Answer(letters + " (" + label + ")", request.options().withAxes(letters), "--axes " + letters);
    }

    /** MATLAB keeps time last and NumPy first. The end that is not time is suspect if very long, or as short as RGB. */
    private boolean looksMisread() {
        long far = letters.charAt(0) == 't' ? lengths[2] : lengths[0];
        long middle = lengths[1];
        return length('t') > 1
                && (far > LOPSIDED * Math.max(middle, length('t'))
                        || (far <= MOST_COLOURS && Math.min(middle, length('t')) > LOPSIDED * MOST_COLOURS));
    }

    private boolean looksLikeColour() {
        return letters.length() == 4
                && letters.indexOf('c') >= 0
                && length('c') <= MOST_COLOURS
                && Math.min(length('t'), Math.min(length('y'), length('x'))) > MOST_COLOURS;
    }

    /** NumPy's users keep colour last, behind time first; anything else with colour last is asked about. */
    private boolean isNumpyMovie(List<String> orders) {
        return orders.get(0).equals("tyx") && letters.equals("tyxc");
    }

    /** Without axes of length 1, as far as three remain. */
    private static long[] squeezed(long[] shape) {
        List<Long> lengths = new ArrayList<>(Arrays.stream(shape).boxed().toList());
        while (lengths.size() > 3 && lengths.contains(1L)) {
            lengths.remove(lengths.lastIndexOf(1L));
        }
        return lengths.stream().mapToLong(Long::longValue).toArray();
    }

    private static long[] strides(long[] lengths, boolean firstIsFastest) {
        long[] strides = new long[lengths.length];
        long stride = 1;
        for (int i = 0; i < lengths.length; i++) {
            int axis = firstIsFastest ? i : lengths.length - 1 - i;
            strides[axis] = stride;
            stride *= lengths[axis];
        }
        return strides;
    }
}
