package riffle.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import riffle.companion.fleet.Enrolments;
import riffle.companion.office.Companion;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.fieldbook.render.ResultText;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.station.Station;

/** A companion and two simulated stations, on loopback, living through the Englishman River's 2010 season; and a third in a simulated telemetry study. The companion also holds the Cheakamus River's adults of 2009. */
final class Demo implements AutoCloseable {
    private static final LocalDate LINK_DROPS = LocalDate.of(2010, 5, 18);
    private static final LocalDate LINK_HEALS = LocalDate.of(2010, 5, 27);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Path folder;
    private final Path officeData;
    private final Path fenceData;
    private final Path trapData;
    private final PrintWriter progress;

    Demo(Path folder, PrintWriter progress) {
        this.folder = folder;
        this.officeData = folder.resolve("companion");
        this.fenceData = folder.resolve("fence");
        this.trapData = folder.resolve("trap");
        this.progress = progress;
    }

    /** Replays the season, and returns the estimates and the addresses to open. */
    String run(int port) throws IOException, InterruptedException {
        Companion companion = keep(Companion.withEmbeddedBroker(officeData, loopback(port), loopback(0)));
        SimulatedLink link = keep(new SimulatedLink(companion.broker().getPort()));
        Crew office = new Crew(companion.port());
        Crew fence = station("fence", EnglishmanSeason.STUDY, "", companion.broker(), port, 1);
        Crew trap = station("trap", EnglishmanSeason.STUDY, "", link.address(), port, 2);

        progress.println("Entering the 2010 season at two simulated stations...");
        EnglishmanSeason season = new EnglishmanSeason(fence, fenceData, trap, trapData);
        for (EnglishmanSeason.Day day : EnglishmanSeason.days()) {
            if (day.date().equals(LINK_DROPS)) {
                awaitSync();
                progress.println("18 May: the trap's link drops. Its estimate so far:\n  " + headline(trap, season));
                link.cut();
            } else if (day.date().equals(LINK_HEALS)) {
                progress.println("27 May: the trap has kept counting, but has not heard of the fence's new marks:\n  "
                        + headline(trap, season));
                link.heal();
                awaitSync();
                progress.println("The link heals, and both sides catch up:\n  " + headline(trap, season));
            }
            season.enter(day);
        }
        awaitSync();

        String site = "/sites/" + season.trapSite;

        progress.println("Playing a simulated telemetry study past a third station's receiver...");
        SimulatedTelemetry telemetry = new SimulatedTelemetry(folder.resolve("study"), officeData);
        Crew receiver =
                station("mouth", SimulatedTelemetry.STUDY, SimulatedTelemetry.RECEIVER, companion.broker(), port, 3);
        // A receiver prints nothing until the station has told it to.
        await(() -> Journal.readFrom(
                folder.resolve("mouth"),
                records -> records.observations().receivers().stream()
                        .anyMatch(each -> records.observations().totals(each).detections() > 0)));
        telemetry.stream(receiver);
        await(telemetry::arrived);
        progress.println("Loading the Cheakamus River's adult steelhead of 2009...");
        CheakamusAdults adults = new CheakamusAdults(folder.resolve("adults"), office, officeData);
        office.enter("/api/v1/runs", "model", "escapement", "study", adults.path.replaceFirst(".*/", ""));
        office.enter(
                "/api/v1/runs", "model", "survival", "study", telemetry.path().replaceFirst(".*/", ""));
        office.enter("/api/v1/runs", "model", "season", "site", season.trapSite);
        return """

                Englishman River, 2010 (figures from Taylor and Wright 2010; days of recapture simulated)

                At the trap station
                %s
                At the companion
                %s
                Companion      %s
                Season report  %s
                Fence station  %s
                Trap station   %s

                Steelhead telemetry (simulated)

                Study            %s
                Survival report  %s
                Receiver station %s

                Cheakamus River steelhead, 2009 (the one year that its report prints, of the six with tags that it used)
                %s
                Adult study        %s
                Escapement report  %s
                """.formatted(
                        estimates(trap, season),
                        estimates(office, season),
                        office.url("/"),
                        office.url(site + "/report"),
                        fence.url("/"),
                        trap.url(site + "/season"),
                        office.url(telemetry.path()),
                        office.url(telemetry.path() + "/survival"),
                        receiver.url("/receivers"),
                        "  "
                                + line(
                                        new ObjectMapper().readTree(office.read(adults.path + "/estimate.json")),
                                        "total",
                                        Format.COUNT)
                                + "\n",
                        office.url(adults.path),
                        office.url(adults.path + "/escapement") + " (fits wild and hatchery fish, in a few seconds)");
    }

    @Override
    public void close() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    /** {@code hardware} is added to its station.toml. */
    private Crew station(String name, String study, String hardware, URI broker, int companionPort, int offset)
            throws IOException {
        Path data = folder.resolve(name);
        try (Enrolments enrolments = new Enrolments(officeData)) {
            Files.writeString(
                    Files.createDirectories(data).resolve("station.toml"),
                    enrolments.enroll(name, study, broker, false) + hardware);
        }
        int port = (companionPort > 0 && free(companionPort + offset)) ? companionPort + offset : 0;
        return new Crew(
                keep(Station.start(data, null, List.of(), loopback(port), true)).port());
    }

    /** All three share one study, so they are in step when they hold as many shared records. */
    private void awaitSync() throws IOException, InterruptedException {
        await(() -> Stream.of(fenceData, trapData, officeData)
                        .map(data -> Journal.readFrom(data, Records::position))
                        .distinct()
                        .count()
                == 1);
    }

    private static void await(BooleanSupplier synced) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!synced.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("the stations and the companion did not sync");
            }
            Thread.sleep(100);
        }
    }

    private static String headline(Crew crew, EnglishmanSeason season) throws IOException, InterruptedException {
        return line(crew.season(season.trapSite), "total", Format.COUNT);
    }

    private static String estimates(Crew crew, EnglishmanSeason season) throws IOException, InterruptedException {
        JsonNode result = crew.season(season.trapSite);
        return "  " + line(result, "total", Format.COUNT) + "\n  "
                + line(result, "tributary_share", Format.WHOLE_PERCENT) + "\n";
    }

    /** An estimate as the program itself serves it. */
    private static String line(JsonNode result, String key, Format format) {
        JsonNode json = result.path("estimates").required(key);
        return ResultText.line(new Estimate(
                key,
                json.path("label").asText(),
                format,
                json.path("value").asDouble(),
                new Estimate.Uncertainty(
                        json.path("se").asDouble(),
                        json.path("lower").asDouble(),
                        json.path("upper").asDouble())));
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }

    private static boolean free(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
