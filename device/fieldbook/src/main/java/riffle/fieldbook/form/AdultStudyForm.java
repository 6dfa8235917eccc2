package riffle.fieldbook.form;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Pen;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.TagStudy;

/** An adult study's name, species and time zone. {@code study} is null for a new one. */
public record AdultStudyForm(@Nullable AdultStudy study) implements Form {
    @Override
    public List<Field> fields() {
        List<Field> fields = new ArrayList<>(
                new TagStudyForm(study == null ? null : new TagStudy(study.name(), study.zone(), study.note()))
                        .fields());
        fields.add(
                1,
                Field.suggested(
                        "species",
                        "Species to estimate",
                        study == null ? "steelhead" : study.species(),
                        Stream.of("steelhead", "chinook", "coho", "chum", "sockeye", "bull trout")));
        return fields;
    }

    @Override
    public AdultStudy read(Answers answers, Pen pen) {
        TagStudyForm.refuseTaken(
                answers,
                study == null ? null : study.name(),
                pen.records().adultStudies().stream().map(other -> other.body().name()));
        return new AdultStudy(
                answers.text("name"), answers.text("species"), TagStudyForm.zone(answers), answers.text("note"));
    }
}
