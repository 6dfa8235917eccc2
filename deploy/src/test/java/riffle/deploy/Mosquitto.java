package riffle.deploy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import riffle.testing.Needs;

/** A real Mosquitto on loopback, set up by the script that users run. */
final class Mosquitto implements AutoCloseable {
    /** Tests run in deploy, and the fault run at the top of the checkout. */
    private static final Path SCRIPT = Path.of(
                    Files.isDirectory(Path.of("deploy")) ? "deploy" : ".", "mosquitto", "riffle-mosquitto")
            .toAbsolutePath();

    final Program program;
    final String companionPassword;
    private final Path etc;

    /** Without {@code tls}, a test can stand between it and a station. */
    Mosquitto(Path folder, Path office, int port, boolean tls) throws Exception {
        Path mosquitto = Needs.program("mosquitto");
        etc = folder.resolve("mosquitto");
        companionPassword =
                script("setup", office).lines().findFirst().orElseThrow().replace("RIFFLE_BROKER_PASSWORD=", "");
        Path settings = etc.resolve("conf.d/riffle.conf");
        String shipped = Files.readString(settings)
                .replace(
                        "listener 8883",
                        "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1");
        Files.writeString(settings, tls ? shipped : shipped.replaceAll("(cert|key)file .*", ""));
        program = new Program(folder.resolve("mosquitto.log"), " running", Map.of(), mosquitto, "-c", settings);
    }

    String script(String verb, Object subject) throws Exception {
        return Program.run(Map.of("MOSQUITTO", etc.toString()), "", SCRIPT, verb, subject)
                .succeeded();
    }

    @Override
    public void close() {
        program.close();
    }
}
