package riffle.analyses.smolts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Arguments;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
import riffle.analyses.RunContext;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.estimates.season.SiteSeasons;
import riffle.files.table.Given;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;

/** The options that pick a season out of records. Each may be left out where the records leave no doubt. */
public final class StoredSeason {
    private final Option<String> study;
    private final Option<String> site;
    private final Option<String> species;
    private final Option<Integer> season;
    private final Option<String> lifeStage;

    /** A form for stored records is opened on its season, so it does not offer these. */
    public StoredSeason(OptionList options) {
        this(options, Trait.COMMAND_ONLY);
    }

    StoredSeason(OptionList options, Trait offered) {
        study = options.add(Option.text("study", "NAME", "Study", "Where two studies have a site of one name.")
                .with(Trait.COMMAND_ONLY));
        site = options.add(Option.text("site", "NAME", "Site", "Usually the only one that is not a fence.")
                .with(offered, Trait.DISTINGUISHES));
        species = options.add(Option.text("species", "NAME", "Species", "Usually the most caught of those marked.")
                .with(offered, Trait.MAIN, Trait.DISTINGUISHES));
        season = options.add(Option.integer("season", "YEAR", "Year in which the season ends", "Usually the latest.")
                .with(offered, Trait.DISTINGUISHES));
        lifeStage = options.add(Option.text("life-stage", "STAGE", "Life stage", "")
                .choices(
                        "The stage that was marked",
                        Stream.of(LifeStage.values())
                                .flatMap(stage -> Stream.of(Text.code(stage), Text.capitalised(Text.words(stage))))
                                .toArray(String[]::new))
                .with(Trait.WITH_RECORDS, Trait.DISTINGUISHES));
    }

    public boolean chosenIn(Arguments given) {
        return given.has(study, site, species, season, lifeStage);
    }

    /** Empty where no folder of records was given. */
    public Optional<Season> read(Arguments given, RunContext context) {
        given.refuseIf(
                given.data().isEmpty() && chosenIn(given),
                "--study, --site, --species, --season and --life-stage choose among stored records, so they need --data.");
        return given.data().map(data -> context.read(data, records -> among(records, given)));
    }

    public Season among(TrapRecords records, Arguments given) {
        SeasonQuery query = SeasonQuery.parse(
                given.orNull(species), given.find(season).map(Object::toString).orElse(null), given.orNull(lifeStage));
        Entry<Site> place = site(records.layout(), given);
        SiteSeasons seasons = new SiteSeasons(records, place);
        List<SeasonKey> available = seasons.available();
        return seasons.season(
                records,
                query.among(available)
                        .orElseThrow(() -> new BadInputException(place.body().name()
                                + " has no records of that species and season. It has: "
                                + listed(available.stream().map(key -> key.species() + " " + key.year())))));
    }

    /** For tables that name no study, site or species of their own. */
    Given naming(Arguments given) {
        return given.spelling()
                .with(Given.Key.STUDY, given.find(study).orElse(""))
                .with(Given.Key.SITE, given.find(site).orElse(""))
                .with(Given.Key.SPECIES, given.find(species).orElse(""));
    }

    private Entry<Site> site(Layout layout, Arguments given) {
        String studyName = given.orNull(study);
        String siteName = given.orNull(site);
        List<Entry<Site>> matching = layout.sites().stream()
                .filter(each ->
                        studyName == null || Text.key(studyName).equals(Text.key(layout.studyName(each.body()))))
                .filter(each -> siteName == null
                        ? (!layout.fenced(each.id()) || layout.sites().size() == 1)
                        : (Text.key(siteName).equals(Text.key(each.body().name()))
                                || siteName.equals(each.id().toString())))
                .toList();
        if (matching.size() != 1) {
            throw new BadInputException("Choose one site with --site, by name or id. "
                    + given.data().map(data -> data + " holds: ").orElse("The tables hold: ")
                    + listed(layout.sites().stream()
                            .map(each -> "\"" + each.body().name() + "\" (" + layout.studyName(each.body()) + ", "
                                    + each.id() + ")")));
        }
        return matching.get(0);
    }

    private static String listed(Stream<String> names) {
        String list = names.collect(Collectors.joining(", "));
        return (list.isEmpty() ? "none yet" : list) + ".";
    }
}
