package unravel.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;

/** Stands in for the choosers and dialogs. With no answer left to give, it cancels. */
public final class ScriptedUser implements FileChoosers, Messages {
    public final Queue<Path> files = new ConcurrentLinkedQueue<>();
    public final Queue<String> answers = new ConcurrentLinkedQueue<>();
    public final List<String> offeredNames = new CopyOnWriteArrayList<>();
    public final List<String> notes = new CopyOnWriteArrayList<>();
    public final List<String> errors = new CopyOnWriteArrayList<>();
    public final List<String> questions = new CopyOnWriteArrayList<>();

    @Override
    public Optional<Path> open(String title, Kind kind) {
        return Optional.ofNullable(files.poll());
    }

    @Override
    public Optional<Path> folder(String title) {
        return Optional.ofNullable(files.poll());
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, Kind kind) {
        offeredNames.add(suggestedName);
        return Optional.ofNullable(files.poll());
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public void error(String heading, String sentence) {
        errors.add(heading + ": " + sentence);
    }

    @Override
    public Optional<String> ask(String heading, String sentence, List<String> offered) {
        Optional<String> answer = Optional.ofNullable(answers.poll()).filter(offered::contains);
        questions.add(heading);
        return answer;
    }
}
