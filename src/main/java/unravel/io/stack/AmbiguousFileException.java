package unravel.io.stack;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import unravel.io.ReadOptions;
import unravel.support.InputException;

/** A file can be read in several ways. The message names them with their flags; an answer may raise a next question. */
public final class AmbiguousFileException extends InputException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_NAMED = 12;

    /** What has to be settled. */
    public enum Question {
        VARIABLE,
        AXES,
        CHANNEL,
        SLICE,
        /** The file has no header. There are no answers to pick from: it needs a {@link RawLayout}. */
        RAW_LAYOUT
    }

    /** One way to read the file: the options given so far with this answer added, and the flag that adds it. */
    public record Answer(String label, ReadOptions options, String flag) {}

    private final transient Path file;
    private final Question question;
    private final transient List<Answer> answers;

    public AmbiguousFileException(Path file, Question question, String clause, List<Answer> answers) {
        super("Cannot read " + file + " as it is: " + clause + advice(answers) + ".");
        this.file = file;
        this.question = question;
        this.answers = List.copyOf(answers);
    }

    /** In an acquisition, the block that raised the question. */
    public Path file() {
        return file;
    }

    public Question question() {
        return question;
    }

    public List<Answer> answers() {
        return answers;
    }

    /** A label that starts by repeating its flag adds only the rest. */
    private static String advice(Answer answer) {
        for (String repeated : List.of(answer.flag().substring(2), answer.flag().replaceFirst("\\S+ ", ""))) {
            if ((answer.label() + " ").startsWith(repeated + " ")) {
                return answer.flag() + answer.label().substring(repeated.length());
            }
        }
        return answer.flag() + " for " + answer.label();
    }

    private static String advice(List<Answer> answers) {
        if (answers.isEmpty()) {
            return "";
        }
        String named = answers.stream()
                .limit(MOST_NAMED)
                .map(AmbiguousFileException::advice)
                .collect(Collectors.joining(" or "));
        int more = answers.size() - MOST_NAMED;
        return "; use " + named + (more > 0 ? " or one of " + more + " more" : "");
    }
}
