package riffle.companion.fleet;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.companion.backups.ScheduledBackups;
import riffle.fieldbook.service.Monitoring;
import riffle.fieldbook.web.Entries;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.Replica;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.record.Text;
import riffle.protocol.station.Alarm;
import riffle.protocol.sync.Peer;

/** The state of every station, and what is wrong at any of them or here. Pages, metrics and the webhook all tell it from this. */
public final class Fleet {
    /**
     * Something wrong.
     *
     * @param subject the sensor or receiver concerned; blank for the station itself
     * @param raised null for one that the companion works out as it goes
     */
    public record Trouble(
            String station,
            String cause,
            String subject,
            String text,
            @Nullable Instant raised) {
        public String shown() {
            return raised == null ? text : text + " (raised " + Entries.moment(raised) + ")";
        }
    }

    public enum State {
        CONNECTED,
        OFFLINE,
        NOT_YET_CONNECTED,
        REVOKED,
        NOT_ENROLLED
    }

    /** {@code plain} is for a station that may sync across a network without TLS. */
    public record Member(
            String name,
            String study,
            State state,
            Optional<Instant> heard,
            long records,
            boolean plain,
            List<Trouble> troubles) {
        public String lastHeard() {
            return heard.map(Entries::moment).orElse(state == State.NOT_ENROLLED ? "–" : "never");
        }

        public boolean batteryLow() {
            return troubles.stream().anyMatch(trouble -> trouble.cause().equals(Text.code(Alarm.Cause.BATTERY_LOW)));
        }

        boolean enrolled() {
            return state != State.REVOKED && state != State.NOT_ENROLLED;
        }
    }

    /** A station not heard for this long is overdue. */
    private static final Duration OVERDUE = Duration.ofHours(24);

    /** No alarm is raised for the broker this soon after the start. */
    private static final Duration CONNECTING = Duration.ofSeconds(10);

    private static final long LOW_DISK_BYTES = 500_000_000;

    private final Path folder;
    private final Journal journal;
    private final Replica replica;
    private final Enrolments enrolments;
    private final Contacts contacts;
    private final SyncService sync;
    private final Optional<ScheduledBackups> backups;
    private final long startedNanos = System.nanoTime();

    public Fleet(
            Path folder,
            Journal journal,
            Enrolments enrolments,
            Contacts contacts,
            SyncService sync,
            Optional<ScheduledBackups> backups) {
        this.folder = folder;
        this.journal = journal;
        this.replica = journal.replica();
        this.enrolments = enrolments;
        this.contacts = contacts;
        this.sync = sync;
        this.backups = backups;
    }

    String backupState() {
        return backups.map(ScheduledBackups::state).orElse("This companion makes no backups by itself.");
    }

    public boolean inTouch(String station) {
        return contacts.inTouch(station);
    }

    /** Those enrolled, and any known only from their bundles. */
    public List<Member> members() {
        Map<String, Long> records = new TreeMap<>();
        Map<String, String> writers = new HashMap<>();
        for (Replica.Holding holding : replica.holdings()) {
            records.merge(holding.stream().writer(), holding.held(), Long::sum);
            writers.put(holding.stream().id(), holding.stream().writer());
        }
        records.remove(Peer.COMPANION.name());
        Map<String, List<Trouble>> raised = journal.read(Records::alarms).stream()
                .filter(alarm -> alarm.body().station().equals(writers.get(alarm.id().stream())))
                .sorted(Comparator.comparing(alarm -> alarm.body().cause()))
                .map(alarm -> new Trouble(
                        alarm.body().station(),
                        Text.code(alarm.body().cause()),
                        alarm.body().subject(),
                        alarm.body().text(),
                        alarm.entered()))
                .collect(Collectors.groupingBy(Trouble::station));
        List<Member> members = new ArrayList<>();
        for (Enrolments.Enrolment station : enrolments.all()) {
            members.add(member(
                    station,
                    requireNonNullElse(records.remove(station.name()), 0L),
                    raised.getOrDefault(station.name(), List.of())));
        }
        records.forEach((name, held) -> members.add(new Member(
                name, "", State.NOT_ENROLLED, Optional.empty(), held, false, raised.getOrDefault(name, List.of()))));
        return members;
    }

