package riffle.companion.webhook;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import riffle.companion.fleet.Fleet;
import riffle.protocol.sync.Peer;

/**
 * What is posted to a webhook.
 *
 * @param state raised, cleared or test
 */
record Notice(String state, String station, String cause, String subject, String text, Instant time) {
    static final String RAISED = "raised";

    static Notice of(Fleet.Trouble trouble, boolean stands) {
        return new Notice(
                stands ? RAISED : "cleared",
                trouble.station(),
                trouble.cause(),
                trouble.subject(),
                trouble.station() + (stands ? ": " : ", cleared: ") + trouble.text(),
                (stands && trouble.raised() != null) ? trouble.raised() : now());
    }

    static Notice test() {
        return new Notice(
                "test", Peer.COMPANION.name(), "test", "", "This is a test. Riffle's alarms will arrive here.", now());
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
}
