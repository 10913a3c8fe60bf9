package unravel.ui.kit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import unravel.settings.Choice;
import unravel.settings.Model;
import unravel.settings.Weight;
import unravel.support.Numbers;

/** Short phrases for captions and the status bar. */
public final class Words {
    private Words() {}

    public static String tracks(int count) {
        return count == 0 ? "no tracks" : count == 1 ? "1 track" : String.format(Locale.ROOT, "%,d tracks", count);
    }

    public static String name(Path path) {
        Path whole = path.toAbsolutePath().normalize();
        return String.valueOf(Objects.requireNonNullElse(whole.getFileName(), whole));
    }

    /** What sets a model apart from another, such as "Euclidean, β 2"; empty when nothing does. */
    public static String difference(Model model, Model other) {
        List<String> parts = new ArrayList<>();
        List<Function<Model, Choice>> choices = List.of(Model::metric, Model::curve, Model::mass, Model::span);
        for (Function<Model, Choice> choice : choices) {
            if (!choice.apply(model).equals(choice.apply(other))) {
                parts.add(choice.apply(model).label());
            }
        }
        for (Weight weight : Weight.values()) {
            if (model.weights().get(weight) != other.weights().get(weight)) {
                parts.add(weight.symbol() + " " + Numbers.format(model.weights().get(weight), 3));
            }
        }
        if (!Objects.equals(model.nodeSpacing(), other.nodeSpacing())) {
            parts.add("spacing " + Objects.toString(model.nodeSpacing(), "auto"));
        }
        return String.join(", ", parts);
    }
}
