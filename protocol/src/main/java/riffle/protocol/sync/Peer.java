package riffle.protocol.sync;

import riffle.protocol.journal.Replica;
import riffle.protocol.record.Text;

/**
 * The other end of a sync, and what it may read.
 *
 * @param audience the study under which its streams are filed here
 */
public record Peer(String name, String audience, boolean readsEverything) {
    /** The companion, as a station sees it. It gets every record, so a restored companion gets its own back too. */
    public static final Peer COMPANION = new Peer("companion", "", true);

    /** A station, as the companion sees it. It gets the shared streams of its study and, for a new card, its own detections. */
    public static Peer station(String name, String study) {
        return new Peer(name, Text.key(study), false);
    }

    boolean mayRead(Replica.Holding holding) {
        return readsEverything
                || ((holding.stream().shared() || holding.stream().writer().equals(name))
                        && holding.audience().equals(audience));
    }
}
