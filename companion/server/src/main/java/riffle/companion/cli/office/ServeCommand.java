package riffle.companion.cli.office;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.companion.access.Certificates;
import riffle.companion.backups.BackupSchedule;
import riffle.companion.office.Companion;
import riffle.fieldbook.server.WebServer;
import riffle.protocol.mqtt.Login;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sync.Peer;

/** {@code riffle serve}. It returns the running companion, for the caller to close. */
@Command(
        name = "serve",
        description = "Run the companion: sync with stations, and serve seasons and reports.",
        footer = "%nExample:%n  riffle serve --data office")
public class ServeCommand implements Callable<AutoCloseable> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "Folder for the journal; made if missing.")
    private Path data;

    @Option(
            names = "--port",
            defaultValue = "8080",
            paramLabel = "PORT",
            description = "Port for the pages. Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--listen",
            defaultValue = "127.0.0.1",
            paramLabel = "ADDRESS",
            description =
                    "Address for the pages. Any but loopback needs a login, and is served by HTTPS. Default: ${DEFAULT-VALUE}.")
    private InetAddress listen;

    @Option(
            names = "--mqtt-port",
            defaultValue = "8883",
            paramLabel = "PORT",
            description = "Port of the embedded broker. Default: ${DEFAULT-VALUE}.")
    private int mqttPort;

    @Option(
            names = "--mqtt-listen",
            defaultValue = "127.0.0.1",
            paramLabel = "ADDRESS",
            description = "Address of the embedded broker. Any but loopback uses TLS. Default: ${DEFAULT-VALUE}.")
    private InetAddress mqttListen;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "Use this broker instead, as the user \"companion\" with the password in RIFFLE_BROKER_PASSWORD.")
    private @Nullable String broker;

    @Option(
            names = "--behind-proxy",
            description = "Serve plain HTTP to a proxy that does the HTTPS. It needs a login.")
    private boolean behindProxy;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            defaultValue = "${env:RIFFLE_WEBHOOK}",
            description = "Post alarms here: a Slack, Teams, Discord, ntfy or other webhook. Default: RIFFLE_WEBHOOK.")
    private @Nullable String webhook;

    @Option(
            names = "--recover",
            description =
                    "After losing the companion's folder with no backup: take every record that stations hold, whoever is said to have written it.")
    private boolean recover;

    @Option(
            names = "--backups",
            paramLabel = "DIR",
            description =
                    "An existing folder, best on another disk, for scheduled backups. Default: backups, in the data folder.")
    private @Nullable Path backups;

    @Option(
            names = "--backup-hours",
            defaultValue = "24",
            paramLabel = "N",
            description = "Hours between backups, or 0 for none. Default: ${DEFAULT-VALUE}.")
    private int backupHours;

    @Option(
            names = "--backups-kept",
            defaultValue = "7",
            paramLabel = "N",
            description = "How many scheduled backups to keep. Default: ${DEFAULT-VALUE}.")
    private int backupsKept;

    @Override
    public Companion call() {
        BackupSchedule schedule =
                backupHours == 0 ? null : new BackupSchedule(backups, Duration.ofHours(backupHours), backupsKept);
        Companion.Setup setup = new Companion.Setup(
                data, new InetSocketAddress(listen, port), behindProxy, webhook(), recover, schedule);
        Companion companion = broker == null
                ? Companion.withEmbeddedBroker(setup, new InetSocketAddress(mqttListen, mqttPort))
                : Companion.withBroker(
                        setup,
                        new Login(
                                Login.brokerAddress(broker),
                                Peer.COMPANION.name(),
                                System.getenv("RIFFLE_BROKER_PASSWORD")));
        PrintWriter messages = spec.commandLine().getErr();
        String url = WebServer.url(listen, companion.port());
        if (!listen.isLoopbackAddress() && !behindProxy) {
            url = url.replaceFirst("^http", "https");
            messages.println(
                    "The pages' certificate has the SHA-256 fingerprint " + new Certificates(data).pagesFingerprint());
        }
        if ("tcp".equals(companion.broker().getScheme()) && !Login.onThisMachine(companion.broker())) {
            messages.println("Warning: the connection to that broker is not encrypted. Use ssl://, or a VPN.");
        }
        if (recover) {
            messages.println(
                    "Warning: any station can now write in any name. Start again without --recover once they have synced.");
        }
        if (schedule != null) {
            messages.println("Backups go to " + schedule.folderFor(data) + ".");
        }
        messages.println("Companion running at " + url + " with the broker at " + companion.broker());
        return companion;
    }

    private @Nullable URI webhook() {
        if (webhook == null || webhook.isBlank()) {
            return null;
        }
        try {
            return URI.create(webhook.strip());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The webhook must be a whole address that starts with https:// or http://.");
        }
    }
}
