package riffle.fieldbook.form;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpColumn;

/** What the forms for rows of telemetry and adult studies share. */
final class RowFields {
    private RowFields() {}

    static <T extends Body> Entry<T> study(Records records, RecordId id, Class<T> kind) {
        return records.find(id, kind)
                .orElseThrow(() -> new BadInputException(
                        "This entry's study has not arrived here yet. Try again after the next sync."));
    }

    static Field choice(SetUpColumn column, @Nullable String cell) {
        return Field.choice(
                column.key(),
                column.label(),
                cell,
                Stream.concat(
                                column.required() ? Stream.empty() : Stream.of(new Field.Choice("", "Not given")),
                                column.choices().stream().map(word -> new Field.Choice(word, Text.capitalised(word))))
                        .toList());
    }

    /** A number as a row holds it. */
    static String plain(Answers answers, String key) {
        return Format.plain(requireNonNull(answers.decimal(key)));
    }
}
