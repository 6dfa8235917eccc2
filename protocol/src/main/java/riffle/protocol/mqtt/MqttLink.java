package riffle.protocol.mqtt;

import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.protocol.thread.Threads;

/**
 * A connection to a broker that comes back by itself. It promises nothing about delivery: sync's receipts do that.
 *
 * <p>Paho's own reconnect does not retry a failed first attempt, and its connect hangs on a peer that stays silent. So
 * this loop makes a new client for each attempt and puts a deadline on every wait.
 */
final class MqttLink implements AutoCloseable {
    /** Called on the link's threads, so it must only hand work over. */
    interface Listener {
        void connected();

        void received(String topic, byte[] payload);
    }

    private static final Logger LOG = LoggerFactory.getLogger(MqttLink.class);
    private static final String REFUSED = " refused this name and password";
    private static final String UNTRUSTED = " showed a certificate that is not trusted here";
    private static final int QOS = 1;
    private static final int SUBSCRIPTION_REFUSED = 0x80;
    private static final long FIRST_RETRY_MS = 250;
    private static final long LONGEST_RETRY_MS = 30_000;

    private final Login login;
    private final List<String> subscriptions;
    private final @Nullable Topic status;
    private final Duration deadline;
    private final Listener listener;
    private final Thread thread = new Thread(this::keepConnected, "mqtt-link");
    private volatile @Nullable MqttAsyncClient client;
    private volatile @Nullable String problem;
    private volatile boolean closed;

    MqttLink(Login login, List<String> subscriptions, @Nullable Topic status, Duration deadline, Listener listener) {
        this.login = login;
        this.subscriptions = subscriptions;
        this.status = status;
        this.deadline = deadline;
        this.listener = listener;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    boolean connected() {
        return client != null;
    }

    /** Why the last attempt failed; empty while connected and before the first attempt ends. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    boolean refused() {
        return problem()
                .filter(cause -> cause.endsWith(REFUSED) || cause.endsWith(UNTRUSTED))
                .isPresent();
    }

    /** Drops the message if the link is down or full. */
    void publish(Topic topic, byte[] payload) {
        MqttAsyncClient current = client;
        try {
            if (current != null) {
                current.publish(topic.path(), payload, QOS, false);
            }
        } catch (MqttException e) {
            LOG.debug("Not sent to {}: {}", topic.path(), e.toString());
        }
    }

    @Override
    public void close() {
        closed = true;
        Threads.stop(thread, deadline);
    }

    private void keepConnected() {
        long retryMs = FIRST_RETRY_MS;
        try {
            while (!closed) {
                long began = System.nanoTime();
                boolean worked = connectUntilLost();
                // A connection that drops at once, as when two stations share a login, does not reset the back-off.
                if (worked && System.nanoTime() - began > TimeUnit.SECONDS.toNanos(2)) {
                    retryMs = FIRST_RETRY_MS;
                }
                // Random, so that stations cut off together do not all return together.
                Thread.sleep(ThreadLocalRandom.current().nextLong(retryMs / 2, retryMs));
                retryMs = Math.min(LONGEST_RETRY_MS, 2 * retryMs);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean connectUntilLost() throws InterruptedException {
        CountDownLatch lost = new CountDownLatch(1);
        MqttAsyncClient attempt = null;
        try {
            // PahoSockets does any TLS, so Paho is always told of a plain connection.
            attempt = new MqttAsyncClient(
                    "tcp://" + login.broker().getRawAuthority(), login.clientId(), new MemoryPersistence());
            attempt.setCallback(callback(lost));
            await(attempt.connect(options()));
            for (String filter : subscriptions) {
                if (await(attempt.subscribe(filter, QOS)).getGrantedQos()[0] == SUBSCRIPTION_REFUSED) {
                    throw new MqttException(MqttException.REASON_CODE_NOT_AUTHORIZED);
                }
            }
            if (status != null) {
                await(attempt.publish(status.path(), new Presence(true).payload(), QOS, true));
            }
            client = attempt;
            problem = null;
            LOG.info("Connected to the broker at {}", login.broker());
            listener.connected();
            // Checked here as well, since Paho may have swallowed the interrupt from close().
            if (closed) {
                throw new InterruptedException();
            }
            lost.await();
            report("the connection to " + login.broker() + " was lost");
            return true;
        } catch (MqttException e) {
            report(explain(e));
            return false;
        } catch (RuntimeException e) {
            report("the connection to " + login.broker() + " failed: " + e);
            return false;
        } finally {
            client = null;
            if (attempt != null) {
                discard(attempt);
            }
        }
    }

    /** Waits in short steps because Paho's own wait swallows an interrupt. */
    private IMqttToken await(IMqttToken token) throws MqttException, InterruptedException {
        long end = System.nanoTime() + deadline.toNanos();
        while (true) {
            try {
                token.waitForCompletion(100);
                return token;
            } catch (MqttException e) {
                if (closed) {
                    throw new InterruptedException();
                }
                if (e.getReasonCode() != MqttException.REASON_CODE_CLIENT_TIMEOUT || System.nanoTime() - end > 0) {
                    throw e;
                }
            }
        }
    }

    private MqttConnectOptions options() {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(true);
        options.setConnectionTimeout((int) Math.max(1, deadline.toSeconds()));
        options.setKeepAliveInterval(60);
        // A companion has a request and a receipt in flight for each station; Paho's default allows 10 in all.
        options.setMaxInflight(10_000);
        options.setSocketFactory(
                new PahoSockets("ssl".equals(login.broker().getScheme()) ? Trust.sockets(login.trust()) : null));
        if (login.user() != null) {
            options.setUserName(login.user());
        }
        if (login.password() != null) {
            options.setPassword(login.password().toCharArray());
        }
        if (status != null) {
            options.setWill(status.path(), new Presence(false).payload(), QOS, true);
        }
        return options;
    }

    private MqttCallback callback(CountDownLatch lost) {
        return new MqttCallback() {
            @Override
            public void connectionLost(Throwable cause) {
                lost.countDown();
            }

            @Override
            public void messageArrived(String topic, MqttMessage message) {
                listener.received(topic, message.getPayload());
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {
                // The broker's acknowledgement does not mean that the peer has the message.
            }
        };
    }

    private String explain(MqttException e) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return "the broker at " + login.broker() + UNTRUSTED;
            }
        }
        return switch (e.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "the broker at " + login.broker() + REFUSED;
            case MqttException.REASON_CODE_CLIENT_TIMEOUT -> "the broker at " + login.broker() + " does not answer";
            default -> "the broker at " + login.broker() + " cannot be reached";
        };
    }

    private void report(String cause) {
        if (!cause.equals(problem) && !closed) {
            LOG.warn("No sync: {}. Trying again.", cause);
        }
        problem = cause;
    }

    /** Leaves without a goodbye, so that the broker publishes the last will. Only this order frees Paho's threads. */
    private static void discard(MqttAsyncClient attempt) {
        boolean interrupted = Thread.interrupted();
        try {
            attempt.disconnectForcibly(1, 1, false);
        } catch (MqttException | RuntimeException e) {
            LOG.debug("Already disconnected: {}", e.toString());
        }
        try {
            attempt.close(true);
        } catch (MqttException | RuntimeException e) {
            LOG.debug("Not closed: {}", e.toString());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
