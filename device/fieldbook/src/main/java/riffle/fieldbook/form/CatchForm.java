package riffle.fieldbook.form;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Visit;

/** A count, a measured fish or a recapture. */
public final class CatchForm implements Form {
    private static final int VISITS_OFFERED = 30;

    private final RecordId visit;
    private final @Nullable Catch caught;
    private final FishFields fish;
    private final List<Field.Choice> visits;

    public CatchForm(Records records, RecordId visit, Entry<Site> site, @Nullable Catch caught) {
        this.visit = visit;
        this.caught = caught;
        Layout layout = records.layout();
        Stream<Entry<Visit>> others = records.find(visit, Visit.class).filter(found -> caught != null).stream()
                .flatMap(found -> records.latest(found.body().trap(), Visit.class, VISITS_OFFERED).stream())
                .filter(other -> !other.withdrawn());
        this.visits = Field.including(
                visit,
                others.map(other -> new Field.Choice(
                        other.id().toString(),
                        Field.time("", "", Visit.began(other), site.body().zone())
                                .shown())));
        this.fish = new FishFields(
                site.body(),
                caught == null ? FishFields.usual(site.body()) : caught.fish(),
                records.releases().stream()
                        .map(Entry::body)
                        .filter(release -> layout.tests(release, site))
                        .toList());
    }

    @Override
    public List<Field> fields() {
        Optional<Catch> now = Optional.ofNullable(caught);
        List<Field> fields = new ArrayList<>(List.of(
                Field.wholeNumber("count", "Count", now.map(Catch::count).orElse(null))
                        .hinted("Include any dead. Leave empty for one measured fish."),
                fish.species(),
                fish.mark().hinted("Only for recaptures."),
                Field.wholeNumber("dead", "Of which dead", now.map(Catch::dead).orElse(null)),
                Field.decimal(
                        "fork_length_mm",
                        "Fork length (mm)",
                        now.map(Catch::forkLengthMm).orElse(null)),
                Field.yesNo(
                                "plus_count",
                                "Plus count: the fish left after a sample was measured",
                                now.map(Catch::plusCount).orElse(false))
                        .underMore(),
                Field.decimal("weight_g", "Weight (g)", now.map(Catch::weightG).orElse(null))
                        .underMore()));
        fields.addAll(fish.details());
        fields.add(Field.yesNo(
                        "upstream", "Passing upstream", now.map(Catch::upstream).orElse(false))
                .underMore());
        fields.add(Field.text("note", "Note", now.map(Catch::note).orElse(null)).underMore());
        if (caught != null) {
            fields.add(Field.choice("visit_id", "Counted at the visit of", visit, visits)
                    .underMore());
        }
        return fields;
    }

    @Override
    public Catch read(Answers answers, Pen pen) {
        Double length = answers.decimal("fork_length_mm");
        Double weight = answers.decimal("weight_g");
        boolean oneMeasured = answers.text("count").isEmpty() && (length != null || weight != null);
        Catch read = Catch.of(
                        caught == null ? visit : RecordId.parse(answers.choice("visit_id")),
                        fish.read(answers),
                        oneMeasured ? 1 : answers.wholeNumber("count"))
                .dead(requireNonNullElse(answers.optionalWholeNumber("dead"), 0))
                .plusCount(answers.yes("plus_count"))
                .forkLengthMm(length)
                .weightG(weight)
                .upstream(answers.yes("upstream"))
                .note(answers.text("note"))
                .build();
        LikelyLength likely = LikelyLength.of(read.fish());
        answers.query(
                length != null && !likely.holds(length) && (caught == null || !length.equals(caught.forkLengthMm())),
                answers.text("fork_length_mm") + " mm is outside the " + likely.least() + " to " + likely.most()
                        + " mm usual for such a fish. Is it right?");
        return read;
    }
}
