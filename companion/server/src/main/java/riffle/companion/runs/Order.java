package riffle.companion.runs;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.catalogue.Catalogue;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * An analysis, what to run it on, and how.
 *
 * @param options the value of each option that is not left to its default, by its name
 */
public record Order(Analysis analysis, Subject subject, Map<String, String> options, List<Upload> files) {
    /** An order as it is kept in the file of runs. */
    record Saved(String model, Subject subject, Map<String, String> options, List<Upload> files) {
        Order order() {
            return new Order(Catalogue.named(model.replace('_', '-')), subject, options, files);
        }
    }

    public Order {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        files = files.stream().sorted(Comparator.comparing(Upload::path)).toList();
    }

    /** @deprecated Give an {@link Analysis}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Order(Model model, Subject subject, Map<String, String> options, List<Upload> files) {
        this(model.analysis(), subject, options, files);
    }

    /** Checks each option, and refuses any that the analysis does not offer. */
    static Order of(Analysis analysis, Subject subject, Map<String, String> given, List<Upload> files) {
        Map<String, String> options = new TreeMap<>();
        analysis.fields(subject.stored()).forEach(option -> options.put(option.name(), option.usualInQueue()));
        Order blank = new Order(analysis, subject, Map.of(), List.of());
        given.forEach((name, value) -> options.put(name, FormValues.checked(blank.option(name), value)));
        options.values().removeIf(String::isEmpty);
        return new Order(analysis, subject, options, files);
    }

    /** @deprecated Use {@link #analysis}. */
    @Deprecated
    public Model model() {
        return Model.of(analysis);
    }

    /** Such as "Mainstem, 2010: coho · Spline". */
    public String title() {
        String tables = tables().stream()
                        .max(Comparator.comparingLong(Upload::bytes))
                        .map(Upload::name)
                        .orElse("")
                + (tables().size() > 1
                        ? " and " + Format.counted(tables().size() - 1L, "other file", "other files")
                        : "");
        String of = subject.stored() ? subject.name() : tables;

        String which = given(Trait.DISTINGUISHES)
                .map(option -> ", "
                        + (option.kind() == Option.Kind.TICK ? option.label() : FormValues.shown(option, value(option)))
                                .toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
        return (of.isEmpty() ? "" : of + " · ") + analysis.label() + which;
    }

    /** The same run at a terminal. Each value is joined to its flag, so that none can be taken for a flag or a path. */
    public String commandLine() {

        Stream<String> flags = texts("DIR").entrySet().stream()
                .flatMap(given -> given.getValue().stream()
                        .map(value -> Text.option(given.getKey())
                                + (options.containsKey(given.getKey())
                                                && option(given.getKey()).kind() == Option.Kind.TICK
                                        ? ""
                                        : "=" + value)));
        return Stream.concat(paths().stream().map(Path::toString), flags)
                .map(word -> word.matches("[\\w=.,/+-]+") ? " " + word : " '" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining("", "riffle " + analysis.command(), ""));
    }

    Saved saved() {
        return new Saved(analysis.name().replace('-', '_'), subject, options, files);
    }

    /** The same for runs of the same thing, whatever their other options. */
    String topic() {
        return Json.write(List.of(
                saved().model(),
                subject.fields(),
                tables().stream().map(Upload::name).toList(),
                given(Trait.DISTINGUISHES)
                        .map(option -> option.name() + "=" + value(option))
                        .toList()));
    }

    /** Whether it sends a fit to stations, which is done only when someone asks. */
    boolean stores() {
        return given(Trait.WRITES).findAny().isPresent();
    }

    /** The options that were given, and that have this trait. */
    Stream<Option<?>> given(Trait trait) {
        return analysis.fields(subject.stored()).stream()
                .filter(option -> option.is(trait) && options.containsKey(option.name()));
    }

    /** Blank for the default. */
    String value(Option<?> option) {
        return options.getOrDefault(option.name(), "");
    }

    Option<?> option(String name) {
        List<Option<?>> offered = analysis.fields(subject.stored());
        return offered.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(analysis.label() + " has no option called \"" + name
                        + "\" here. It has: "
                        + offered.stream().map(Option::name).distinct().collect(Collectors.joining(", ")) + "."));
    }

    List<Upload> tables() {
        return files.stream().filter(file -> file.field().equals(Upload.TABLES)).toList();
    }

    /** Its files are named from the run's own folder. {@code by} is whoever asked for it, or blank. */
    Arguments arguments(String data, String by) {
        Map<String, List<String>> texts = texts(data);
        if (stores() && !by.isEmpty()) {
            texts.put(CommonOptions.BY.name(), List.of(by));
        }
        return new Arguments(paths(), texts);
    }

    /** Puts the form's labels in place of the options in a message, and leaves out the run's own folder. */
    String inPageWords(String message) {
        return analysis.inFormWords(subject.stored() ? message : message.replace(Upload.TABLES + File.separator, ""));
    }

    private List<Path> paths() {
        boolean alone = tables().size() == 1 && analysis.input().tables() != Input.Tables.STUDY;
        return tables().isEmpty()
                ? List.of()
                : List.of(Path.of(alone ? tables().get(0).path() : Upload.TABLES));
    }

    private Map<String, List<String>> texts(String data) {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        if (subject.stored()) {
            texts.put(CommonOptions.DATA.name(), List.of(data));
            subject.fields().forEach((name, value) -> texts.put(name, List.of(value)));
        }
        options.forEach((name, value) -> texts.put(name, FormValues.parts(option(name), value)));
        files.stream()
                .filter(file -> !file.path().startsWith(Upload.TABLES + "/"))
                .forEach(file -> texts.put(file.field(), List.of(file.path())));
        return texts;
    }
}
