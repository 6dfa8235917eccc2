package riffle.companion.office;

import io.javalin.config.RoutesConfig;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import riffle.companion.access.AccessPages;
import riffle.companion.access.Gate;
import riffle.companion.access.Logins;
import riffle.companion.api.Api;
import riffle.companion.export.ExportPages;
import riffle.companion.fleet.BundleLoader;
import riffle.companion.fleet.Enrolments;
import riffle.companion.fleet.Fleet;
import riffle.companion.fleet.HeldPages;
import riffle.companion.fleet.StationPages;
import riffle.companion.fleet.Waiting;
import riffle.companion.runs.RunPages;
import riffle.companion.runs.Runs;
import riffle.companion.webhook.Webhook;
import riffle.companion.webhook.WebhookPages;
import riffle.estimates.result.Result;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.trap.Stratified;
import riffle.fieldbook.service.Monitoring;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.Pages;
import riffle.models.trap.Bootstrap;
import riffle.protocol.journal.Journal;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.sync.Peer;

/** The companion's part of its pages: every site's latest season, the stations, and exports. */
record CompanionHost(
        Companion.Setup setup,
        Journal journal,
        Enrolments enrolments,
        Logins logins,
        Fleet fleet,
        SeasonBoard seasons,
        SyncService sync,
        Runs runs,
        Optional<Webhook> webhook)
        implements Host {

    @Override
    public String name() {
        return Peer.COMPANION.name();
    }

    @Override
    public List<Link> links() {
        return List.of(
                new Link("Review", "/review"),
                new Link("Sites", "/sites"),
                new Link("Telemetry", "/studies"),
                new Link("Adults", "/adults"),
                new Link("Models", "/runs"),
                new Link("Stations", "/stations"),
                new Link("Import", "/import"),
                new Link("Export", "/export"));
    }

    @Override
    public Status status() {
        Stream<String> atStations = fleet.members().stream()
                .flatMap(member -> member.troubles().stream())
                .map(trouble -> trouble.station() + ": " + trouble.shown());
        return new Status("", Stream.concat(alarmsHere().stream(), atStations).toList(), "/stations", Clock.EXACT);
    }

    @Override
    public boolean inTouch(String station) {
        return fleet.inTouch(station);
    }

    @Override
    public Optional<String> studyForNewSites() {
        return Optional.of("");
    }

    @Override
    public void analyse(Stratified fit, Result.Builder result) {
        new Bootstrap(Bootstrap.DEFAULT_DRAWS, Bootstrap.DEFAULT_SEED).addTo(fit, result);
    }

    @Override
    public Optional<String> queuedOverview(SeasonKey season, String form) {
        return Optional.of(RunPages.latest(season, form));
    }

    @Override
    public Optional<Link> heldRecords() {
        Waiting waiting = Waiting.in(journal);
        return Optional.of(
                new Link(waiting.any() ? waiting.inWords() + " to decide" : "Nothing to decide", HeldPages.PATH));
    }

    @Override
    public Optional<Path> office() {
        return Optional.of(setup.data());
    }

    @Override
    public void route(RoutesConfig routes, Pages pages) {
        Path folder = setup.data();
        Gate gate = new Gate(logins, setup.reach());
        gate.route(routes);
        new AccessPages(logins, gate, pages).route(routes);
        Monitoring.route(
                routes,
                journal,
                folder,
                sync::stuckFor,
                () -> Map.of("broker", sync.linkProblem().isPresent()),
                fleet::measure);
        new HomePage(journal, fleet, seasons, runs, this::alarmsHere).route(routes, pages);
        StationPages stations = new StationPages(journal, enrolments, fleet, this::alarmsHere);
        stations.route(routes, pages);
        new HeldPages(journal, new BundleLoader(journal, enrolments), stations, pages).route(routes);
        ExportPages.route(routes, pages, journal);
        new WebhookPages(webhook, pages).route(routes);
        new RunPages(runs, pages).route(routes);
        new Api(folder, runs).route(routes);
        new SurvivalPages(journal).route(routes, pages);
        new EscapementPages(journal).route(routes, pages);
    }

    private List<String> alarmsHere() {
        return Stream.concat(fleet.here().stream().map(Fleet.Trouble::text), webhook.flatMap(Webhook::problem).stream())
                .toList();
    }
}
