package riffle.protocol.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.protocol.journal.Authorship;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Replica;
import riffle.protocol.mqtt.Topic.Channel;
import riffle.protocol.sync.BundleKey;
import riffle.protocol.sync.Exchange;
import riffle.protocol.sync.Peer;
import riffle.protocol.thread.Threads;

/** Keeps a journal in step with its peers over MQTT. One thread does all the work; Paho's threads only queue it. */
public final class SyncService implements AutoCloseable {
    /** Who to sync with. Called on the sync thread. */
    public interface Roster {
        /** Asked about once a second, so a newly enrolled station needs no restart. */
        List<Peer> peers();

        /** A sync message came from this station. */
        void heard(String station);

        void presence(String station, Presence presence);

        /** What may be taken from a peer; empty to take whatever it holds. */
        default Optional<Authorship> authorship() {
            return Optional.empty();
        }

        /** Told about once a second whether records that a station holds are being turned away. */
        default void refusing(String station, boolean refusing) {}

        /** Told about once a second whether two machines are syncing under a station's name. */
        default void cloned(String station, boolean cloned) {}
    }

    /** Messages since the start: those acted on, those that could not be, and those dropped for their size or rate. */
    public record Traffic(long taken, long failed, long dropped) {}

    private static final Logger LOG = LoggerFactory.getLogger(SyncService.class);
    private static final Duration DEADLINE = Duration.ofSeconds(20);
    private static final long TICK_MS = 1000;

    private final Replica replica;
    private final Roster roster;

    /** This station's name; null at the companion. */
    private final @Nullable String station;

    private final MqttLink link;
    private final Thread thread = new Thread(this::work, "sync");

    private final Inbox inbox = new Inbox(SyncService::nowMs);
    private final AtomicBoolean reconnected = new AtomicBoolean();
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();

    /** The last thing logged of each peer, so that a fault which repeats is logged once. */
    private final Map<String, String> complaints = new HashMap<>();

    private volatile long turnedMs = nowMs();

    private final Map<Peer, Exchange> exchanges = new HashMap<>();
    private final AtomicBoolean changed = new AtomicBoolean();
    private volatile @Nullable Long heardMs;
    private volatile boolean closed;

    private SyncService(Journal journal, Login login, @Nullable String station, Roster roster) {
        this.replica = roster.authorship().map(journal.replica()::guardedBy).orElseGet(journal::replica);
        this.station = station;
        this.roster = roster;
        List<String> subscriptions = station == null
                ? List.of(Topic.every(Channel.UP), Topic.every(Channel.STATUS))
                : List.of(new Topic(station, Channel.DOWN).path());
        Topic status = station == null ? null : new Topic(station, Channel.STATUS);
        link = new MqttLink(login, subscriptions, status, DEADLINE, new MqttLink.Listener() {
            @Override
            public void connected() {
                reconnected.set(true);
                inbox.wake();
            }

            @Override
            public void received(String topic, byte[] payload) {
                Topic.parse(topic).ifPresent(parsed -> inbox.add(new Inbox.Letter(parsed, payload)));
            }
        });
    }

    /** It also leaves the key with which this station's bundles are signed, for when the link is down. */
    public static SyncService atStation(Journal journal, Login login, String name) {
        if (login.password() != null) {
            BundleKey.keep(journal.folder(), login.password());
        }
        Roster companionOnly = new Roster() {
            @Override
            public List<Peer> peers() {
                return List.of(Peer.COMPANION);
            }

            @Override
            public void heard(String station) {}

            @Override
            public void presence(String station, Presence presence) {}
        };
        return new SyncService(journal, login, name, companionOnly).start(journal);
    }

    public static SyncService atCompanion(Journal journal, Login login, Roster roster) {
        return new SyncService(journal, login, null, roster).start(journal);
    }

    /** Why there is no connection to the broker; empty while there is one. */
    public Optional<String> linkProblem() {
        return link.connected() ? Optional.empty() : Optional.of(link.problem().orElse("still connecting"));
    }

    public Traffic traffic() {
        return new Traffic(taken.get(), failed.get(), inbox.dropped());
    }

    /** How long since the sync loop last came round. */
    public Duration stuckFor() {
        return Duration.ofMillis(nowMs() - turnedMs);
    }

