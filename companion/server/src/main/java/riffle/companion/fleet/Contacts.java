package riffle.companion.fleet;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import riffle.protocol.journal.Authorship;
import riffle.protocol.mqtt.Presence;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.sync.Exchange;
import riffle.protocol.sync.Peer;

/** Which enrolled stations are in touch, and when each was last heard. */
public final class Contacts implements SyncService.Roster {
    private static final Duration SILENCE = Exchange.HEARTBEAT.multipliedBy(3);

    private final Enrolments enrolments;
    private final InstantSource clock;

    /** When each connected station last spoke. */
    private final Map<String, Instant> connected = new ConcurrentHashMap<>();

    private final Map<String, Instant> noted = new HashMap<>();

    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private final Set<String> clones = ConcurrentHashMap.newKeySet();
    private final boolean recover;

    public Contacts(Enrolments enrolments, InstantSource clock, boolean recover) {
        this.recover = recover;
        this.enrolments = enrolments;
        this.clock = clock;
    }

    @Override
    public List<Peer> peers() {
        return enrolments.all().stream()
                .filter(station -> !station.revoked())
                .map(station -> Peer.station(station.name(), station.study()))
                .toList();
    }

    /** Written to disk only about once a minute, since a backlog is thousands of messages. */
    @Override
    public void heard(String station) {
        Instant now = clock.instant();
        connected.put(station, now);
        if (Duration.between(noted.getOrDefault(station, Instant.EPOCH), now)
                        .abs()
                        .toMinutes()
                >= 1) {
            noted.put(station, now);
            enrolments.noteHeard(station, now);
        }
    }

    @Override
    public void presence(String station, Presence presence) {
        Instant last = presence.online() ? null : connected.remove(station);
        if (last != null) {
            enrolments.noteHeard(station, last);
        }
    }

    @Override
    public Optional<Authorship> authorship() {
        return Optional.of(enrolments.authorship(recover));
    }

    @Override
    public void refusing(String station, boolean refusing) {
        if (refusing) {
            refused.add(station);
        } else {
            refused.remove(station);
        }
    }

    @Override
    public void cloned(String station, boolean cloned) {
        if (cloned) {
            clones.add(station);
        } else {
            clones.remove(station);
        }
    }

    boolean hasClone(String station) {
        return clones.contains(station);
    }

    boolean beingRefused(String station) {
        return refused.contains(station);
    }

    boolean inTouch(String station) {
        Instant last = connected.get(station);
        return last != null && Duration.between(last, clock.instant()).compareTo(SILENCE) < 0;
    }

    Optional<Instant> lastHeard(Enrolments.Enrolment station) {
        return Stream.of(connected.get(station.name()), station.lastHeard())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
    }
}
