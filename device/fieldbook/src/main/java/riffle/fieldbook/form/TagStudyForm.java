package riffle.fieldbook.form;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.TagStudy;

/** A telemetry study's name and time zone. {@code study} is null for a new one. */
public record TagStudyForm(@Nullable TagStudy study) implements Form {
    @Override
    public List<Field> fields() {
        return List.of(
                Field.text("name", "Name", study == null ? null : study.name())
                        .hinted(
                                "Stations enrolled with this as their study get its set-up. Renaming it later does not change which do."),
                Field.suggested(
                        "zone",
                        "Time zone of its pages",
                        (study == null ? ZoneId.systemDefault() : study.zone()).getId(),
                        ZoneId.getAvailableZoneIds().stream().sorted()),
                Field.text("note", "Note for its reports", study == null ? null : study.note()));
    }

    @Override
    public TagStudy read(Answers answers, Pen pen) {
        String name = Text.key(answers.text("name"));
        if ((study == null || !Text.key(study.name()).equals(name))
                && pen.records().tagStudies().stream()
                        .anyMatch(other -> Text.key(other.body().name()).equals(name))) {
            throw new BadInputException("There is already a study of that name.");
        }
        try {
            return new TagStudy(answers.text("name"), ZoneId.of(answers.text("zone")), answers.text("note"));
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "\"" + answers.text("zone") + "\" is not a time zone. Give one such as America/Vancouver.");
        }
    }
}
