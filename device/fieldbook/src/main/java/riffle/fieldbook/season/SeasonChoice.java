package riffle.fieldbook.season;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.season.FigureOptions;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.season.SiteSeasons;
import riffle.estimates.trap.Pooling;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Site;

/**
 * The season that an address asks for, and the others on offer.
 *
 * @param asked the parameters of the address that choose a season or a view of it
 * @param position how many shared records were held
 */
record SeasonChoice(
        Entry<Site> site,
        List<SeasonKey> available,
        SeasonKey key,
        Season season,
        Map<String, String> asked,
        long position) {
    private static final List<String> PARAMETERS =
            List.of("species", "season", "life_stage", "run", "origin", "view", "pool", "backtest");

    private static final int MOST_OFFERED = 12;

    /** A part of the run that can be shown alone, by giving a parameter a value. */
    record Part(String name, String value, String label, boolean chosen) {}

    static Map<String, String> asked(Context request) {
        Map<String, String> asked = new LinkedHashMap<>();
        PARAMETERS.forEach(name -> Optional.ofNullable(request.queryParam(name))
                .filter(value -> !value.isBlank())
                .ifPresent(value -> asked.put(name, value)));
        return asked;
    }

    static SeasonChoice of(Records records, Entry<Site> site, Map<String, String> asked, Instant now) {
        Site place = site.body();
        SiteSeasons seasons = new SiteSeasons(records, site);
        List<SeasonKey> available = seasons.available();
        SeasonQuery query = SeasonQuery.parse(asked.get("species"), asked.get("season"), asked.get("life_stage"));
        SeasonKey key = query.among(available)
                .orElseGet(() -> new SeasonKey(
                        site.id(),
                        requireNonNullElse(
                                query.species(),
                                place.species().stream().findFirst().orElse("fish")),
                        requireNonNullElse(query.year(), place.season(place.trapDay(now))),
                        query.lifeStage()));
        return new SeasonChoice(site, available, key, seasons.season(records, key), asked, records.position());
    }

    SeasonReport report() {
        return new SeasonReport(
                season,
                PassageSettings.DEFAULT,
                FigureOptions.parse(asked.get("run"), asked.get("origin"), null, asked.containsKey("backtest")));
    }

    Pooling pooling() {
        return Pooling.parse(asked.getOrDefault("pool", ""));
    }

    /** Whether the stratified estimate was asked for, in place of the season's figure. */
    boolean strata() {
        return asked.containsKey("pool") || "strata".equals(asked.get("view"));
    }

    /** Whether it asks for nothing that the companion's queue leaves out of the report that it keeps current. */
    boolean usual() {
        return Stream.of("run", "origin", "backtest").noneMatch(asked::containsKey);
    }

    /** With many to choose from, only the seasons of this species, and then the other species of this season. */
    List<SeasonKey> offered() {
        Stream<SeasonKey> sameSpecies =
                available.stream().filter(each -> each.species().equals(key.species()));
        return available.size() <= MOST_OFFERED
                ? available
                : Stream.concat(sameSpecies, available.stream().filter(each -> each.year() == key.year()))
                        .distinct()
                        .toList();
    }

    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        if (!strata()) {
            season.runs().forEach(run -> parts.add(part("run", run, run + " run")));
            season.origins().forEach(origin -> parts.add(part("origin", Text.code(origin), Text.words(origin))));
        }
        season.lifeStages().forEach(stage -> parts.add(part("life_stage", Text.code(stage), Text.words(stage))));
        return parts;
    }

    String path(String page) {
        return pathWith(page);
    }

    /** The address of another season, with nothing else asked of it. */
    String pathOf(String page, SeasonKey other) {
        return "/sites/" + site.id() + "/" + page + "?species=" + URLEncoder.encode(other.species(), UTF_8) + "&season="
                + other.year();
    }

    /** This season's address, with some parameters changed. They are names and values in turn, and a blank value removes one. */
    String pathWith(String page, String... changes) {
        Map<String, String> others = new LinkedHashMap<>(asked);
        others.keySet().removeAll(List.of("species", "season"));
        for (int i = 0; i < changes.length; i += 2) {
            others.put(changes[i], changes[i + 1]);
        }
        return pathOf(page, key) + query(others);
    }

    /** The poll repeats what was asked and not what was chosen, so a page opened early follows the season as it begins. */
    String poll() {
        return "/sites/" + site.id() + "/season/live?seen=" + position + query(asked);
    }

    private Part part(String name, String value, String label) {
        return new Part(name, value, Text.capitalised(label), value.equals(asked.get(name)));
    }

    private static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(each -> "&" + each.getKey() + "=" + URLEncoder.encode(each.getValue(), UTF_8))
                .collect(Collectors.joining());
    }
}
