package riffle.companion.runs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import riffle.analyses.Analysis;
import riffle.analyses.Option;
import riffle.analyses.catalogue.Catalogue;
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
        Analysis analysis,
        Subject subject,
        Map<String, String> values,
        List<Upload> files,
        Map<Analysis, String> unsuited,
        boolean followed,
        String error) {
    static RunForm of(Runs runs, Map<String, String> fields, String error) {
        Request request = new Request(runs, fields);
        return new RunForm(
                request.analysis,
                request.subject,
                fields,
                request.earlier(),
                request.subject.sort() == Subject.Sort.SEASON
                        ? runs.journal.read(records -> unsuited(records, request.subject))
                        : Map.of(),
                request.followed(new Order(
                        request.analysis,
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
                new TreeMap<>(Map.of("model", order.analysis().name(), Request.FILES_OF, Long.toString(run.id())));
        order.analysis()
                .fields(order.subject().stored())
                .forEach(option -> fields.put(option.name(), order.value(option)));
        fields.putAll(order.subject().stored() ? order.subject().fields() : Map.of(Request.UPLOADED, FormValues.YES));
        return fields;
    }

    /** The analyses that suit the same records. */
    List<Analysis> others() {
        return Catalogue.all().stream()
                .filter(other -> subject.stored()
                        && Subject.Sort.of(other) == subject.sort()
                        && (other.equals(analysis) || !unsuited.containsKey(other)))
                .toList();
    }

    List<Option<?>> options(boolean main) {
        return analysis.fields(subject.stored()).stream()
                .filter(option -> option.is(Option.Trait.MAIN) == main)
                .toList();
    }

    String value(Option<?> option) {
        return values.getOrDefault(option.name(), option.usualInQueue());
    }

    boolean moreIsSet() {
        return options(false).stream().anyMatch(option -> !value(option).equals(option.usualInQueue()));
    }

    /** Blank where the earlier run had no file there. */
    String kept(String field) {
        String names = files.stream()
                .filter(file -> file.field().equals(field))
                .map(Upload::name)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : " Choose nothing to use " + names + " again.";
    }

    private static Map<Analysis, String> unsuited(Records records, Subject subject) {
        Season season = new Season(records, subject.season());
        Map<Analysis, String> unsuited = new LinkedHashMap<>();
        Catalogue.all()
                .forEach(analysis -> analysis.unsuited(records, season).ifPresent(why -> unsuited.put(analysis, why)));
        return unsuited;
    }
}
