package riffle.fieldbook.form;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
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
        refuseTaken(
                answers,
                study == null ? null : study.name(),
                pen.records().tagStudies().stream().map(other -> other.body().name()));
        return new TagStudy(answers.text("name"), zone(answers), answers.text("note"));
    }

    /** {@code own} is the name that the study has now. */
    static void refuseTaken(Answers answers, @Nullable String own, Stream<String> held) {
        String name = Text.key(answers.text("name"));
        if ((own == null || !Text.key(own).equals(name)) && held.map(Text::key).anyMatch(name::equals)) {
            throw new BadInputException("There is already a study of that name.");
        }
    }

    static ZoneId zone(Answers answers) {
        try {
            return ZoneId.of(answers.text("zone"));
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "\"" + answers.text("zone") + "\" is not a time zone. Give one such as America/Vancouver.");
        }
    }
}
