package riffle.companion.broker;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import riffle.protocol.record.BadInputException;

/**
 * The broker's one port. It tells TLS from plain MQTT by the first byte, so that stations can be moved to TLS one at a time, as
 * each is visited. {@link TopicRules} then decides who may do without it.
 */
final class BrokerPort implements AutoCloseable {
    private static final int TLS_HANDSHAKE = 22;
    private static final int MOST_CONNECTIONS = 2000;

    /** Time enough for TLS and a login over a satellite link. */
    static final Duration TO_LOG_IN = Duration.ofSeconds(30);

    private final EventLoopGroup threads = new NioEventLoopGroup(2, new DefaultThreadFactory("broker-port", true));
    private final AtomicInteger connections = new AtomicInteger();
    private final int port;

    BrokerPort(InetSocketAddress address, SSLContext tls, Consumer<Channel> broker) {
        ChannelFuture bound = new ServerBootstrap()
                .group(threads)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_BACKLOG, 1024)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        welcome(channel, tls, broker);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new BadInputException("Cannot listen for stations on " + address.getHostString() + ":"
                    + address.getPort() + " (" + bound.cause().getMessage()
                    + "). Stop the program that is using it, or choose another with --mqtt-port.");
        }
        port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    int port() {
        return port;
    }

    @Override
    public void close() {
        threads.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a connection to close.
    private void welcome(Channel channel, SSLContext tls, Consumer<Channel> broker) {
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        if (connections.incrementAndGet() > MOST_CONNECTIONS) {
            channel.close();
            return;
        }
        channel.eventLoop()
                .schedule(
                        () -> {
                            if (!TopicRules.loggedIn(channel)) {
                                channel.close();
                            }
                        },
                        TO_LOG_IN.toSeconds(),
                        TimeUnit.SECONDS);
        channel.pipeline().addLast(new ByteToMessageDecoder() {
            @Override
            protected void decode(ChannelHandlerContext context, ByteBuf first, List<Object> unused) {
                if (first.getByte(first.readerIndex()) == TLS_HANDSHAKE) {
                    SSLEngine engine = tls.createSSLEngine();
                    engine.setUseClientMode(false);
                    SslHandler handler = new SslHandler(engine);
                    handler.setHandshakeTimeoutMillis(TO_LOG_IN.toMillis());
                    context.pipeline().addLast(handler);
                }
                context.pipeline().addLast(new PacketLimit());
                broker.accept(channel);
                context.pipeline().remove(this);
            }
        });
    }
}
