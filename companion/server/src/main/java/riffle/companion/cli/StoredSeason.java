package riffle.companion.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.estimates.season.SiteSeasons;
import riffle.files.table.Given;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;

/** The options that pick a season out of stored records. Each may be left out where the records leave no doubt. */
final class StoredSeason {
    @Option(names = "--data", paramLabel = "DIR", description = "A station's or companion's folder.")
    private @Nullable Path data;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description = "With --data, where two studies have a site of one name.")
    private @Nullable String study;

    @Option(
            names = "--site",
            paramLabel = "NAME",
            description = "With --data. Default: the only site that is not a fence.")
    private @Nullable String site;

    @Option(
            names = "--species",
            paramLabel = "NAME",
            description = "With --data. Default: the most caught of those marked.")
    private @Nullable String species;

    @Option(
            names = "--season",
            paramLabel = "YEAR",
            description = "With --data: the year the season ends. Default: the latest.")
    private @Nullable String season;

    @Option(
            names = "--life-stage",
            paramLabel = "STAGE",
            description = "With --data. Default: the stage that was marked.")
    private @Nullable String lifeStage;

    /** The folder, for a command that reads more of it than a season. */
    Path data() {
        if (data == null) {
            throw new BadInputException("Give --data with a station's or companion's folder.");
        }
        return data;
    }

    boolean chooses() {
        return Stream.of(study, site, species, season, lifeStage).anyMatch(Objects::nonNull);
    }

    /** Empty where --data was not given. */
    Optional<Season> read() {
        if (data == null) {
            if (chooses()) {
                throw new BadInputException(
                        "--study, --site, --species, --season and --life-stage choose among stored records, so they need --data.");
            }
            return Optional.empty();
        }
        return Optional.of(QueuedRun.read(data, this::among));
    }

    boolean given() {
        return data != null;
    }

    /** For tables that name no study, site or species of their own. */
    Map<Given.Key, String> names() {
        return Map.of(
                Given.Key.STUDY,
                requireNonNullElse(study, ""),
                Given.Key.SITE,
                requireNonNullElse(site, ""),
                Given.Key.SPECIES,
                requireNonNullElse(species, ""));
    }

    Season among(TrapRecords records) {
        SeasonQuery query = SeasonQuery.parse(species, season, lifeStage);
        Entry<Site> place = site(records.layout());
        SiteSeasons seasons = new SiteSeasons(records, place);
        List<SeasonKey> available = seasons.available();
        return seasons.season(
                records,
                query.among(available)
                        .orElseThrow(() -> new BadInputException(place.body().name()
                                + " has no records of that species and season. It has: "
                                + listed(available.stream().map(key -> key.species() + " " + key.year())))));
    }

    private Entry<Site> site(Layout layout) {
        List<Entry<Site>> matching = layout.sites().stream()
                .filter(each -> study == null || Text.key(study).equals(Text.key(layout.studyName(each.body()))))
                .filter(each -> site == null
                        ? (!layout.fenced(each.id()) || layout.sites().size() == 1)
                        : (Text.key(site).equals(Text.key(each.body().name()))
                                || site.equals(each.id().toString())))
                .toList();
        if (matching.size() != 1) {
            throw new BadInputException("Choose one site with --site, by name or id. "
                    + (data == null ? "The tables hold: " : data + " holds: ")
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
