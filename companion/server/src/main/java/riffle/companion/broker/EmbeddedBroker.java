package riffle.companion.broker;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import riffle.companion.access.Certificates;
import riffle.companion.access.Secrets;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.mqtt.Login;
import riffle.protocol.sync.Peer;

/** An MQTT broker inside the companion. It keeps nothing on disk, since sync heals whatever a broker loses. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String ACCEPTOR = "mqtt";

    /** What may wait on one topic for a reader that has stopped reading. */
    private static final int MOST_WAITING_BYTES = 16 << 20;

    private final ActiveMQServer server;
    private final BrokerPort port;
    private final Login login;

    public EmbeddedBroker(InetSocketAddress address, Enrolments enrolments, Certificates certificates) {
        // Only MQTT: Artemis's other protocols are where its security faults have been found. An acceptor that waits
        // for
        // an HTTP upgrade opens no port, and is handed its connections.
        Map<String, Object> acceptor =
                Map.of("protocols", "MQTT", "httpUpgradeEnabled", true, "handshake-timeout", (int)
                        BrokerPort.TO_LOG_IN.toSeconds());
        Configuration configuration = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setJMXManagementEnabled(false)
                .setSecurityEnabled(true)
                // No cached answers, so that enrolling or revoking a station takes effect at once.
                .setAuthenticationCacheSize(0)
                .setAuthorizationCacheSize(0)
                // A disk it does not use is no reason to stop passing messages.
                .setMaxDiskUsage(-1)
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setMaxSizeBytes(MOST_WAITING_BYTES)
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP))
                .addAcceptorConfiguration(new TransportConfiguration(
                        NettyAcceptorFactory.class.getName(), new HashMap<>(acceptor), ACCEPTOR));
        String password = Secrets.fresh();
        SSLContext tls = certificates.forBroker();
        server = ActiveMQServers.newActiveMQServer(configuration, null, new TopicRules(enrolments, password), false);
        try {
            server.start();
        } catch (Exception e) {
            throw new IllegalStateException("The embedded broker did not start: " + e.getMessage(), e);
        }
        try {
            port = new BrokerPort(
                    address, tls, ((NettyAcceptor) server.getRemotingService().getAcceptor(ACCEPTOR))::transfer);
        } catch (RuntimeException e) {
            stop(server);
            throw e;
        }
        String host = address.getAddress().getHostAddress();
        String reachable =
                address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : host.contains(":") ? "[" + host + "]" : host;
        URI plain = Login.brokerAddress(reachable + ":" + port.port());
        login = new Login(
                address.getAddress().isLoopbackAddress() ? plain : Login.encrypted(plain),
                Peer.COMPANION.name(),
                password,
                certificates.trust());
    }

    /** How the companion itself connects. */
    public Login login() {
        return login;
    }

    @Override
    public void close() {
        port.close();
        stop(server);
    }

    private static void stop(ActiveMQServer server) {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("The embedded broker did not stop: " + e.getMessage(), e);
        }
    }
}
