package riffle.fieldbook.form;

import java.time.Month;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.form.Field.Choice;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;

/** A site, and the study it joins or begins. */
public final class SiteForm implements Form {
    static final List<String> COMMON_SPECIES =
            List.of("coho", "chinook", "steelhead", "chum", "sockeye", "pink", "cutthroat trout", "atlantic salmon");

    private final Layout layout;
    private final @Nullable Site site;
    private final String study;

    /** For a new site. It starts with the study given or, failing that, the only one known. */
    public SiteForm(Layout layout, String study) {
        this.layout = layout;
        this.site = null;
        this.study = (study.isEmpty() && studyNames().count() == 1)
                ? studyNames().findFirst().orElseThrow()
                : study;
    }

    SiteForm(Layout layout, Site site) {
        this.layout = layout;
        this.site = site;
        this.study = layout.studyName(site);
    }

    @Override
    public List<Field> fields() {
        Optional<Site> now = Optional.ofNullable(site);
        ZoneId zone = now.map(Site::zone).orElseGet(ZoneId::systemDefault);
        return List.of(
                Field.suggested("study", "Study", study, studyNames())
                        .hinted("Use the same name at every station whose marks and counts go together."),
                Field.text("site", "Site", now.map(Site::name).orElse(null)),
                Field.several(
                        "species",
                        "Species to tally",
                        now.map(Site::species).orElse(List.of()),
                        COMMON_SPECIES.stream()
                                .map(name -> new Choice(name, Text.capitalised(name)))
                                .toList()),
                Field.choice(
                        "life_stage",
                        "Life stage tallied",
                        site == null ? LifeStage.SMOLT : site.lifeStage(),
                        Field.choices("Not recorded", LifeStage.values())),
                Field.yesNo(
                        "tributary",
                        "On a tributary or side channel above the study's main trap",
                        now.map(Site::tributary).orElse(false)),
                Field.choice("zone", "Time zone", zone.getId(), zones(zone)),
                Field.choice(
                                "flows_to",
                                "If on a tributary, its fish go on to",
                                now.map(Site::flowsTo).orElse(null),
                                sites(
                                        layout,
                                        layout.sites(),
                                        "Every main-stem site of the study",
                                        now.map(Site::flowsTo).orElse(null)))
                        .underMore(),
                Field.wholeNumber(
                                "day_start_hour",
                                "Hour a trap day begins",
                                now.map(Site::dayStartHour).orElse(0))
                        .hinted("0 is midnight.")
                        .underMore(),
                Field.choice(
                                "season_start_month",
                                "Month a season begins",
                                now.map(Site::seasonStartMonth).orElse(1),
                                months())
                        .hinted("Choose an autumn month if you fish through New Year.")
                        .underMore(),
                Field.wholeNumber(
                                "target_precision",
                                "Precision wanted for the season's total (± %)",
                                now.map(Site::targetPrecisionPercent).orElse(Site.USUAL_PRECISION_PERCENT))
                        .hinted("Sets how many fish you are asked to mark.")
                        .underMore(),
                Field.yesNo(
                                "us_units",
                                "Enter flow, Secchi depth and debris in ft³/s, feet and gallons",
                                now.map(Site::usUnits).orElse(false))
                        .underMore(),
                Field.decimal("latitude", "Latitude", now.map(Site::latitude).orElse(null))
                        .signed()
                        .underMore(),
                Field.decimal("longitude", "Longitude", now.map(Site::longitude).orElse(null))
                        .signed()
                        .hinted("West is negative. The position gives dawn and dusk.")
                        .underMore(),
                Field.decimal(
                                "habitat_km",
                                "Length of channel above it (km)",
                                now.map(Site::habitat).map(Habitat::km).orElse(null))
                        .hinted("For smolts per km.")
                        .underMore(),
                Field.decimal(
                                "habitat_m2",
                                "Area of channel above it (m²)",
                                now.map(Site::habitat)
                                        .map(Habitat::squareMetres)
                                        .orElse(null))
                        .underMore());
    }

    @Override
    public Site read(Answers answers, Pen pen) {
        Site read = new Site(
                studyNamed(answers.text("study"), pen),
                answers.text("site"),
                ZoneId.of(answers.choice("zone")),
                answers.wholeNumber("day_start_hour"),
                Integer.parseInt(answers.choice("season_start_month")),
                answers.decimal("latitude"),
                answers.decimal("longitude"),
                answers.yes("tributary"),
                answers.optionalRecord("flows_to"),
                answers.several("species"),
                answers.optionalChoice("life_stage", LifeStage.class),
                answers.wholeNumber("target_precision"),
                answers.yes("us_units"),
                Habitat.of(answers.decimal("habitat_km"), answers.decimal("habitat_m2")));
        if (read.species().isEmpty()) {
            throw new BadInputException("Choose at least one species to tally.");
        }
        boolean renamed = site == null || !Text.key(site.name()).equals(Text.key(read.name()));
        if (renamed
                && layout.sitesWith(read).stream()
                        .anyMatch(other -> Text.key(other.body().name()).equals(Text.key(read.name())))) {
            throw new BadInputException("This study already has a site called " + read.name()
                    + ". Open it under Sites, or choose another name.");
        }
        return read;
    }

    /** Sites to choose among, with the one now chosen even if it has not arrived here. */
    static List<Choice> sites(Layout layout, List<Entry<Site>> sites, String blank, @Nullable RecordId chosen) {
        List<Choice> choices = new ArrayList<>(List.of(new Choice("", blank)));
        sites.forEach(
                each -> choices.add(new Choice(each.id().toString(), each.body().name())));
        if (chosen != null && sites.stream().noneMatch(each -> each.id().equals(chosen))) {
            choices.add(new Choice(
                    chosen.toString(),
                    layout.site(chosen).map(each -> each.body().name()).orElse("A site not held here")));
        }
        return choices;
    }

    private RecordId studyNamed(String name, Pen pen) {
        if (site != null && Text.key(name).equals(Text.key(study))) {
            return site.study();
        }
        return layout.studies().stream()
                .filter(known -> Text.key(known.body().name()).equals(Text.key(name)))
                .map(Entry::id)
                .findFirst()
                .orElseGet(() -> site == null
                        ? pen.addFor(name, new Study(name, null))
                        : pen.addBeside(site.study(), new Study(name, null)));
    }

    private Stream<String> studyNames() {
        return layout.sites().stream()
                .flatMap(each -> layout.studyOf(each.body()).stream())
                .map(Study::name)
                .distinct();
    }

    private static List<Choice> zones(ZoneId current) {
        return Stream.concat(
                        ZoneId.getAvailableZoneIds().stream()
                                .filter(id -> id.contains("/") && !id.startsWith("SystemV")),
                        Stream.of("UTC", current.getId()))
                .distinct()
                .sorted()
                .map(id -> new Choice(id, id.replace('_', ' ')))
                .toList();
    }

    private static List<Choice> months() {
        return Arrays.stream(Month.values())
                .map(month -> new Choice(
                        Integer.toString(month.getValue()), month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)))
                .toList();
    }
}
