package riffle.protocol.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InboxTest {
    private long nowMs;
    private final Inbox inbox = new Inbox(() -> nowMs);

    @Test
    void aFloodLosesItsOwnMessagesAndTheNextStationWaitsOneTurn() throws InterruptedException {
        IntStream.range(0, 1000).forEach(i -> send("flood", 1));
        send("trap", 1);
        assertThat(List.of(next(), next(), next())).containsExactly("flood", "trap", "flood");
        assertThat(inbox.dropped()).isEqualTo(1000 - Inbox.PLACES);
    }

    @Test
    void aStationIsReadNoFasterThanItsRate() throws InterruptedException {
        int read = 0;
        for (nowMs = 0; nowMs < 10_000; nowMs++) {
            send("flood", 1);
            read += next().isEmpty() ? 0 : 1;
        }
        assertThat(read).isBetween(2000, 2201);
    }

    @Test
    void aMessageOverTheLimitIsDropped() throws InterruptedException {
        send("large", Inbox.LARGEST_MESSAGE + 1);
        send("trap", Inbox.LARGEST_MESSAGE);
        assertThat(List.of(next(), next())).containsExactly("trap", "");
    }

    private void send(String station, int bytes) {
        inbox.add(new Inbox.Letter(new Topic(station, Topic.Channel.UP), new byte[bytes]));
    }

    private String next() throws InterruptedException {
        return inbox.take(0).map(letter -> letter.topic().station()).orElse("");
    }
}
