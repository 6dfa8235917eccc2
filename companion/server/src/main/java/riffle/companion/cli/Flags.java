package riffle.companion.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import riffle.analyses.Arguments;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;

/** Declared options as a command has them: each as a flag with its help, and their values read back. */
public final class Flags {
    private Flags() {}

    public static CommandSpec add(CommandSpec command, List<Option<?>> options) {
        for (Option<?> option : options) {
            OptionSpec.Builder flag = OptionSpec.builder(option.toString())
                    .description(escaped(help(option)))
                    .hidden(option.is(Trait.HIDDEN));
            if (option.kind() == Option.Kind.TICK) {
                flag.type(boolean.class);
            } else if (option.is(Trait.REPEATS)) {
                flag.paramLabel(option.placeholder()).type(List.class).auxiliaryTypes(String.class);
            } else {
                flag.paramLabel(option.placeholder())
                        .type(option.kind() == Option.Kind.FILE ? Path.class : String.class);
            }
            command.addOption(flag.build());
        }
        return command;
    }

    public static Arguments read(CommandSpec command, List<Option<?>> options) {
        Map<String, List<String>> texts = new HashMap<>();
        for (Option<?> option : options) {
            List<String> given = values(command.findOption(option.toString()))
                    .map(Object::toString)
                    .toList();
            if (!given.isEmpty()) {
                texts.put(option.name(), given);
            }
        }
        return new Arguments(paths(command.positionalParameters().stream()), texts);
    }

    static List<Path> paths(Stream<? extends ArgSpec> arguments) {
        return arguments
                .flatMap(Flags::values)
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }

    /** Picocli reads help as a format. */
    static String escaped(String help) {
        return help.replace("%", "%%");
    }

    private static Stream<?> values(ArgSpec argument) {
        Object value = argument.getValue();
        return value instanceof List<?> several
                ? several.stream()
                : Stream.ofNullable(value).filter(one -> !one.equals(false));
    }

    private static String help(Option<?> option) {
        // An option that says which season to take applies to tables too, though only one form offers it.
        String goesWith = option.is(Trait.DISTINGUISHES)
                ? ""
                : option.is(Trait.WITH_RECORDS)
                        ? "Only with --data."
                        : option.is(Trait.WITH_TABLES) ? "Not with --data." : "";
        return Stream.of(
                        described(option),
                        option.upload()
                                .map(file -> "Or give a file. " + file.hint())
                                .orElse(""),
                        option.kind() == Option.Kind.SEVERAL ? "May be repeated." : "",
                        goesWith)
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** A form sets a hint under its label. In a line of help, a hint that continues the label joins its sentence. */
    private static String described(Option<?> option) {
        String hint = option.hint();
        if (hint.matches("(Such as|Where|For|From|With|As|In place of) .*")) {
            return option.label() + ", " + Character.toLowerCase(hint.charAt(0)) + hint.substring(1);
        }
        return option.label()
                + choices(option)
                + (hint.isEmpty() ? "." : (Character.isLowerCase(hint.charAt(0)) ? ": " : ". ") + hint);
    }

    /** Such as ": ml (Maximum likelihood), auc (Area under the curve). Default: mcmc (Bayesian)". */
    private static String choices(Option<?> option) {
        String byDefault = option.choices().get("");
        return byDefault == null
                ? ""
                : option.choices().entrySet().stream()
                        .skip(1)
                        .map(choice -> explained(choice.getKey(), choice.getValue()))
                        .collect(Collectors.joining(
                                ", ",
                                ": ",
                                ". Default: "
                                        + (option.usual().isEmpty()
                                                ? byDefault
                                                : explained(option.usual(), byDefault))));
    }

    private static String explained(String word, String label) {
        return label.equalsIgnoreCase(word.replaceAll("[-_]", " ")) ? word : word + " (" + label + ")";
    }
}
