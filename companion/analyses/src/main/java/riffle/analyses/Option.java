package riffle.analyses;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * The one declaration of an option. Its flag and help, its field on a form and its key in the API are all made from this.
 * Each method that refines it returns a new option.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    /** How a form asks for it. */
    public enum Kind {
        TEXT,
        NUMBER,
        /** Several values, with semicolons between them. */
        SEVERAL,
        TICK,
        CHOICE,
        FILE
    }

    public enum Trait {
        /** A form shows it outside "More options". */
        MAIN,
        /** Only the form for stored records offers it. */
        WITH_RECORDS,
        /** Only the form for uploaded tables offers it. */
        WITH_TABLES,
        /** No form offers it. */
        COMMAND_ONLY,
        /** The command accepts it, and leaves it out of its help. */
        HIDDEN,
        /** The command accepts it more than once. */
        REPEATS,
        /** Runs that differ in it are of different things, so they are not compared. */
        DISTINGUISHES,
        /** It writes a record, so an automatic run leaves it out. */
        WRITES,
        /** It names a gauge, so that gauge's new readings put a result out of date. */
        NAMES_GAUGE
    }

    private final String name;
    private final String placeholder;
    private final Function<List<String>, Optional<T>> parser;
    private final String label;
    private final String hint;
    private Kind kind;
    private Map<String, String> choices = Map.of();
    private Set<Trait> traits = Set.of();
    private String usual = "";
    private String usualInQueue = "";
    private @Nullable Option<?> upload;

    private Option(
            String name,
            String placeholder,
            String label,
            String hint,
            Kind kind,
            Function<List<String>, Optional<T>> parser) {
        this.name = name;
        this.placeholder = placeholder;
        this.label = label;
        this.hint = hint;
        this.kind = kind;
        this.parser = parser;
    }

    /** In this and the other factories, {@code placeholder} stands for the value in a command's help, and {@code hint} may be empty. */
    public static Option<String> text(String name, String placeholder, String label, String hint) {
        return single(name, placeholder, label, hint, Kind.TEXT, "text", text -> text);
    }

    public static Option<Integer> integer(String name, String placeholder, String label, String hint) {
        return single(
                name, placeholder, label, hint, Kind.NUMBER, "a whole number", text -> Integer.valueOf(text.strip()));
    }

    public static Option<Long> count(String name, String placeholder, String label, String hint) {
        return single(
                name, placeholder, label, hint, Kind.NUMBER, "a whole number", text -> Long.valueOf(text.strip()));
    }

    public static Option<Double> number(String name, String placeholder, String label, String hint) {
        return single(name, placeholder, label, hint, Kind.NUMBER, "a number", Double::valueOf);
    }

    public static Option<Path> file(String name, String placeholder, String label, String hint) {
        return single(name, placeholder, label, hint, Kind.FILE, "the name of a file", Path::of);
    }

    public static Option<Boolean> tick(String name, String label) {
        return new Option<>(name, "", label, "", Kind.TICK, texts -> Optional.of(!texts.isEmpty()));
    }

    /** One of an enum's constants, spelled with hyphens. Give it {@link #choices} to label them. */
    public static <E extends Enum<E>> Option<E> word(String name, String placeholder, String label, E[] constants) {
        return single(
                name,
                placeholder,
                label,
                "",
                Kind.TEXT,
                "one of " + Stream.of(constants).map(Option::spelled).collect(Collectors.joining(", ")),
                text -> Stream.of(constants)
                        .filter(constant ->
                                spelled(constant).equals(Text.key(text).replace('_', '-')))
                        .findFirst()
                        .orElseThrow(IllegalArgumentException::new));
    }

    public static String spelled(Enum<?> constant) {
        return Text.code(constant).replace('_', '-');
    }

    /** A list of these values, with commas between them. */
    public Option<List<T>> commas() {
        return listed(Kind.TEXT, text -> Stream.of(text.split(",", 0)));
    }

    /** A list of these values. A command repeats its flag for each, and a form takes them as this kind of field. */
    public Option<List<T>> repeated(Kind field) {
        return listed(field, Stream::of);
    }

    /** Several of these values, each given as NAME=VALUE. */
    public Option<Map<String, T>> named() {
        return copy(
                        texts -> {
                            Map<String, T> values = new LinkedHashMap<>();
                            for (String text : texts) {
                                String[] parts = text.split("=", 2);
                                if (parts.length < 2) {
                                    throw new BadInputException(
                                            this + " must be given as " + placeholder + ", and not \"" + text + "\".");
                                }
                                values.put(parts[0], one(parts[1]));
                            }
                            return Optional.of(values);
                        },
                        option -> option.kind = Kind.SEVERAL)
                .with(Trait.REPEATS);
    }

    /** {@code byDefault} says what happens when it is not given, and {@code wordsAndLabels} are the other choices, each followed by its label. */
    public Option<T> choices(String byDefault, String... wordsAndLabels) {
        Map<String, String> labels = new LinkedHashMap<>(Map.of("", byDefault));
        for (int i = 0; i < wordsAndLabels.length; i += 2) {
            labels.put(wordsAndLabels[i], wordsAndLabels[i + 1]);
        }
        return copy(parser, option -> {
            option.kind = Kind.CHOICE;
            option.choices = Collections.unmodifiableMap(labels);
        });
    }

    /** Lets it name a file in place of one of its choices. A form asks for that file in a second field. */
    public Option<T> orFile(String fileLabel, String fileHint) {
        return copy(parser, option -> option.upload = file(name, placeholder, fileLabel, fileHint));
    }

    /** Its value when it is not given. */
    public Option<T> usually(Object value) {
        return copy(
                parser,
                option -> option.usual = value instanceof Enum<?> constant ? spelled(constant) : value.toString());
    }

    /** Its value on a new form, and in a call to the API that leaves it out, where that differs from the command's. */
    public Option<T> usuallyInQueue(String value) {
        return copy(parser, option -> option.usualInQueue = value);
    }

    public Option<T> with(Trait... added) {
        return copy(
                parser,
                option -> option.traits = Set.copyOf(
                        Stream.concat(traits.stream(), Stream.of(added)).toList()));
    }

    public String name() {
        return name;
    }

    public String placeholder() {
        return placeholder;
    }

    public String label() {
        return label;
    }

    public String hint() {
        return hint;
    }

    public Kind kind() {
        return kind;
    }

    /** The label of each choice, by its word. The first word is blank, and stands for the default. */
    public Map<String, String> choices() {
        return choices;
    }

    /** Its hint, as a form gives it. */
    public String formHint() {
        return kind == Kind.SEVERAL ? hint + " Put a semicolon between one and the next." : hint;
    }

    /** Blank where the analysis decides. */
    public String usual() {
        return usual;
    }

    /** Blank where the queue's default is the command's. */
    public String usualInQueue() {
        return usualInQueue;
    }

    public Optional<Option<?>> upload() {
        return Optional.ofNullable(upload);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** As a message names it. */
    @Override
    public String toString() {
        return Text.option(name);
    }

    Optional<T> parse(List<String> texts) {
        return parser.apply(texts.isEmpty() && !usual.isEmpty() ? List.of(usual) : texts);
    }

    private static <T> Option<T> single(
            String name,
            String placeholder,
            String label,
            String hint,
            Kind kind,
            String wanted,
            Function<String, T> parser) {
        return new Option<>(name, placeholder, label, hint, kind, texts -> {
            try {
                return texts.stream().findFirst().map(parser);
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        Text.option(name) + " cannot be \"" + texts.get(0) + "\". It must be " + wanted + ".");
            }
        });
    }

    private Option<List<T>> listed(Kind field, Function<String, Stream<String>> parts) {
        return copy(
                        texts -> Optional.of(
                                texts.stream().flatMap(parts).map(this::one).toList()),
                        option -> option.kind = field)
                .with(Trait.REPEATS);
    }

    private T one(String text) {
        return parser.apply(List.of(text)).orElseThrow();
    }

    private <U> Option<U> copy(Function<List<String>, Optional<U>> newParser, Consumer<Option<U>> change) {
        Option<U> copy = new Option<>(name, placeholder, label, hint, kind, newParser);
        copy.choices = choices;
        copy.traits = traits;
        copy.usual = usual;
        copy.usualInQueue = usualInQueue;
        copy.upload = upload;
        change.accept(copy);
        return copy;
    }
}