    /** Whether the broker turned down the name and password, or showed the wrong certificate, which waiting will not mend. */
    public boolean refused() {
        return link.refused();
    }

    /** Whether a peer itself, and not just the broker, has spoken within the last three heartbeats. */
    public boolean inTouch() {
        Long heard = heardMs;
        return link.connected() && heard != null && nowMs() - heard < 3 * Exchange.HEARTBEAT.toMillis();
    }

    @Override
    public void close() {
        closed = true;
        link.close();
        Threads.stop(thread, DEADLINE);
    }

    private SyncService start(Journal journal) {
        journal.onChange(() -> {
            if (!changed.getAndSet(true)) {
                inbox.wake();
            }
        });
        thread.setDaemon(true);
        thread.start();
        link.start();
        return this;
    }

    private void work() {
        long nextTickMs = nowMs();
        long nextRoundMs = nextTickMs;
        while (!closed) {
            try {
                turnedMs = nowMs();
                long dueMs = changed.get() ? Math.min(nextRoundMs, nextTickMs) : nextTickMs;
                inbox.take(dueMs - nowMs()).ifPresent(this::receive);
                if (reconnected.getAndSet(false)) {
                    exchanges.values().forEach(Exchange::linkUp);
                    nextTickMs = nowMs();
                }
                boolean tick = nowMs() >= nextTickMs;
                if (tick || (changed.get() && nowMs() >= nextRoundMs)) {
                    long beganMs = nowMs();
                    nextTickMs = tick ? beganMs + TICK_MS : nextTickMs;
                    pollAll(tick);
                    // With many stations, rounds are spaced out so that most of the time is left for their messages.
                    nextRoundMs = nowMs() + Math.min(TICK_MS, 4 * (nowMs() - beganMs));
                }
            } catch (InterruptedException closing) {
                return;
            } catch (RuntimeException e) {
                complain("this side", e.getMessage());
            }
        }
    }

    private void pollAll(boolean tick) {
        changed.set(false);
        if (link.connected()) {
            if (tick) {
                readRoster();
            }
            List<Replica.Holding> holdings = replica.holdings();
            exchanges.forEach((peer, exchange) -> {
                try {
                    exchange.poll(nowMs(), holdings);
                    if (tick) {
                        roster.refusing(peer.name(), exchange.refusing());
                        roster.cloned(peer.name(), exchange.cloned(nowMs()));
                    }
                } catch (RuntimeException e) {
                    complain(peer.name(), e.getMessage());
                }
            });
        }
    }

    private void readRoster() {
        List<Peer> peers = roster.peers();
        exchanges.keySet().retainAll(Set.copyOf(peers));
        for (Peer peer : peers) {
            Topic outbound = station == null ? new Topic(peer.name(), Channel.DOWN) : new Topic(station, Channel.UP);
            exchanges.computeIfAbsent(
                    peer, unused -> new Exchange(replica, peer, payload -> link.publish(outbound, payload)));
        }
    }

    private void receive(Inbox.Letter letter) {
        String sender = station == null ? letter.topic().station() : Peer.COMPANION.name();
        if (exchangeWith(sender).isEmpty()) {
            readRoster();
        }
        exchangeWith(sender).ifPresent(exchange -> {
            if (letter.topic().channel() == Channel.STATUS) {
                Presence.parse(letter.payload()).ifPresent(presence -> {
                    roster.presence(sender, presence);
                    if (presence.online()) {
                        exchange.linkUp();
                    }
                });
                return;
            }
            try {
                exchange.receive(letter.payload(), nowMs());
                taken.incrementAndGet();
                heardMs = nowMs();
                exchange.poll(nowMs());
                roster.heard(sender);
            } catch (IOException | RuntimeException e) {
                // No receipt went out, so the peer will send again.
                failed.incrementAndGet();
                complain(sender, "a message was passed over, as " + e.getMessage());
            }
        });
    }

    private void complain(String peer, @Nullable String cause) {
        if (!closed && !String.valueOf(cause).equals(complaints.put(peer, String.valueOf(cause)))) {
            LOG.warn("Sync with {}: {}", peer, cause);
        }
    }

    private Optional<Exchange> exchangeWith(String name) {
        return exchanges.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
