package riffle.station;

import java.nio.file.Files;
import java.nio.file.Path;
import riffle.protocol.record.BadInputException;

/**
 * The Pi's own Wi-Fi, as riffle-station-setup describes it. It has a file of its own, because enrolling again replaces
 * station.toml.
 *
 * @param address the Pi's address on that network
 * @param port where phones send their connectivity checks
 */
record Hotspot(String name, String password, String address, int port) {
    private static final String FILE = "hotspot.toml";

    static boolean in(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    static Hotspot read(Path folder) {
        try {
            return Section.read(
                    folder.resolve(FILE),
                    toml -> new Hotspot(
                            toml.required("name"),
                            toml.required("password"),
                            toml.text("address").orElse("10.42.0.1"),
                            toml.whole("port", 1, 65_535, 80)),
                    "name",
                    "password",
                    "address",
                    "port");
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + " Run riffle-station-setup again");
        }
    }

    /** What a phone's camera reads as an offer to join the network. */
    String joiningCode() {
        return "WIFI:T:WPA;S:" + escaped(name) + ";P:" + escaped(password) + ";;";
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\;,:\"]", "\\\\$0");
    }
}
