package riffle.companion.runs;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;

/**
 * A model, what to run it on, and how.
 *
 * @param options by the name of each {@link Setting} that is not left to its default
 */
public record Order(Model model, Subject subject, Map<String, String> options, List<Upload> files) {
    public Order {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        files = files.stream().sorted(Comparator.comparing(Upload::path)).toList();
    }

    /** Checks each option, and refuses any that the model does not offer. */
    static Order of(Model model, Subject subject, Map<String, String> given, List<Upload> files) {
        Map<String, String> options = new TreeMap<>();
        model.settings(subject.stored()).forEach(setting -> options.put(setting.name(), setting.usual()));
        Order blank = new Order(model, subject, Map.of(), List.of());
        given.forEach((name, value) -> options.put(name, blank.setting(name).checked(value)));
        options.values().removeIf(String::isEmpty);
        return new Order(model, subject, options, files);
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
        String which = distinguishing()
                .map(setting -> {
                    String value = requireNonNull(options.get(setting.name()));
                    return ", "
                            + (setting.sort() == Setting.Sort.TICK ? setting.label() : setting.shown(value))
                                    .toLowerCase(Locale.ROOT);
                })
                .collect(Collectors.joining());
        return (of.isEmpty() ? "" : of + " · ") + model.label + which;
    }

    /** The same for runs of the same thing, whatever their other settings. */
    String topic() {
        return Json.write(List.of(
                model,
                subject.fields(),
                tables().stream().map(Upload::name).toList(),
                distinguishing()
                        .map(setting -> setting.name() + "=" + options.get(setting.name()))
                        .toList()));
    }

    /** Whether it sends a fit to stations, which is done only when someone asks. */
    boolean stores() {
        return options.containsKey(ModelSettings.STORE);
    }

    Setting setting(String name) {
        List<Setting> offered = model.settings(subject.stored());
        return offered.stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(model.label + " has no option called \"" + name
                        + "\" here. It has: "
                        + offered.stream().map(Setting::name).distinct().collect(Collectors.joining(", ")) + "."));
    }

    List<Upload> tables() {
        return files.stream().filter(file -> file.field().equals(Upload.TABLES)).toList();
    }

    /** What follows {@code riffle estimate}. */
    List<String> arguments(String data) {
        List<String> arguments = new ArrayList<>(List.of(model.command()));
        if (subject.stored()) {
            arguments.add("--data=" + data);
            subject.fields().forEach((name, value) -> arguments.add("--" + name + "=" + value));
        } else if (!tables().isEmpty()) {
            boolean alone = tables().size() == 1 && model != Model.ESCAPEMENT;
            arguments.add(alone ? tables().get(0).path() : Upload.TABLES);
        }
        options.forEach((name, value) -> arguments.addAll(setting(name).arguments(value)));
        files.stream()
                .filter(file -> !file.path().startsWith(Upload.TABLES + "/"))
                .forEach(file -> arguments.add("--" + file.field() + "=" + file.path()));
        return arguments;
    }

    /** The same run at a terminal. */
    public String commandLine() {
        return (model == Model.PLAN ? "riffle " : "riffle estimate ")
                + arguments("DIR").stream()
                        .map(word -> word.matches("[\\w=.,/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "));
    }

    /** Puts the page's labels in place of the command's options in a message. */
    String inPageWords(String message) {
        String worded = message;
        for (Setting setting : model.settings(subject.stored())) {
            worded = worded.replaceAll("'?--" + setting.name() + "(?![\\w-])'?", "“" + setting.label() + "”");
        }
        return subject.stored() ? worded : worded.replace(Upload.TABLES + File.separator, "");
    }

    private Stream<Setting> distinguishing() {
        return model.settings(subject.stored()).stream()
                .filter(setting ->
                        setting.traits().contains(Setting.Trait.DISTINGUISHES) && options.containsKey(setting.name()));
    }
}
