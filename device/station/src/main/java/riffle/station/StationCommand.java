package riffle.station;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.fieldbook.server.WebServer;
import riffle.protocol.record.BadInputException;

/** {@code riffle station}. It returns the running station, for the caller to close. */
@Command(
        name = "station",
        description = "Count fish at the river, and estimate the run there.",
        subcommands = CheckCommand.class,
        footer = "%nExample:%n  riffle station --data trap --config station.toml")
public final class StationCommand implements Callable<AutoCloseable> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final StationOptions options = new StationOptions();

    @Option(
            names = "--port",
            defaultValue = "8081",
            paramLabel = "PORT",
            description = "Port for the page. Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--listen",
            defaultValue = "0.0.0.0",
            paramLabel = "ADDRESS",
            description = "Address for the page. Default: all, so that a phone can reach it.")
    private InetAddress listen;

    @Override
    public Station call() {
        if (options.data == null) {
            throw new BadInputException("Give --data DIR, the folder for this station's records.");
        }
        Station station = Station.start(
                options.data, options.config, options.receivers, new InetSocketAddress(listen, port), options.simulate);
        spec.commandLine()
                .getErr()
                .println("Station running at " + WebServer.url(listen, station.port())
                        + (listen.isAnyLocalAddress()
                                ? " and, for a phone, on the same port of this machine's network address"
                                : ""));
        return station;
    }
}
