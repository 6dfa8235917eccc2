package riffle.companion.office;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import riffle.companion.access.Certificates;
import riffle.companion.access.Gate;
import riffle.companion.access.Logins;
import riffle.companion.backups.BackupSchedule;
import riffle.companion.backups.DiskReserve;
import riffle.companion.backups.ScheduledBackups;
import riffle.companion.broker.EmbeddedBroker;
import riffle.companion.fleet.Contacts;
import riffle.companion.fleet.Enrolments;
import riffle.companion.fleet.Fleet;
import riffle.companion.runs.Runs;
import riffle.companion.webhook.Webhook;
import riffle.companion.webhook.WebhookAddress;
import riffle.fieldbook.server.WebServer;
import riffle.fieldbook.service.Watchdog;
import riffle.protocol.journal.Journal;
import riffle.protocol.mqtt.Login;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.sync.Peer;

/** A running companion: its journal, broker, sync and pages. */
public final class Companion implements AutoCloseable {
    /**
     * How it is to run.
     *
     * @param behindProxy whether a proxy does the pages' HTTPS
     * @param recover whether to take from stations every record they hold, whoever is said to have written it
     * @param backups null for none
     */
    public record Setup(
            Path data,
            InetSocketAddress pagesAt,
            boolean behindProxy,
            @Nullable URI webhook,
            boolean recover,
            @Nullable BackupSchedule backups) {
        public Setup {
            if (webhook != null) {
                // Refused before any folder is made.
                WebhookAddress.of(webhook);
            }
        }

        public Setup(
                Path data, InetSocketAddress pagesAt, boolean behindProxy, @Nullable URI webhook, boolean recover) {
            this(data, pagesAt, behindProxy, webhook, recover, null);
        }

        Gate.Reach reach() {
            return behindProxy
                    ? Gate.Reach.PROXY
                    : pagesAt.getAddress().isLoopbackAddress() ? Gate.Reach.LOOPBACK : Gate.Reach.HTTPS;
        }
    }

    /** What has been started, latest first. */
    private final Deque<Runnable> stops = new ArrayDeque<>();

    private final WebServer pages;
    private final URI broker;

    /** With no {@code outside} broker, it starts its own at {@code brokerAt}. */
    private Companion(Setup setup, @Nullable Login outside, @Nullable InetSocketAddress brokerAt) {
        try {
            Path data = setup.data();
            DiskReserve.adjust(data, freeBytes(data));
            Logins logins = new Logins(data);
            stops.push(logins::close);
            if (setup.reach() != Gate.Reach.LOOPBACK && !logins.inUse()) {
                throw new BadInputException(
                        "The pages would be open to anyone who can reach them. Add a login first: riffle user add NAME --role admin --data "
                                + data);
            }
            InstantSource clock = InstantSource.system();
            Journal journal = Journal.open(data, Peer.COMPANION.name(), clock);
            stops.push(journal::close);
            Enrolments enrolments = new Enrolments(data);
            stops.push(enrolments::close);
            Certificates certificates = new Certificates(data);
            Login login = outside != null
                    ? trusting(outside, certificates)
                    : startBroker(requireNonNull(brokerAt), enrolments, certificates);
            broker = login.broker();
            Contacts contacts = new Contacts(enrolments, clock, setup.recover());
            SyncService sync = SyncService.atCompanion(journal, login, contacts);
            stops.push(sync::close);
            Optional<ScheduledBackups> backups =
                    Optional.ofNullable(setup.backups()).map(schedule -> new ScheduledBackups(data, schedule, clock));
            Fleet fleet = new Fleet(data, journal, enrolments, contacts, sync, backups);
            Optional<Webhook> webhook =
                    Optional.ofNullable(setup.webhook()).map(address -> new Webhook(address, data, fleet::troubles));
            webhook.ifPresent(started -> stops.push(started::close));
            Runs runs = new Runs(data, Runs.Pace.from(System.getenv()));
            stops.push(runs::close);

            SeasonBoard seasons = new SeasonBoard(journal);
            stops.push(seasons::close);
            pages = WebServer.start(
                    journal,
                    new CompanionHost(setup, journal, enrolments, logins, fleet, seasons, sync, runs, webhook),
                    setup.pagesAt(),
                    setup.reach() == Gate.Reach.HTTPS ? certificates.forPages() : null);
            stops.push(pages::close);
            runs.begin();
            noteBroker(enrolments, broker, outside != null);
            backups.ifPresent(scheduled -> {
                scheduled.start();
                stops.push(scheduled::close);
            });
            stops.push(new Watchdog(sync::stuckFor)::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public static Companion withEmbeddedBroker(Path data, InetSocketAddress pagesAt, InetSocketAddress brokerAt) {
        return withEmbeddedBroker(new Setup(data, pagesAt, false, null, false), brokerAt);
    }

    public static Companion withEmbeddedBroker(Setup setup, InetSocketAddress brokerAt) {
        return new Companion(setup, null, brokerAt);
    }

    public static Companion withBroker(Path data, InetSocketAddress pagesAt, Login login) {
        return withBroker(new Setup(data, pagesAt, false, null, false), login);
    }

    public static Companion withBroker(Setup setup, Login login) {
        return new Companion(setup, login, null);
    }

    public int port() {
        return pages.port();
    }

    public URI broker() {
        return broker;
    }

    @Override
    public void close() {
        while (!stops.isEmpty()) {
            stops.pop().run();
        }
    }

    private Login startBroker(InetSocketAddress address, Enrolments enrolments, Certificates certificates) {
        EmbeddedBroker embedded = new EmbeddedBroker(address, enrolments, certificates);
        stops.push(embedded::close);
        return embedded.login();
    }

    /** A folder that has yet to be made is taken to have room. */
    private static long freeBytes(Path data) {
        return Files.exists(data) ? data.toFile().getUsableSpace() : Long.MAX_VALUE;
    }

    private static Login trusting(Login login, Certificates certificates) {
        String trust = certificates.trust();
        return "ssl".equals(login.broker().getScheme())
                ? new Login(login.broker(), login.user(), login.password(), login.trust() + "\n" + trust)
                : login;
    }

    /** A full disk is no reason not to start: the pages are where it is reported. */
    private static void noteBroker(Enrolments enrolments, URI broker, boolean outside) {
        try {
            enrolments.noteBroker(broker, outside);
        } catch (StorageException e) {
            LoggerFactory.getLogger(Companion.class).warn("{}", e.getMessage());
        }
    }
}
