package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.protocol.Samples;
import riffle.protocol.journal.Journal;

class CloneTest {
    /** Each letter is a message from that run of the station. The second case has a late one from before a restart. */
    @ParameterizedTest
    @CsvSource({"aabbccddeeff, false", "aababbb, false", "ababa, true", "abcabc, true"})
    void runsThatTakeTurnsAreClonesUntilTheyStop(String runs, boolean cloned, @TempDir Path folder) throws IOException {
        try (Journal office = Samples.open(folder)) {
            Exchange exchange = new Exchange(office.replica(), Peer.station("trap", ""), payload -> {});
            long nowMs = 0;
            for (int i = 0; i < runs.length(); i++) {
                nowMs += 30_000;
                exchange.receive(Wire.encode(new Message.Offer(runs.substring(i, i + 1), nowMs, List.of())), nowMs);
            }
            assertThat(exchange.cloned(nowMs)).isEqualTo(cloned);
            assertThat(exchange.cloned(nowMs + RunHistory.WINDOW.toMillis())).isFalse();
        }
    }
}
