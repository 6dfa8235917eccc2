package riffle.companion.office;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.season.SiteSeasons;
import riffle.estimates.trap.Lengths;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.Pages;
import riffle.models.sampling.Progress;
import riffle.models.season.HeavyEstimates;
import riffle.models.trap.Bootstrap;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.Replica;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.record.Entry;
import riffle.protocol.station.Alarm;
import riffle.protocol.sync.Bundle;
import riffle.protocol.sync.Peer;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;

/** The companion's part of its pages: every site's latest season, the stations, and exports. */
record CompanionHost(Path folder, Journal journal, Enrolments enrolments, Contacts contacts, SyncService sync)
        implements Host {
    record SiteRow(Entry<Site> site, String study, Optional<Result> result) {}

    record StationRow(String name, String study, String state, String lastHeard, long records, List<String> alarms) {}

    /** A station not heard for this long is overdue. */
    private static final Duration OVERDUE = Duration.ofHours(24);

    private static final Templates TEMPLATES = new Templates("riffle.companion");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm z", Locale.ENGLISH);

    @Override
    public String name() {
        return Peer.COMPANION.name();
    }

    @Override
    public List<Link> links() {
        return List.of(
                new Link("Seasons", "/"),
                new Link("Telemetry", "/studies"),
                new Link("Adults", "/adults"),
                new Link("Stations", "/stations"),
                new Link("Import", "/import"),
                new Link("Export", "/export"));
    }

    @Override
    public Status status() {
        Stream<String> atStations =
                stationRows().stream().flatMap(row -> row.alarms().stream().map(alarm -> row.name() + ": " + alarm));
        return new Status(
                "",
                Stream.concat(
                                sync.linkProblem().map(cause -> "Stations cannot sync: " + cause + ".").stream(),
                                atStations)
                        .toList(),
                "/stations",
                Clock.EXACT);
    }

    @Override
    public boolean inTouch(String station) {
        return contacts.inTouch(station);
    }

    @Override
    public Optional<String> studyForNewSites() {
        return Optional.empty();
    }

    @Override
    public void analyse(Stratified fit, Result.Builder result) {
        new Bootstrap(Bootstrap.DEFAULT_DRAWS, Bootstrap.DEFAULT_SEED).addTo(fit, result);
    }

    @Override
    public Result overview(Season season, Lengths lengths) {
        return HeavyEstimates.report(season, PassageSettings.DEFAULT, lengths, Progress.NONE);
    }

    @Override
    public Optional<Path> office() {
        return Optional.of(folder);
    }

    @Override
    public void route(RoutesConfig routes, Pages pages) {
        routes.get(
                "/",
                request -> pages.show(
                        request,
                        "Seasons",
                        TEMPLATES.render("office/seasons", Map.of("rows", journal.read(CompanionHost::siteRows)))));
        routes.get(
                "/stations",
                request -> pages.show(
                        request,
                        "Stations",
                        TEMPLATES.render(
                                "office/stations", Map.of("rows", stationRows(), "linkProblem", sync.linkProblem()))));
        routes.post("/bundle", request -> loadBundle(request, pages));
        ExportPages.route(routes, pages, TEMPLATES, folder);
        new SurvivalPages(journal, folder).route(routes, pages, TEMPLATES);
        new EscapementPages(journal).route(routes, pages, TEMPLATES);
    }

    /** The receipt rides in the page, so nothing need be kept here until it is fetched. */
    private void loadBundle(Context request, Pages pages) throws IOException {
        try (InputStream file = Pages.upload(request)) {
            Bundle.Loaded loaded = enrolments.load(journal, file);
            ByteArrayOutputStream receipt = new ByteArrayOutputStream();
            enrolments.answer(journal, loaded, receipt);
            pages.show(
                    request,
                    "Bundle loaded",
                    TEMPLATES.render(
                            "office/bundle",
                            Map.of(
                                    "loaded",
                                    loaded,
                                    "receipt",
                                    Base64.getEncoder().encodeToString(receipt.toByteArray()))));
        }
    }

    private static List<SiteRow> siteRows(Records records) {
        Layout layout = records.layout();
        return layout.sites().stream()
                .map(site -> new SiteRow(site, layout.studyName(site.body()), latest(records, site)))
                .sorted(Comparator.comparing(SiteRow::study)
                        .thenComparing(row -> row.site().body().tributary()))
                .toList();
    }

    private static Optional<Result> latest(Records records, Entry<Site> site) {
        SiteSeasons seasons = new SiteSeasons(records, site);
        return seasons.available().stream()
                .findFirst()
                .map(key -> seasons.season(records, key))
                .map(season -> new SeasonReport(season, PassageSettings.DEFAULT)
                        .atTheRiver(Pooling.NONE, (fit, result) -> {}));
    }

    /** Those enrolled, and any known only from their bundles. */
    private List<StationRow> stationRows() {
        Map<String, Long> records = journal.replica().holdings().stream()
                .collect(Collectors.groupingBy(
                        holding -> holding.stream().writer(),
                        TreeMap::new,
                        Collectors.summingLong(Replica.Holding::held)));
        records.remove(name());
        List<Entry<Alarm>> raised = journal.read(Records::alarms);
        List<StationRow> rows = new ArrayList<>();
        for (Enrolments.Enrolment station : enrolments.all()) {
            Optional<Instant> heard = contacts.lastHeard(station);
            List<String> alarms = new ArrayList<>(alarms(raised, station.name()));
            if (heard.filter(time -> time.plus(OVERDUE).isBefore(journal.now())).isPresent()) {
                alarms.add("Sync overdue: not heard for over " + OVERDUE.toHours()
                        + " hours, so its other alarms may be out of date.");
            }
            String state = contacts.inTouch(station.name())
                    ? "Connected"
                    : heard.isPresent() ? "Offline" : "Not yet connected";
            rows.add(new StationRow(
                    station.name(),
                    station.study(),
                    state,
                    heard.map(CompanionHost::time).orElse("never"),
                    requireNonNullElse(records.remove(station.name()), 0L),
                    alarms));
        }
        records.forEach((station, held) ->
                rows.add(new StationRow(station, "", "Not enrolled", "–", held, alarms(raised, station))));
        return rows;
    }

    private static List<String> alarms(List<Entry<Alarm>> raised, String station) {
        return raised.stream()
                .filter(alarm -> alarm.body().station().equals(station))
                .sorted(Comparator.comparing(alarm -> alarm.body().cause()))
                .map(alarm -> alarm.body().text() + " (raised " + time(alarm.entered()) + ")")
                .toList();
    }

    private static String time(Instant time) {
        return TIME.format(time.atZone(ZoneId.systemDefault()));
    }
}