    /** The companion's own. */
    public List<Trouble> here() {
        List<Trouble> troubles = new ArrayList<>();
        BiConsumer<String, String> raise =
                (cause, text) -> troubles.add(new Trouble(Peer.COMPANION.name(), cause, "", text, null));
        journal.notSaving()
                .ifPresent(cause -> raise.accept(
                        "not_saving", "Records are not being saved here, and stations are keeping theirs. " + cause));
        sync.linkProblem()
                .filter(cause -> System.nanoTime() - startedNanos > CONNECTING.toNanos())
                .ifPresent(cause -> raise.accept("no_broker", "Stations cannot sync: " + cause + "."));
        backups.flatMap(ScheduledBackups::alarm).ifPresent(text -> raise.accept("backup_failed", text));
        Waiting waiting = Waiting.in(journal);
        if (waiting.any()) {
            raise.accept(
                    "records_held",
                    "Held, and not counted: " + waiting.inWords() + ". An admin must decide under Review.");
        }
        long free = folder.toFile().getUsableSpace();
        if (free < LOW_DISK_BYTES) {
            raise.accept("disk_filling", "Disk filling: " + free / 1_000_000 + " MB left.");
        }
        return troubles;
    }

    public List<Trouble> troubles() {
        return Stream.concat(here().stream(), members().stream().flatMap(member -> member.troubles().stream()))
                .toList();
    }

    public void measure(Monitoring figures) {
        List<Member> members = members().stream().filter(Member::enrolled).toList();
        Function<Function<Member, Number>, Map<String, Number>> each =
                figure -> members.stream().collect(Collectors.toMap(Member::name, figure));
        figures.labelled(
                "station_connected",
                "1 while the station is in touch.",
                "station",
                each.apply(member -> member.state() == State.CONNECTED ? 1 : 0));
        figures.labelled(
                "station_last_heard_timestamp_seconds",
                "0 if it never has been.",
                "station",
                each.apply(member -> member.heard().orElse(Instant.EPOCH).getEpochSecond()));
        figures.labelled(
                "station_records", "Records held that the station wrote.", "station", each.apply(Member::records));
        figures.labelled(
                "station_alarms",
                "Alarms that stand.",
                "station",
                each.apply(member -> member.troubles().size()));
        figures.gauge(
                "broker_connected",
                "1 while the companion is connected to its broker.",
                sync.linkProblem().isEmpty() ? 1 : 0);
        backups.ifPresent(scheduled -> figures.gauge(
                "backup_timestamp_seconds", "When the last verified backup was begun; 0 if there is none.", (double)
                        scheduled
                                .latest()
                                .map(ScheduledBackups.Made::time)
                                .orElse(Instant.EPOCH)
                                .getEpochSecond()));
        SyncService.Traffic traffic = sync.traffic();
        figures.labelled(
                "sync_messages_total",
                "Messages from stations.",
                "outcome",
                Map.of("taken", traffic.taken(), "failed", traffic.failed(), "dropped", traffic.dropped()));
    }

    private Member member(Enrolments.Enrolment station, long records, List<Trouble> raised) {
        String name = station.name();
        Optional<Instant> heard = contacts.lastHeard(station);
        if (station.revoked()) {
            return new Member(name, station.study(), State.REVOKED, heard, records, false, List.of());
        }
        List<Trouble> troubles = new ArrayList<>(raised);
        if (heard.filter(time -> time.plus(OVERDUE).isBefore(journal.now())).isPresent()) {
            troubles.add(new Trouble(
                    name,
                    "not_heard",
                    "",
                    "Sync overdue: not heard for over " + OVERDUE.toHours()
                            + " hours, so its other alarms may be out of date.",
                    null));
        }
        if (contacts.beingRefused(name)) {
            troubles.add(new Trouble(
                    name,
                    "records_refused",
                    "",
                    "It holds records in another's name that this companion did not give out, and they are not taken. If the companion has lost its data, start it once with --recover.",
                    null));
        }
        if (contacts.hasClone(name)) {
            troubles.add(new Trouble(
                    name,
                    "cloned",
                    "",
                    "Two machines are syncing under this name, and keep disconnecting each other. One card is probably a copy of the other. Enroll one of them under a name of its own.",
                    null));
        }
        State state =
                contacts.inTouch(name) ? State.CONNECTED : heard.isPresent() ? State.OFFLINE : State.NOT_YET_CONNECTED;
        return new Member(
                name, station.study(), state, heard, records, station.plain() == Enrolments.Plain.ANYWHERE, troubles);
    }
}
