package riffle.companion.broker;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.AttributeKey;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;
import org.jspecify.annotations.Nullable;
import riffle.companion.access.Secrets;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.mqtt.Topic;
import riffle.protocol.sync.Peer;

/** Who may do what on the embedded broker. A station writes its own up and status, reads its own down, and no more. */
final class TopicRules implements ActiveMQSecurityManager3 {
    private static final AttributeKey<String> USER = AttributeKey.valueOf("riffle.user");

    private final Enrolments enrolments;
    private final String companionPassword;

    TopicRules(Enrolments enrolments, String companionPassword) {
        this.enrolments = enrolments;
        this.companionPassword = companionPassword;
    }

    static boolean loggedIn(Channel channel) {
        return channel.attr(USER).get() != null;
    }

    static boolean isCompanion(Channel channel) {
        return Peer.COMPANION.name().equals(channel.attr(USER).get());
    }

    @Override
    public @Nullable String validateUser(
            @Nullable String user, @Nullable String password, @Nullable RemotingConnection connection) {
        Channel channel = channel(connection);
        if (user == null || password == null || channel == null || !admits(user, password, channel)) {
            return null;
        }
        if (channel.attr(USER).setIfAbsent(user) == null) {
            watch(user, password, channel);
        }
        return user;
    }

    @Override
    public @Nullable String validateUserAndRole(
            @Nullable String user,
            @Nullable String password,
            Set<Role> roles,
            CheckType action,
            String address,
            @Nullable RemotingConnection connection) {
        if (user == null || validateUser(user, password, connection) == null) {
            return null;
        }
        return (user.equals(Peer.COMPANION.name()) || stationMay(user, action, address)) ? user : null;
    }

    /** Never called for a manager that takes connections. */
    @Override
    public boolean validateUser(@Nullable String user, @Nullable String password) {
        return false;
    }

    /** Never called for a manager that takes addresses. */
    @Override
    public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType action) {
        return false;
    }

    private boolean admits(String user, String password, Channel channel) {
        Optional<Enrolments.Plain> plain = user.equals(Peer.COMPANION.name())
                ? Optional.of(Enrolments.Plain.LOOPBACK).filter(unused -> Secrets.same(password, companionPassword))
                : enrolments.accepts(user, password);
        // A last will is checked after its connection has closed, and its handlers are then gone.
        return plain.filter(allowed -> loggedIn(channel)
                        || channel.pipeline().get(SslHandler.class) != null
                        || allowed == Enrolments.Plain.ANYWHERE
                        || (allowed == Enrolments.Plain.LOOPBACK
                                && channel.remoteAddress() instanceof InetSocketAddress from
                                && from.getAddress().isLoopbackAddress()))
                .isPresent();
    }

    /** A connection that only listens is never checked by Artemis again, and would outlast its password. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a connection to close.
    private void watch(String user, String password, Channel channel) {
        channel.eventLoop()
                .schedule(
                        () -> {
                            boolean stays = false;
                            try {
                                stays = channel.isOpen() && admits(user, password, channel);
                            } finally {
                                if (stays) {
                                    watch(user, password, channel);
                                } else {
                                    channel.close();
                                }
                            }
                        },
                        1,
                        TimeUnit.SECONDS);
    }

    private static @Nullable Channel channel(@Nullable RemotingConnection connection) {
        return (connection != null && connection.getTransportConnection() instanceof NettyConnection netty)
                ? netty.getChannel()
                : null;
    }

    private static boolean stationMay(String station, CheckType action, String address) {
        // Artemis spells a topic with dots for slashes.
        return Topic.parse(address.replace('.', '/'))
                .filter(topic -> topic.station().equals(station))
                .filter(topic -> switch (action) {
                    case CREATE_ADDRESS -> true;
                    case SEND -> topic.channel() != Topic.Channel.DOWN;
                    case CONSUME,
                            CREATE_NON_DURABLE_QUEUE,
                            DELETE_NON_DURABLE_QUEUE,
                            CREATE_DURABLE_QUEUE,
                            DELETE_DURABLE_QUEUE -> topic.channel() == Topic.Channel.DOWN;
                    default -> false;
                })
                .isPresent();
    }
}
