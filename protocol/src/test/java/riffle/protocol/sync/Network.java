package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import riffle.protocol.Damage;
import riffle.protocol.Samples;
import riffle.protocol.journal.Authorship;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.Upkeep;

/** Journals joined by messages in a list, on a clock that the test advances. */
final class Network implements AutoCloseable {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Packet(Node from, Node to, byte[] payload) {}

    final class Node {
        final String name;
        final String study;
        Journal journal;
        private final Map<Node, Exchange> exchanges = new LinkedHashMap<>();

        private Node(String name, String study) throws IOException {
            this.name = name;
            this.study = study;
            journal = Samples.open(root.resolve(name));
            nodes.add(this);
            backUp();
        }

        void restart() {
            journal.close();
            start();
        }

        void backUp() throws IOException {
            journal.close();
            Files.copy(file(), root.resolve(name + ".backup"), StandardCopyOption.REPLACE_EXISTING);
            start();
        }

        void restore() throws IOException {
            journal.close();
            Files.copy(root.resolve(name + ".backup"), file(), StandardCopyOption.REPLACE_EXISTING);
            start();
        }

        private void start() {
            journal = Journal.open(root.resolve(name), name, () -> Instant.ofEpochMilli(nowMs));
            List.copyOf(exchanges.keySet()).forEach(this::link);
        }

        private void link(Node other) {
            Peer peer = other.name.equals("companion") ? Peer.COMPANION : Peer.station(other.name, other.study);
            Replica replica = name.equals("companion") ? journal.replica().guardedBy(authorship) : journal.replica();
            exchanges.put(other, new Exchange(replica, peer, payload -> {
                Packet packet = new Packet(this, other, payload);
                inFlight.add(packet);
                sent.add(packet);
            }));
        }

        /** Spoils every page that holds this text, and salvages the rest as a station does. */
        void damage(String text) throws IOException {
            journal.close();
            Damage.pagesHolding(file(), text);
            new Upkeep(root.resolve(name), name, MachineClock.system())
                    .journal()
                    .close();
            start();
        }

        boolean refusing(Node other) {
            return exchanges.get(other).refusing();
        }

        private Path file() {
            return root.resolve(name).resolve("journal.db");
        }
    }

    final List<Packet> inFlight = new ArrayList<>();
    final List<Packet> sent = new ArrayList<>();
    final Node companion;
    private final List<Node> nodes = new ArrayList<>();
    private final Path root;
    private long nowMs;

    /** The companion's, from its next start. */
    Authorship authorship = new Authorship("secret", name -> nodes.stream().anyMatch(node -> node.name.equals(name)));

    Network() throws IOException {
        root = Files.createTempDirectory("riffle-sync");
        companion = new Node("companion", "");
    }

    Node station(String name, String study) throws IOException {
        Node station = new Node(name, study);
        station.link(companion);
        companion.link(station);
        return station;
    }

    void advance(long ms) {
        nowMs += ms;
        nodes.forEach(node -> node.exchanges.values().forEach(exchange -> exchange.poll(nowMs)));
    }

    void deliver(Packet packet) throws IOException {
        Exchange exchange = packet.to().exchanges.get(packet.from());
        exchange.receive(packet.payload(), nowMs);
        exchange.poll(nowMs);
    }

    /** Takes a few messages in any order, and drops them, delivers them, or replays one from long ago. */
    void misdeliver(Random random) throws IOException {
        advance(100);
        for (int i = random.nextInt(8); i >= 0 && !inFlight.isEmpty(); i--) {
            int fate = random.nextInt(10);
            if (fate < 2) {
                deliver(sent.get(random.nextInt(sent.size())));
            } else {
                Packet packet = inFlight.remove(random.nextInt(inFlight.size()));
                if (fate > 3) {
                    deliver(packet);
                }
            }
        }
    }

    /** Five minutes of a sound link. Nobody is told that it has healed. */
    void settle() throws IOException {
        for (int tick = 0; tick < 20; tick++) {
            advance(15_000);
            flush();
        }
    }

    /** Delivers every message in order, and the answers to them. */
    void flush() throws IOException {
        for (int delivered = 0; !inFlight.isEmpty(); delivered++) {
            assertThat(delivered).as("messages without a pause").isLessThan(5_000);
            deliver(inFlight.remove(0));
        }
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(node -> node.journal.close());
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
