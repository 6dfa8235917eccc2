package riffle.companion.office;

import io.javalin.config.RoutesConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import riffle.companion.fleet.Fleet;
import riffle.companion.runs.ModelRun;
import riffle.companion.runs.Runs;
import riffle.estimates.result.Format;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.station.Reading;

/** What needs attention, then every season and station. An empty companion shows how to begin. */
record HomePage(Journal journal, Fleet fleet, SeasonBoard seasons, Runs runs, Supplier<List<String>> alarmsHere) {
    record Need(String text, String path, boolean urgent) {}

    /** What has been done towards a first season. */
    record Start(boolean site, boolean station, boolean other) {
        boolean empty() {
            return !site && !other;
        }
    }

    record Battery(String volts, String when) {}

    private static final int RESULTS_SHOWN = 5;

    void route(RoutesConfig routes, Pages pages) {
        routes.get("/", request -> {
            SeasonBoard.Board board = seasons.latest();
            List<Fleet.Member> members = fleet.members().stream()
                    .filter(member -> member.state() != Fleet.State.REVOKED)
                    .toList();
            List<Host.Link> studies = journal.read(HomePage::studies);
            boolean loaded = journal.read(records -> !records.imports().all().isEmpty());
            List<Need> needs = needs(members, board);
            List<Runs.Standing> results = results(needs);
            pages.show(
                    request,
                    "Today",
                    (out, hook) -> JtehomeGenerated.render(
                            out,
                            hook,
                            needs,
                            board.rows(),
                            seasons.behind(board) ? Entries.moment(board.made()) : "",
                            members,
                            batteries(members),
                            studies,
                            results,
                            new Start(
                                    !board.rows().isEmpty(),
                                    !members.isEmpty(),
                                    loaded
                                            || !studies.isEmpty()
                                            || !results.isEmpty()
                                            || members.stream()
                                                    .anyMatch(member ->
                                                            member.heard().isPresent()))));
        });
    }

    private List<Need> needs(List<Fleet.Member> members, SeasonBoard.Board board) {
        List<Need> needs = new ArrayList<>();
        alarmsHere.get().forEach(alarm -> needs.add(new Need(alarm, "/stations", true)));
        members.forEach(member -> member.troubles()
                .forEach(trouble -> needs.add(new Need(member.name() + ": " + trouble.shown(), "/stations", true))));
        board.rows().stream()
                .filter(row -> row.findings() > 0)
                .forEach(row -> needs.add(new Need(
                        row.site().body().name() + ": " + Format.counted(row.findings(), "thing", "things")
                                + " to review",
                        "/sites/" + row.site().id() + "/review",
                        false)));
        return needs;
    }

    /** Adds to {@code needs}. A file of runs that cannot be read is one more of them, and must not hide the alarms. */
    private List<Runs.Standing> results(List<Need> needs) {
        try {
            List<Runs.Standing> results = runs.latest(RESULTS_SHOWN);
            // A season with no marks yet has no estimate, which its own row says.
            results.stream()
                    .flatMap(result -> result.pending().stream())
                    .filter(run -> run.state() == ModelRun.State.FAILED && run.cause() == ModelRun.Cause.ASKED)
                    .forEach(run -> needs.add(new Need(run.order().title() + ": the run failed", run.path(), false)));
            return results;
        } catch (StorageException e) {
            needs.add(new Need("Models cannot be run. " + e.getMessage(), "/runs", true));
            return List.of();
        }
    }

    private Map<String, Battery> batteries(List<Fleet.Member> members) {
        Map<String, Battery> shown = new HashMap<>();
        journal.read(records -> {
            for (Fleet.Member member : members) {
                records.observations()
                        .latestReading(member.name(), Reading.Quantity.BATTERY_VOLTS)
                        .ifPresent(reading -> shown.put(
                                member.name(), new Battery(reading.body().shown(), Entries.moment(reading.time()))));
            }
            return true;
        });
        return shown;
    }

    private static List<Host.Link> studies(Records records) {
        return Stream.concat(
                        records.tagStudies().stream()
                                .map(study ->
                                        new Host.Link(study.body().name() + ": telemetry", "/studies/" + study.id())),
                        records.adultStudies().stream()
                                .map(study -> new Host.Link(study.body().name() + ": adults", "/adults/" + study.id())))
                .toList();
    }
}
