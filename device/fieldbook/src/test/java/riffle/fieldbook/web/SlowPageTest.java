package riffle.fieldbook.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.fieldbook.server.WebServer;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

class SlowPageTest {
    @Test
    void aTallyIsSavedAndShownWhileAnotherPageIsStillReading(@TempDir Path folder) {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (Journal journal = Journal.open(folder, "trap", InstantSource.system());
                WebServer pages = WebServer.start(journal, new PlainHost(routes -> {}), anyPort)) {
            RecordId visit = journal.write(null, null, SlowPageTest::visit);
            HttpRequest tally = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + pages.port() + "/visits/" + visit + "/catch"))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("count=1"))
                    .build();
            HttpClient phone = HttpClient.newBuilder()
                    .followRedirects(HttpClient.Redirect.NORMAL)
                    .build();
            journal.read(slowPage -> {
                assertThat(slowPage.children(visit, Catch.class)).isEmpty();
                return assertThat(phone.sendAsync(tally, HttpResponse.BodyHandlers.ofString())
                                .thenApply(HttpResponse::statusCode))
                        .succeedsWithin(Duration.ofMinutes(1))
                        .isEqualTo(200);
            });
            List<?> saved = journal.read(records -> records.children(visit, Catch.class));
            assertThat(saved).hasSize(1);
        }
    }

    private static RecordId visit(Pen pen) {
        RecordId study = pen.add(new Study("Test River", null));
        RecordId site = pen.add(new Site(
                study,
                "Mainstem",
                ZoneOffset.UTC,
                0,
                1,
                null,
                null,
                false,
                null,
                List.of("coho"),
                LifeStage.SMOLT,
                25,
                false));
        return pen.add(Visit.undescribed(pen.add(new Trap(site, "Trap", Trap.Gear.SCREW_TRAP))));
    }
}
