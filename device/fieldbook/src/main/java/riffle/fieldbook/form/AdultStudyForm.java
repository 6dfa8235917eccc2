package riffle.fieldbook.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.TagStudy;

/** An adult study's name, species and time zone. {@code study} is null for a new one. */
public record AdultStudyForm(@Nullable AdultStudy study) implements Form {
    private static final List<AdultSetting> SEASON = List.of(AdultSetting.SEASON_START, AdultSetting.SEASON_DAYS);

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
        if (study == null) {
            SEASON.forEach(setting ->
                    fields.add(fields.size() - 1, Field.text(Text.code(setting), setting.meaning, setting.usual)));
        }
        return fields;
    }

    /** The settings of a new study's season, where they are not the usual ones. */
    public static List<AdultRow> season(Answers answers, RecordId study) {
        Map<AdultSetting, String> given = SEASON.stream()
                .filter(setting -> !answers.text(Text.code(setting)).equals(setting.usual))
                .collect(Collectors.toMap(setting -> setting, setting -> answers.text(Text.code(setting))));
        return new AdultSettings(given)
                .given().entrySet().stream()
                        .map(each -> new AdultRow(
                                study,
                                AdultTable.SETTINGS,
                                Map.of("name", Text.code(each.getKey()), "value", each.getValue())))
                        .toList();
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
