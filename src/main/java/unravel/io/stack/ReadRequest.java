package unravel.io.stack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.io.ReadOptions;
import unravel.io.bytes.Refusal;
import unravel.io.stack.AmbiguousFileException.Answer;
import unravel.io.stack.AmbiguousFileException.Question;

/** A file with the options for reading it. It settles each choice from the options, or asks. */
public record ReadRequest(Path path, ReadOptions options) {
    private static final int MOST_PLANES = 4096;

    /** The index of the stack to read among several, each with its name and a description. */
    public int variable(List<String> names, List<String> labels) throws Refusal {
        String wanted = options.variable();
        if (wanted != null && !names.contains(wanted)) {
            throw new Refusal("it holds no stack called \"" + wanted + "\", only " + some(labels));
        }
        if (wanted != null || names.size() == 1) {
            return wanted == null ? 0 : names.indexOf(wanted);
        }
        throw new AmbiguousFileException(
                path,
                Question.VARIABLE,
                "it holds " + names.size() + " stacks",
                IntStream.range(0, names.size())
                        .mapToObj(i -> new Answer(
                                labels.get(i),
                                options.withVariable(names.get(i)),
                                "--variable " + quoted(names.get(i))))
                        .toList());
    }

    public void refuseVariable() throws Refusal {
        if (options.variable() != null) {
            throw new Refusal("it holds one stack without a name, so --variable does not apply");
        }
    }

    public void refuseAxes() throws Refusal {
        if (options.axes() != null && !options.axes().equals("tyx")) {
            throw new Refusal("its format fixes the order of its axes, so --axes does not apply");
        }
    }

    public int slice(int count) throws Refusal {
        return plane(Question.SLICE, "slice", options.slice(), options::withSlice, count, List.of());
    }

    public int channel(int count, List<String> names) throws Refusal {
        return plane(Question.CHANNEL, "channel", options.channel(), options::withChannel, count, names);
    }

    /** Gives the frames of one colour. */
    @FunctionalInterface
    public interface Colours {
        Planes of(int channel) throws IOException;
    }

    /** As {@link #channel}, but grey that is stored as three equal colours needs no answer. */
    public int colour(int count, Colours colours, int pixels, int frames) throws IOException {
        if (count == 3 && options.channel() == null && isGrey(colours, pixels, frames)) {
            return 0;
        }
        return channel(count, count == 3 ? List.of("red", "green", "blue") : List.of());
    }

    private static boolean isGrey(Colours colours, int pixels, int frames) throws IOException {
        double[] red = new double[pixels];
        double[] other = new double[pixels];
        for (int frame : new int[] {0, frames / 2, frames - 1}) {
            colours.of(0).read(frame, red, null);
            for (int channel = 1; channel < 3; channel++) {
                colours.of(channel).read(frame, other, null);
                if (!Arrays.equals(red, other)) {
                    return false;
                }
            }
        }
        return true;
    }

    private int plane(
            Question question,
            String noun,
            @Nullable Integer wanted,
            IntFunction<ReadOptions> answer,
            int count,
            List<String> names)
            throws Refusal {
        if (wanted != null && wanted >= count) {
            throw new Refusal("it has no " + noun + " " + wanted + ", only "
                    + (count == 1 ? noun + " 0" : noun + "s 0 to " + (count - 1)));
        }
        if (wanted != null || count == 1) {
            return wanted == null ? 0 : wanted;
        }
        throw new AmbiguousFileException(
                path,
                question,
                "each frame has " + count + " " + noun + "s",
                IntStream.range(0, Math.min(count, MOST_PLANES))
                        .mapToObj(i -> new Answer(
                                noun + " " + i
                                        + (i < names.size() && !names.get(i).isBlank()
                                                ? " (" + names.get(i) + ")"
                                                : ""),
                                answer.apply(i),
                                "--" + noun + " " + i))
                        .toList());
    }

    /** The first few, for a sentence. */
    public static String some(List<String> labels) {
        int named = Math.min(labels.size(), 6);
        return String.join(", ", labels.subList(0, named))
                + (named < labels.size() ? " and " + (labels.size() - named) + " more" : "");
    }

    private static String quoted(String name) {
        return name.matches("[\\w.-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }
}
