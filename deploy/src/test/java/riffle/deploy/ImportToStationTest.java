package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Visit;
import riffle.station.Station;
import riffle.testing.CommandOutcome;

/** Past seasons are imported at a companion, and reach their study's station through its broker. */
class ImportToStationTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @TempDir
    Path folder;

    @Test
    void seasonsImportedBeforeAndAfterEnrolmentReachOnlyTheirStudyAndItsCountsComeBack() throws Exception {
        Path river = folder.resolve("river");
        load("Weir", 2022, "--study", "Alder");
        load("Ford", 2022, "--study", "Birch");
        try (Companion companion = Companion.withEmbeddedBroker(office(), ANY, ANY)) {
            enroll(river, "Alder");
            try (Station station = Station.start(river, null, List.of(), ANY, false)) {
                awaitCatch(river, 2);
                load("Weir", 2023, "--study", "Alder");
                awaitCatch(river, 4);
                String site = export("sites", river).get(0).get("site_id");
                assertThat(new Crew(station.port()).season(site).get("estimates"))
                        .isNotEmpty()
                        .isEqualTo(new Crew(companion.port()).season(site).get("estimates"));
                assertThat(export("sites", river))
                        .extracting(row -> row.get("site"))
                        .containsExactly("Weir");

                try (Journal journal = Journal.open(river, "trap", InstantSource.system())) {
                    journal.write(
                            null,
                            null,
                            pen -> pen.add(Catch.tally(
                                    pen.add(Visit.undescribed(pen.records()
                                            .layout()
                                            .traps()
                                            .get(0)
                                            .id())),
                                    Fish.of("coho", null, null))));
                }
                awaitCatch(office(), 7);
            }
        }
    }

    @Test
    void seasonsImportedIntoASiteThatAStationSetUpReachThatStation() throws Exception {
        Path river = folder.resolve("river");
        try (Journal journal = Journal.open(river, "trap", InstantSource.system())) {
            new PastSeasons(journal, false);
        }
        try (Companion companion = Companion.withEmbeddedBroker(office(), ANY, ANY)) {
            enroll(river, "Alder");
            try (Station station = Station.start(river, null, List.of(), ANY, false)) {
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> export("sites", office()).stream()
                                .anyMatch(row -> !row.get("trap").isEmpty()));
                load("Mainstem", 2022);
                awaitCatch(river, 2);
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> Journal.readFrom(
                                                river,
                                                records -> records.imports().standing())
                                        .size()
                                == 1);

                String site = Journal.readFrom(river, Records::layout)
                        .sites()
                        .get(0)
                        .id()
                        .toString();
                assertThat(new Crew(station.port()).season(site).get("estimates"))
                        .isNotEmpty()
                        .isEqualTo(new Crew(companion.port()).season(site).get("estimates"));
            }
        }
    }

    private Path office() {
        return folder.resolve("office");
    }

    /** Imports a season of two rows of catch, one of them the recaptures of its trial. */
    private void load(String site, int year, String... options) throws IOException {
        Path table = Files.writeString(
                folder.resolve(site + year + ".csv"),
                "site,date,species,count,released,recaptured,zone\n%1$s,%2$d-05-07,coho,,100,,UTC\n%1$s,%2$d-05-08,coho,300,,20,UTC\n"
                        .formatted(site, year));
        CommandOutcome imported =
                riffle(Stream.concat(Stream.of("import", table, "--data", office()), Stream.of(options))
                        .toArray());
        assertThat(imported.status()).as(imported.err()).isZero();
    }

    private void enroll(Path river, String study) throws IOException {
        Files.writeString(
                Files.createDirectories(river).resolve("station.toml"),
                "network_time = false\n"
                        + riffle("enroll", "trap", "--study", study, "--data", office())
                                .out());
    }

    private static void awaitCatch(Path data, int rows) {
        await().atMost(Duration.ofMinutes(1)).until(() -> export("catch", data).size() == rows);
    }
}
