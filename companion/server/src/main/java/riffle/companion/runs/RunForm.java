package riffle.companion.runs;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.season.Season;
import riffle.protocol.journal.Records;

/**
 * The form that starts a run.
 *
 * @param values what each field holds
 * @param files those of an earlier run, which are used unless others are chosen
 * @param unsuited for each model that the subject's records cannot bear, why not
 */
record RunForm(
        Model model,
        Subject subject,
        Map<String, String> values,
        List<Upload> files,
        Map<Model, String> unsuited,
        boolean followed,
        String error) {
    static RunForm of(Runs runs, Map<String, String> fields, String error) {
        Request request = new Request(runs, fields);
        return new RunForm(
                request.model,
                request.subject,
                fields,
                request.earlier(),
                request.subject.sort() == Subject.Sort.SEASON
                        ? runs.journal.read(records -> unsuited(records, request.subject))
                        : Map.of(),
                request.followed(new Order(
                        request.model,
                        request.subject,
                        request.options().entrySet().stream()
                                .filter(option -> !option.getValue().isBlank())
                                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                        List.of())),
                error);
    }

    /** The fields that would ask for a run again. */
    static Map<String, String> fields(ModelRun run) {
        Order order = run.order();
        Map<String, String> fields =
                new TreeMap<>(Map.of("model", order.model().command(), Request.FILES_OF, Long.toString(run.id())));
        order.model()
                .settings(order.subject().stored())
                .forEach(setting -> fields.put(setting.name(), order.options().getOrDefault(setting.name(), "")));
        fields.putAll(order.subject().stored() ? order.subject().fields() : Map.of(Request.UPLOADED, Setting.YES));
        return fields;
    }

    /** The models that suit the same records. */
    List<Model> others() {
        return Stream.of(Model.values())
                .filter(other -> subject.stored()
                        && other.takes == subject.sort()
                        && (other == model || !unsuited.containsKey(other)))
                .toList();
    }

    List<Setting> settings(boolean main) {
        return model.settings(subject.stored()).stream()
                .filter(setting -> setting.main() == main)
                .toList();
    }

    String value(Setting setting) {
        return values.getOrDefault(setting.name(), setting.usual());
    }

    boolean moreIsSet() {
        return settings(false).stream().anyMatch(setting -> !value(setting).equals(setting.usual()));
    }

    /** Blank where the earlier run had no file there. */
    String kept(String field) {
        String names = files.stream()
                .filter(file -> file.field().equals(field))
                .map(Upload::name)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : " Choose nothing to use " + names + " again.";
    }

    private static Map<Model, String> unsuited(Records records, Subject subject) {
        Season season = new Season(records, subject.season());
        Map<Model, String> unsuited = new EnumMap<>(Model.class);
        if (season.strata().isEmpty()) {
            Stream.of(Model.values())
                    .filter(Model::needsTrials)
                    .forEach(model -> unsuited.put(model, "no marked fish were released"));
        }
        if (season.lengths(records).fish().stream().allMatch(fish -> fish.count() == 0)) {
            unsuited.put(Model.LENGTHS, "no fish was measured");
        }
        return unsuited;
    }
}
