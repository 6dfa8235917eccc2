package riffle.companion.cli.office;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.mqtt.Login;
import riffle.protocol.mqtt.Topic;

/** {@code riffle enroll}. */
@Command(
        name = "enroll",
        description = "Give a station its own password, and print its station.toml.",
        footer = "%nExample:%n  riffle enroll trap --data office --address 10.8.0.1:8883 > station.toml")
public class EnrollCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Letters, digits, hyphens and underscores.")
    private String name;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The companion's folder.")
    private Path data;

    @Option(
            names = "--address",
            paramLabel = "HOST:PORT",
            description = "The broker, as the station reaches it. Default: as the companion last did.")
    private @Nullable String address;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description = "Share records only with stations enrolled in this study.")
    private @Nullable String study;

    @Option(names = "--replace", description = "Give an enrolled station a new password, which ends its old one.")
    private boolean replace;

    @Override
    public void run() {
        Topic.checkName(name);
        if (address != null) {
            // Refused before any folder is made.
            Login.brokerAddress(address);
        }
        if (!Enrolments.in(data)) {
            spec.commandLine()
                    .getErr()
                    .println("No companion has used " + data + " yet, so this begins a new one there.");
        }
        try (Enrolments enrolments = new Enrolments(data)) {
            URI broker = enrolments.addressFor(address);
            spec.commandLine().getOut().print(enrolments.enroll(name, study, broker, replace));
            spec.commandLine()
                    .getErr()
                    .println("Enrolled " + name + ". It will look for the broker at " + broker + "."
                            + (("tcp".equals(broker.getScheme()) && !Login.onThisMachine(broker))
                                    ? " That is without TLS, so use it only over a VPN."
                                    : "")
                            + (enrolments.outside() ? " Add its name and password to your broker too." : "")
                            + ((address == null && Login.onThisMachine(broker))
                                    ? " For a station on another machine, put this one's network address in its station.toml."
                                    : ""));
        }
    }
}
