package riffle.fieldbook.form;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.form.Field.Choice;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;

/** A release of marked fish, with its holding test. */
public final class ReleaseForm implements Form {
    private static final List<Choice> SOURCES = List.of(
            new Choice("trap", "The trap being tested"),
            new Choice("upstream", "A fence or trap above it"),
            new Choice("hatchery", "A hatchery"));

    private final Layout layout;
    private final Entry<Site> site;
    private final @Nullable Release release;
    private final FishFields fish;

    public ReleaseForm(Records records, Entry<Site> site, @Nullable Release release) {
        this.layout = records.layout();
        this.site = site;
        this.release = release;
        this.fish = new FishFields(
                site.body(),
                release == null ? FishFields.usual(site.body()) : release.fish(),
                records.children(site.id(), Release.class).stream()
                        .map(Entry::body)
                        .toList());
    }

    @Override
    public List<Field> fields() {
        Optional<Release> now = Optional.ofNullable(release);
        boolean tributary = site.body().tributary();
        RecordId tested = now.map(Release::recaptureSite).orElse(null);
        List<Field> fields = new ArrayList<>(List.of(
                Field.wholeNumber(
                        "released",
                        "Marked fish released",
                        now.map(Release::released).orElse(null)),
                fish.mark().hinted("Such as upper caudal. A different mark from the last begins a new stratum."),
                fish.species(),
                Field.choice(
                        "source",
                        "The fish came from",
                        now.map(Release::source).orElse(tributary ? Release.Source.UPSTREAM : Release.Source.TRAP),
                        SOURCES),
                Field.wholeNumber(
                        "held",
                        "Others kept in a holding test",
                        now.map(Release::held).orElse(null)),
                Field.wholeNumber(
                                "held_died",
                                "Of which died",
                                now.map(Release::heldDied).orElse(null))
                        .hinted("Add these later by correcting the release."),
                Field.yesNo(
                        "new_stratum",
                        "Begin a new stratum, though the mark is the same",
                        now.map(Release::newStratum).orElse(false)),
                Field.time(
                                "time",
                                "Released at",
                                now.map(Release::time).orElse(null),
                                site.body().zone())
                        .hinted("Leave empty for the time of first entry.")
                        .underMore(),
                Field.choice(
                                "recapture_site",
                                "To be recaptured at",
                                tested,
                                SiteForm.sites(
                                        layout,
                                        layout.sitesWith(site.body()),
                                        tributary ? "The trap downstream" : "This site",
                                        tested))
                        .underMore()));
        fields.add(Field.text(
                        "fork_lengths_mm",
                        "Fork lengths of those measured (mm)",
                        now.map(Release::lengthsTyped).orElse(null))
                .hinted("With spaces between them.")
                .underMore());
        fields.addAll(fish.details());
        fields.add(
                Field.text("note", "Note", now.map(Release::note).orElse(null)).underMore());
        Field leftOut = Field.text(
                        "left_out",
                        "Leave this trial out, because",
                        now.map(Release::leftOut).orElse(null))
                .hinted("With a reason here, no estimate uses this trial. Leave it empty to use the trial.");
        fields.add(release == null ? leftOut.underMore() : leftOut);
        if (release != null) {
            fields.add(Field.choice(
                            "site_id",
                            "Released from",
                            site.id(),
                            Field.including(
                                    site.id(),
                                    layout.sitesWith(site.body()).stream()
                                            .map(each -> new Choice(
                                                    each.id().toString(),
                                                    each.body().name()))))
                    .underMore());
        }
        return fields;
    }

    @Override
    public Release read(Answers answers, Pen pen) {
        return new Release(
                release == null ? site.id() : RecordId.parse(answers.choice("site_id")),
                answers.optionalRecord("recapture_site"),
                answers.pastTime("time", site.body().zone(), pen.now()),
                fish.read(answers),
                answers.wholeNumber("released"),
                answers.choice("source", Release.Source.class),
                requireNonNullElse(answers.optionalWholeNumber("held"), 0),
                requireNonNullElse(answers.optionalWholeNumber("held_died"), 0),
                answers.yes("new_stratum"),
                answers.text("note"),
                release == null ? null : release.conditions(),
                Release.lengths(answers.text("fork_lengths_mm")),
                answers.text("left_out"));
    }
}
