package riffle.protocol.mqtt;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * Where a broker is, and who to be there.
 *
 * @param trust certificates in PEM: the broker's own, or its authority's. Blank for one that Java already trusts.
 */
public record Login(
        URI broker, @Nullable String user, @Nullable String password, String trust) {
    /** Settings that carry a certificate never send their password off the machine unencrypted, whichever way the address is written. */
    public Login {
        if (!trust.isBlank() && !Trust.certificates(trust).isEmpty() && !onThisMachine(broker)) {
            broker = encrypted(broker);
        }
    }

    public Login(URI broker, @Nullable String user, @Nullable String password) {
        this(broker, user, password, "");
    }

    /** By the way it is written, since looking a name up could take long or give another answer later. */
    public static boolean onThisMachine(URI address) {
        return requireNonNullElse(address.getHost(), "")
                .toLowerCase(Locale.ROOT)
                .matches("localhost|127(\\.\\d+){3}|\\[(::1|(0:){7}1)]");
    }

    /** The same host and port, by TLS. */
    public static URI encrypted(URI broker) {
        return URI.create("ssl://" + broker.getRawAuthority());
    }
    /** Reads {@code tcp://host:port} or {@code ssl://host:port}, also spelled mqtt and mqtts, or a bare host and port. */
    public static URI brokerAddress(String text) {
        try {
            URI uri = new URI(text.contains("://") ? text : "tcp://" + text);
            String scheme = switch (requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT)) {
                case "tcp", "mqtt" -> "tcp";
                case "ssl", "mqtts" -> "ssl";
                default -> throw new URISyntaxException(text, "unknown scheme");
            };
            if (uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() > 65535 || uri.getPort() == 0) {
                throw new URISyntaxException(text, "not a host and port");
            }
            int port = uri.getPort() > 0 ? uri.getPort() : scheme.equals("ssl") ? 8883 : 1883;
            return new URI(scheme, null, uri.getHost(), port, null, null, null);
        } catch (URISyntaxException e) {
            throw new BadInputException("\"" + text
                    + "\" is not a broker's address. Write it as HOST:PORT, tcp://HOST:PORT or ssl://HOST:PORT.");
        }
    }

    /**
     * The same on every connection, so that a new one replaces a dead one. It is made from the password so that one
     * station cannot guess another's and push it off the broker.
     */
    String clientId() {
        return "riffle" + Text.digest(user + "\n" + password).substring(0, 17);
    }

    @Override
    public String toString() {
        return user + " at " + broker;
    }
}
