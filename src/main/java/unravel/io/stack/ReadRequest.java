package unravel.io.stack;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.io.ReadOptions;
import unravel.io.bytes.Refusal;
import unravel.io.stack.AmbiguousFileException.Answer;
import unravel.io.stack.AmbiguousFileException.Question;
import unravel.support.Notice;
import unravel.support.Workers;

/**
 * A file with the options for reading it. It settles each choice from the options, or asks. It also collects what the
 * reader has to tell the user, and what has to be closed.
 */
public final class ReadRequest {
    private static final int MOST_PLANES = 4096;

    private final Path path;
    private final ReadOptions options;
    private final boolean oneImage;
    private final Workers workers;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Answer> channelChoices = new ArrayList<>();
    private final Deque<Closeable> resources = new ArrayDeque<>();

    public ReadRequest(Path path, ReadOptions options) {
        this(path, options, Workers.everyCore());
    }

    public ReadRequest(Path path, ReadOptions options, Workers workers) {
        this(path, options, false, workers);
    }

    private ReadRequest(Path path, ReadOptions options, boolean oneImage, Workers workers) {
        this.workers = workers;
        this.oneImage = oneImage;
        this.path = path;
        this.options = options;
    }

    /** For a file that holds one image, such as a PSF or a mask, in place of a stack. */
    public static ReadRequest forImage(Path path) {
        return new ReadRequest(path, ReadOptions.DEFAULTS, true, Workers.everyCore());
    }

    /** Whether an array of that shape is the one image that is wanted. */
    public boolean isImage(long[] shape) {
        return oneImage && Arrays.stream(shape).filter(length -> length != 1).count() == 2;
    }

    public boolean wantsImage() {
        return oneImage;
    }

    public Path path() {
        return path;
    }

    public ReadOptions options() {
        return options;
    }

    /**
     * For a reader that goes through the whole file to open it.
     *
     * @param total 0 when it is not known
     * @throws java.util.concurrent.CancellationException when stopped
     */
    public void passed(long done, long total) {
        workers.cancellation().throwIfRequested();
        workers.headway().reach(total > 0 ? (double) done / total : 0);
    }

    public void tell(Notice notice) {
        notices.add(notice);
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** The resource is closed with the stack, or when opening fails. */
    public <T extends Closeable> T closeWithStack(T resource) {
        resources.push(resource);
        return resource;
    }

    public void closeAll() throws IOException {
        Closeable latest = resources.poll();
        if (latest != null) {
            try (latest) {
                closeAll();
            }
        }
    }

    /**
     * Warns that only the first frames of a recording are there, or refuses it when they are too few.
     *
     * @param promised at most {@code present} when the file does not say
     */
    public void acceptStoppedEarly(long present, long promised) throws EOFException {
        if (present < 2) {
            throw new EOFException();
        }
        tell(Notice.warning((promised > present
                        ? "The file holds " + present + " of the " + promised + " frames that it promises. "
                        : "The file breaks off after " + present + " whole frames. ")
                + "The recording was stopped early, or its copy is unfinished; if the latter, copy it again."));
    }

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
                                "--variable " + ShellWord.quoted(names.get(i))))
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

    /** Notes that the channels were merged into what the label names, so that each can still be offered alone. */
    void mergedChannels(String label, List<String> names) {
        channelChoices.add(new Answer(label, options, ""));
        channelChoices.addAll(answers("channel", options::withChannel, names.size(), names));
    }

    /** The merged channels and then each alone; empty if none were merged. */
    public List<Answer> channelChoices() {
        return List.copyOf(channelChoices);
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
                path, question, "each frame has " + count + " " + noun + "s", answers(noun, answer, count, names));
    }

    private static List<Answer> answers(String noun, IntFunction<ReadOptions> answer, int count, List<String> names) {
        return IntStream.range(0, Math.min(count, MOST_PLANES))
                .mapToObj(i -> new Answer(
                        noun + " " + i + (i < names.size() && !names.get(i).isBlank() ? " (" + names.get(i) + ")" : ""),
                        answer.apply(i),
                        "--" + noun + " " + i))
                .toList();
    }

    /** The first few, for a sentence. */
    public static String some(List<String> labels) {
        int named = Math.min(labels.size(), 6);
        return String.join(", ", labels.subList(0, named))
                + (named < labels.size() ? " and " + (labels.size() - named) + " more" : "");
    }
}
