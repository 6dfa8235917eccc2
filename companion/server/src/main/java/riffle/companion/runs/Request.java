package riffle.companion.runs;

import static java.util.Objects.requireNonNull;

import io.javalin.http.UploadedFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import riffle.analyses.Analysis;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.catalogue.Catalogue;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads the fields of a form, an address or a script's call, and makes an {@link Order} of them. */
final class Request {
    /** Says that the subject is uploaded tables, though {@code site} is given to choose among them. */
    static final String UPLOADED = "uploaded";

    /** A run whose files are to be used again, for each field in which no others were chosen. */
    static final String FILES_OF = "files-of";

    static final String FOLLOW = "follow";

    final Analysis analysis;
    final Subject subject;

    private final Runs runs;
    private final Map<String, String> fields;

    Request(Runs runs, Map<String, String> fields) {
        this.runs = runs;
        this.fields = fields;
        analysis = Catalogue.named(fields.getOrDefault("model", ""));
        subject = fields.containsKey(UPLOADED)
                ? Subject.TABLES
                : runs.journal.read(records -> Subject.chosen(records, analysis, fields));
    }

    Map<String, String> options() {
        Map<String, String> options = new TreeMap<>(fields);
        options.keySet().removeAll(Set.of("model", UPLOADED, FILES_OF, FOLLOW));
        options.keySet().removeAll(subject.fields().keySet());
        return options;
    }

    /** Stores the uploads, once the rest has been found sound. */
    Order order(Map<String, List<UploadedFile>> uploads) {
        Order bare = Order.of(analysis, subject, options(), List.of());
        Map<String, UploadedFile> chosen = new LinkedHashMap<>();
        List<Upload> files = new ArrayList<>();
        uploads.forEach((field, several) -> several.stream()
                .filter(file -> !file.filename().isEmpty())
                .forEach(file -> {
                    Upload named = new Upload(field, Upload.safe(file.filename()), "", file.size());
                    if (chosen.put(Text.key(named.path()), file) != null) {
                        throw new BadInputException("Two of the files are called " + named.name() + ". Rename one.");
                    }
                    files.add(named);
                }));
        Set<String> replaced = files.stream().map(Upload::field).collect(Collectors.toSet());
        earlier().stream().filter(file -> !replaced.contains(file.field())).forEach(files::add);
        check(bare, files);
        return new Order(
                analysis,
                subject,
                bare.options(),
                files.stream()
                        .map(file -> file.sha256().isEmpty()
                                ? new Upload(
                                        file.field(),
                                        file.name(),
                                        runs.files.put(requireNonNull(chosen.get(Text.key(file.path())))::content),
                                        file.bytes())
                                : file)
                        .toList());
    }

    List<Upload> earlier() {
        return runs.find(fields.getOrDefault(FILES_OF, ""))
                .map(run -> run.order().files())
                .orElse(List.of());
    }

    /** Unless told, it stays as it was. At first, a season is followed and a study is not. */
    boolean followed(Order order) {
        String given = fields.get(FOLLOW);
        return subject.stored()
                && (given == null
                        ? runs.store.topics().getOrDefault(order.topic(), subject.sort() == Subject.Sort.SEASON)
                        : !FormValues.checked(Option.tick(FOLLOW, FOLLOW), given)
                                .isEmpty());
    }

    private void check(Order order, List<Upload> files) {
        Map<String, Long> counts = files.stream().collect(Collectors.groupingBy(Upload::field, Collectors.counting()));
        counts.forEach((field, count) -> {
            boolean table = field.equals(Upload.TABLES)
                    || (field.equals(Upload.DOWNLOADS)
                            && analysis.input().tables().downloads());
            if (table
                    ? subject.stored()
                    : analysis.fields(subject.stored()).stream()
                            .noneMatch(option -> option.kind() == Option.Kind.FILE
                                    && option.name().equals(field))) {
                throw new BadInputException(analysis.label() + " takes no file called \"" + field + "\" here.");
            }
            if (count > 1 && !(table && analysis.input().tables().several())) {
                throw new BadInputException(analysis.label() + " takes one file there, and " + count + " were chosen.");
            }
            if (order.options().containsKey(field)) {
                throw new BadInputException(
                        "Choose either “" + order.option(field).label() + "” or a file of your own.");
            }
        });
        boolean needsTable = analysis.input().tables() != Input.Tables.OPTIONAL;
        if (!subject.stored()
                && !counts.containsKey(Upload.TABLES)
                && (needsTable || order.options().isEmpty())) {
            throw new BadInputException(
                    needsTable
                            ? "Choose a file first"
                                    + (fields.containsKey(UPLOADED) ? "." : ", or give a site or study.")
                            : "Fill in the numbers, or choose a file.");
        }
    }
}
