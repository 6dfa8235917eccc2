package riffle.fieldbook.form;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;

/** A hatchery's release above a site. {@code group} is null for a new one. */
public record HatcheryForm(Entry<Site> site, @Nullable HatcheryRelease group) implements Form {
    @Override
    public List<Field> fields() {
        Optional<HatcheryRelease> now = Optional.ofNullable(group);
        Fish fish = now.map(held -> Fish.of(held.species(), null, null)).orElse(FishFields.usual(site.body()));
        return List.of(
                Field.wholeNumber(
                        "released",
                        "Fish released",
                        now.map(HatcheryRelease::released).orElse(null)),
                Field.wholeNumber(
                        "clipped",
                        "Of which adipose-clipped",
                        now.map(HatcheryRelease::clipped).orElse(null)),
                new FishFields(site.body(), fish, List.of()).species(),
                Field.date("start", "First day", now.map(HatcheryRelease::start).orElse(null)),
                Field.date("end", "Last day", now.map(HatcheryRelease::end).orElse(null))
                        .hinted("Only for a volitional release."),
                Field.text(
                        "place", "Released at", now.map(HatcheryRelease::place).orElse(null)),
                Field.decimal(
                        "km_above_trap",
                        "Kilometres above the trap",
                        now.map(HatcheryRelease::kmAboveTrap).orElse(null)),
                Field.wholeNumber(
                                "tagged",
                                "With a coded wire tag",
                                now.map(HatcheryRelease::tagged).orElse(null))
                        .underMore(),
                Field.text("note", "Note", now.map(HatcheryRelease::note).orElse(null))
                        .underMore());
    }

    @Override
    public HatcheryRelease read(Answers answers, Pen pen) {
        LocalDate start = answers.date("start");
        return new HatcheryRelease(
                site.id(),
                answers.text("place"),
                start,
                answers.text("end").isEmpty() ? start : answers.date("end"),
                answers.text("species"),
                answers.wholeNumber("released"),
                requireNonNullElse(answers.optionalWholeNumber("clipped"), 0),
                requireNonNullElse(answers.optionalWholeNumber("tagged"), 0),
                answers.decimal("km_above_trap"),
                answers.text("note"));
    }
}
