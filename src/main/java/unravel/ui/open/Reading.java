package unravel.ui.open;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.io.ReadOptions;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.stack.AmbiguousFileException;
import unravel.io.stack.AmbiguousFileException.Answer;
import unravel.io.stack.AmbiguousFileException.Question;
import unravel.support.InputException;

/**
 * One attempt to read a file: the questions that came up, how each was answered, and what came of it.
 *
 * @param preview null when the file cannot be read this way
 * @param complaint why not; otherwise empty
 */
record Reading(
        List<Step> steps, ReadOptions options, @Nullable Preview preview, String complaint) {

    record Step(Question question, List<Answer> answers, Answer chosen) {}

    /** Answers each question as in {@code picks} if that fits, or else with its first answer. It may take seconds. */
    static Reading attempt(Path file, ReadOptions start, ReadOptions picks) {
        List<Step> steps = new ArrayList<>();
        ReadOptions options = start;
        while (true) {
            try (OpenStack stack = StackFiles.open(file, options)) {
                // What the reader settled without asking is offered too, with its own choice first.
                boolean asAssumed = true;
                for (Question question : List.of(Question.AXES, Question.CHANNEL)) {
                    List<Answer> answers = question == Question.CHANNEL
                            ? stack.description().channels()
                            : options.axes() == null ? stack.description().axisOrders() : List.of();
                    if (asAssumed && !answers.isEmpty()) {
                        Step step = answer(question, answers, picks);
                        steps.add(step);
                        asAssumed = step.chosen().equals(answers.get(0));
                        options = asAssumed ? options : step.chosen().options();
                    }
                }
                if (asAssumed) {
                    return new Reading(steps, options, Preview.of(stack), "");
                }
            } catch (AmbiguousFileException ambiguous) {
                if (ambiguous.question() == Question.RAW_LAYOUT) {
                    return new Reading(steps, options, null, "");
                }
                Step step = answer(ambiguous.question(), ambiguous.answers(), picks);
                steps.add(step);
                options = step.chosen().options();
            } catch (InputException refusal) {
                return new Reading(steps, options, null, String.valueOf(refusal.getMessage()));
            }
        }
    }

    boolean needsRawLayout() {
        return preview == null && complaint.isEmpty();
    }

    /** The picks with this one question's answer replaced. */
    static ReadOptions withAnswer(ReadOptions picks, Question question, Answer answer) {
        ReadOptions answered = answer.options();
        return switch (question) {
            case VARIABLE -> picks.withVariable(answered.variable());
            case AXES -> picks.withAxes(answered.axes());
            case CHANNEL -> picks.withChannel(answered.channel());
            case SLICE -> picks.withSlice(answered.slice());
            case RAW_LAYOUT -> picks.withRaw(answered.raw());
        };
    }

    private static Step answer(Question question, List<Answer> answers, ReadOptions picks) {
        Answer chosen = answers.stream()
                .filter(answer -> withAnswer(picks, question, answer).equals(picks))
                .findFirst()
                .orElse(answers.get(0));
        return new Step(question, answers, chosen);
    }
}
