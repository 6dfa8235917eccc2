package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;

/** The review pages keep the detections that they have read. */
class TrackReviewTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @TempDir
    Path folder;

    @Test
    void neitherADecisionNorADetectionThatCameWithOneIsMissed() throws Exception {
        Path data = folder.resolve("office");
        Path stations = write("stations.csv", "name,km|Upper,2|Lower,9");
        Path tags = write("tags.csv", "tag,release_date|A69-1303-1,2026-05-01|A69-1303-2,2026-05-01");
        riffle("study", "load", stations, tags, "--data", data, "--study", "Smolts", "--zone", "UTC");
        riffle(
                "import",
                write("a.csv", "time_utc,receiver,code_space,tag|2026-05-02 10:00:17,Upper,A69-1303,1"),
                "--data",
                data);
        String track = "/studies/"
                + Journal.readFrom(data, records -> records.tagStudies().get(0).id()) + "/track?tag=A69-1303-";

        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Crew office = new Crew(companion.port());
            assertThat(office.read(track + 1)).contains("Too few detections");

            office.enter(track + 1, "decision", "keep", "reason", "Seen", "reviewer", "AB");
            assertThat(office.read(track + 1)).contains("Kept by a reviewer");
            assertThat(office.read(track + 2)).doesNotContain("Kept by a reviewer");

            riffle(
                    "import",
                    write("b.csv", "time_utc,receiver,code_space,tag|2026-05-03 10:00:17,Lower,A69-1303,2"),
                    "--data",
                    data);
            riffle("study", "load", write("review.csv", "tag,decision,reason|A69-1303-2,keep,Seen"), "--data", data);
            assertThat(office.read(track + 2)).contains("Kept by a reviewer");
        }
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), rows.replace('|', '\n') + "\n");
    }
}
