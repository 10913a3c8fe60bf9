package unravel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import unravel.support.InputException;

/** A table of flags, each of which changes one part of an immutable value. A flag that is not given changes nothing. */
final class Flags<T> {
    private record Flag<T>(OptionSpec option, BiFunction<T, String, T> change) {}

    private final List<Flag<T>> flags = new ArrayList<>();
    private final List<ArgGroupSpec.Builder> sections = new ArrayList<>();

    /** Starts a heading in the help, under which the following flags are listed. */
    void section(String heading) {
        sections.add(ArgGroupSpec.builder().validate(false).exclusive(false).heading("%n" + heading + ":%n"));
    }

    void add(String name, String label, String help, BiFunction<T, String, T> change) {
        add(OptionSpec.builder(name).paramLabel(label).type(String.class), help, change);
    }

    void addSwitch(String name, String help, UnaryOperator<T> change) {
        add(OptionSpec.builder(name).arity("0").type(Boolean.class), help, (value, given) -> change.apply(value));
    }

    private void add(OptionSpec.Builder builder, String help, BiFunction<T, String, T> change) {
        OptionSpec option = builder.description(help).build();
        sections.get(sections.size() - 1).addArg(option);
        flags.add(new Flag<>(option, change));
    }

    void addTo(CommandSpec command) {
        sections.forEach(section -> command.addArgGroup(section.build()));
    }

    /** Applies the flags that were given, in the table's order and so whatever their order on the command line. */
    T applyTo(T start) {
        T value = start;
        for (Flag<T> flag : flags) {
            Object given = flag.option.getValue();
            if (given != null) {
                try {
                    value = flag.change.apply(value, given.toString());
                } catch (InputException refusal) {
                    throw new InputException(flag.option.longestName() + ": " + refusal.getMessage(), refusal);
                }
            }
        }
        return value;
    }
}
