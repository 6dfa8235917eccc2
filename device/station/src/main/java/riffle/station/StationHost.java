package riffle.station;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Stratified;
import riffle.fieldbook.service.Monitoring;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.LiveVisit;
import riffle.fieldbook.web.Pages;
import riffle.pi.board.SimulatedBoard;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.ClockFix;
import riffle.protocol.sync.Bundle;

/** The station's part of its pages. */
record StationHost(Station station) implements Host {
    private static final DateTimeFormatter FILE_TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Override
    public String name() {
        return station.settings.name();
    }

    @Override
    public List<Link> links() {
        return List.of(new Link("Sites", "/sites"), new Link("Station", "/station"));
    }

    /** The clock has a button of its own, so its alarm is left out. */
    @Override
    public Status status() {
        return new Status(
                (station.board instanceof SimulatedBoard ? "Simulated. " : "") + station.syncState(),
                station.alarms.current().stream()
                        .filter(alarm -> alarm.cause() != Alarm.Cause.CLOCK_UNTRUSTED)
                        .map(Alarm::text)
                        .toList(),
                "/station",
                station.journal
                        .clockSource()
                        .map(source -> source.exact() ? Clock.EXACT : Clock.SETTABLE)
                        .orElse(Clock.UNCHECKED));
    }

    @Override
    public boolean inTouch(String other) {
        return other.equals(name());
    }

    @Override
    public Optional<String> studyForNewSites() {
        return Optional.of(station.settings.study());
    }

    /** The bootstraps are left to the companion, so that the estimate keeps up with every tap on a Pi. */
    @Override
    public void analyse(Stratified fit, Result.Builder result) {}

    @Override
    public void route(RoutesConfig routes, Pages pages) {
        Journal journal = station.journal;
        if (station.settings.pagePin() != null) {
            new PinGate(name(), station.settings.pagePin(), station.folder).route(routes);
        }
        Monitoring.route(routes, journal, station.folder, station::stuckFor, Map::of, station::measure);
        routes.get(
                "/",
                request -> request.redirect(journal.<String>read(records -> LiveVisit.ownTrap(records, name())
                        .map(trap -> "/traps/" + trap)
                        .orElseGet(
                                () -> !station.settings.hardware().receivers().isEmpty()
                                        ? "/receivers"
                                        : records.layout().sites().isEmpty() ? "/setup" : "/sites"))));
        routes.get("/station", request -> show(request, pages, ""));
        routes.get("/sign", request -> showSign(request, pages));
        routes.post("/clock", this::setClock);
        routes.get("/bundle", request -> {
            request.contentType("application/octet-stream")
                    .header(
                            "Content-Disposition",
                            "attachment; filename=" + name() + "-" + FILE_TIME.format(journal.now())
                                    + Bundle.EXTENSION);
            Bundle.pack(journal.replica(), name(), request.outputStream());
        });
        routes.post("/bundle", request -> {
            try (InputStream file = Pages.upload(request)) {
                show(
                        request,
                        pages,
                        "Receipt taken. "
                                + Bundle.loadAnswer(journal.replica(), name(), file)
                                        .summary());
            }
        });
        if (station.board instanceof SimulatedBoard board) {
            new SimulatorPages(station.settings.hardware(), board).route(routes, pages);
        }
    }

    private void show(Context request, Pages pages, String news) {
        pages.show(request, "Station", (out, hook) -> JtestationGenerated.render(out, hook, station, news));
    }

    private void showSign(Context request, Pages pages) {
        Optional<Hotspot> hotspot =
                Optional.of(station.folder).filter(Hotspot::in).map(Hotspot::read);
        String host = hotspot.map(own -> own.address() + ":" + station.port()).orElseGet(request::host);
        pages.show(
                request,
                "Sign",
                (out, hook) -> JtesignGenerated.render(out, hook, name(), hotspot, "http://" + host + "/"));
    }

    private void setClock(Context request) {
        String sent = requireNonNullElse(request.formParam("epoch_ms"), "");
        if (!sent.matches("\\d{13}")
                || Instant.ofEpochMilli(Long.parseLong(sent)).isBefore(ClockFix.EARLIEST)) {
            throw new BadInputException("This phone's own clock cannot be right. Set it, and try again.");
        }
        station.journal.learnTime(ClockFix.Source.PHONE, Instant.ofEpochMilli(Long.parseLong(sent)));
        request.contentType("application/json")
                .result(Json.write(Map.of(
                        "time",
                        station.journal.now(),
                        "source",
                        station.journal.clockSource().map(Text::code).orElse("unchecked"))));
    }
}
