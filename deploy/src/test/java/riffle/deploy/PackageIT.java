package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.testing.CommandOutcome;
import riffle.testing.Needs;

/** The Debian packages and the archive as they were built, unpacked away from the checkout. deploy/package/trial installs them. */
class PackageIT {
    @TempDir
    Path folder;

    @Test
    void theTwoPackagesSyncAndTheStationFeedsItsWatchdogOnlyWhileItCanLog() throws Exception {
        Path station = unpack("station").resolve("usr/lib/riffle-station/bin/riffle");
        Path companion = unpack("companion").resolve("usr/lib/riffle-companion/bin/riffle");
        Needs.program("systemd-notify");
        Path office = folder.resolve("office");
        Path river = Files.createDirectory(folder.resolve("river"));
        Path socket = folder.resolve("notify");
        int port = Program.freePort();
        assertThat(Program.run(Map.of(), "", station, "serve", "--data", office).out())
                .contains("riffle-companion")
                .doesNotContain("Exception");
        try (Program systemd = new Program(
                        folder.resolve("notify.log"),
                        "starting data transfer",
                        Map.of(),
                        Needs.program("socat"),
                        "-d",
                        "-d",
                        "-u",
                        "UNIX-RECV:" + socket,
                        "-");
                Program serve = new Program(
                        folder.resolve("office.log"),
                        "running at",
                        Map.of(),
                        companion,
                        "serve",
                        "--data",
                        office,
                        "--port",
                        0,
                        "--mqtt-port",
                        0,
                        "--mqtt-listen",
                        "0.0.0.0");
                Program trap = new Program(
                        folder.resolve("river.log"),
                        "running at",
                        Map.of("NOTIFY_SOCKET", socket.toString(), "WATCHDOG_USEC", "2000000"),
                        station,
                        "station",
                        "--data",
                        river,
                        "--simulate",
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        port)) {
            systemd.start();
            serve.start();
            Files.writeString(
                    river.resolve("station.toml"),
                    riffle("enroll", "trap", "--data", office).succeeded());
            trap.start();
            Crew crew = new Crew(port);
            crew.enter("/buttons/17");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> export("catch", office).size() == 1);
            await().untilAsserted(() -> assertThat(systemd.output()).contains("READY=1", "WATCHDOG=1"));
            assertThat(Program.run(Map.of(), "", station, "backup", folder, "--data", river)
                            .succeeded())
                    .contains("backed up");
            assertThat(Program.run(Map.of(), "", station, "export", "catch", "--data", river)
                            .succeeded())
                    .contains("coho");
            assertThat(Program.run(
                                    Map.of(),
                                    "",
                                    station,
                                    "bundle",
                                    "pack",
                                    folder.resolve("trap.riffle"),
                                    "--data",
                                    river)
                            .succeeded())
                    .contains("written to");

            // Another process holds the journal, so the logging loop hangs in its write.
            try (Connection holder = DriverManager.getConnection("jdbc:sqlite:" + river.resolve("journal.db"));
                    Statement statement = holder.createStatement()) {
                statement.execute("BEGIN IMMEDIATE");
                crew.enter("/buttons/17");

                await().atMost(Duration.ofMinutes(1))
                        .untilAsserted(() -> assertThat(trap.output()).contains("the watchdog is not fed"));
            }
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> export("catch", office).size() == 2);
        }
    }

    @Test
    void theStationsPackageLeavesOutTheServerAndKeepsItsCommands() throws Exception {
        Path root = unpack("station");
        Path lib = root.resolve("usr/lib/riffle-station/lib");
        try (Stream<Path> jars = Files.list(lib)) {
            assertThat(jars.map(jar -> jar.getFileName().toString()))
                    .noneMatch(
                            name -> name.matches("(riffle-(server|models|deploy)|artemis|netty|bcprov|micrometer).*"));
        }
        try (ZipFile commands =
                new ZipFile(lib.resolve("riffle-station-commands.jar").toFile())) {
            assertThat(commands.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches(".*/(Companion|EmbeddedBroker|Gate|Api|Runs|Demo)\\.class"));
        }
        Path jdeps = Path.of(System.getProperty("java.home"), "bin", "jdeps");
        assertThat(Program.run(
                                Map.of(),
                                "",
                                jdeps,
                                "--multi-release",
                                "17",
                                "--missing-deps",
                                "-cp",
                                lib + "/*",
                                lib.resolve("riffle-station-commands.jar"))
                        .succeeded()
                        .lines())
                .as("only the classes behind the commands that it refuses lack a library")
                .filteredOn(line -> line.startsWith(" "))
                .isNotEmpty()
                .allMatch(line -> line.matches(" +riffle\\.companion\\.access\\.\\S+ +-> org\\.bouncycastle\\..*"));
        assertThat(root.resolve("usr/lib/systemd/system.conf.d/50-riffle-station.conf"))
                .content()
                .contains("RuntimeWatchdogSec=15");
        assertThat(Riffle.commands().getSubcommands().keySet().stream()
                        .filter(name ->
                                !StationRiffle.commands().getSubcommands().containsKey(name)))
                .containsExactlyInAnyOrder("serve", "enroll", "revoke", "demo");

        Path station = root.resolve("usr/lib/riffle-station/bin/riffle");
        Path study = folder.resolve("study");
        Path office = folder.resolve("office");
        Program.run(Map.of(), "", station, "simulate", "survival", "--out", study)
                .succeeded();
        assertThat(Program.run(
                                Map.of(),
                                "",
                                station,
                                "estimate",
                                "survival",
                                study,
                                "--phi",
                                "~1",
                                "--p",
                                "~1",
                                "--json")
                        .succeeded())
                .contains("neg2lnl");
        riffle("enroll", "trap", "--data", office).succeeded();
        CommandOutcome refused = Program.run(Map.of(), "", station, "bundle", "load", "trap.riffle", "--data", office);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).contains("Install riffle-companion");
    }

    @ParameterizedTest
    @ValueSource(strings = {"station", "companion"})
    void theUnitIsValid(String name) throws Exception {
        Path root = unpack(name);
        Path unit = root.resolve("lib/systemd/system/riffle-" + name + ".service");
        Files.writeString(unit, Files.readString(unit).replace("ExecStart=/", "ExecStart=" + root + "/"));
        assertThat(Program.run(Map.of(), "", Needs.program("systemd-analyze"), "verify", "--recursive-errors=no", unit)
                        .succeeded())
                .isEmpty();
    }

    @Test
    void theArchiveEstimatesThroughALinkFromAFolderWithASpace() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my programs"));
        Program.run(Map.of(), "", "tar", "-xzf", built("riffle-[\\d.]+tar\\.gz"), "--strip-components=1", "-C", home)
                .succeeded();
        Path link = Files.createSymbolicLink(folder.resolve("riffle"), folder.relativize(home.resolve("bin/riffle")));
        assertThat(Program.run(
                                Map.of(),
                                "",
                                link,
                                "estimate",
                                "stratified",
                                home.resolve("deploy/examples/englishman-2010/strata.csv"))
                        .succeeded())
                .contains("42,034");
        assertThat(Program.run(
                                Map.of(),
                                "coho before dawn\n",
                                link,
                                "user",
                                "add",
                                "AB",
                                "--role",
                                "admin",
                                "--data",
                                folder.resolve("office"))
                        .succeeded())
                .contains("can log in");
    }

    private Path unpack(String name) throws Exception {
        Path root = folder.resolve(name);
        Program.run(Map.of(), "", Needs.program("dpkg-deb"), "-x", built("riffle-" + name + "_.*\\.deb"), root)
                .succeeded();
        return root;
    }

    private static Path built(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target").toAbsolutePath())) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .max(Comparator.comparing(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
    }
}
