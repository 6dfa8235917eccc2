package riffle.companion.broker;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Passes on whole MQTT packets, and ends a connection that sends one too large, or too many. Artemis limits only MQTT 5, and would
 * take 256 MB from a stranger.
 */
final class PacketLimit extends ByteToMessageDecoder {
    private static final int CONNECT = 0x10;
    private static final int LARGEST = 2 << 20;
    private static final int LARGEST_BEFORE_LOGIN = 64 << 10;

    /** Several times what the companion will read from one station, so only a flood reaches it. */
    private static final int MOST_A_SECOND = 2000;

    private static final int BYTES_A_SECOND = 16 << 20;

    private boolean begun;
    private long second;
    private int packetsThisSecond;
    private long bytesThisSecond;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> packets) {
        int length = 0;
        // After a byte for its type, a packet gives its length seven bits at a time, lowest first.
        for (int at = 1; at < in.readableBytes(); at++) {
            byte part = in.getByte(in.readerIndex() + at);
            length |= (part & 0x7f) << (7 * (at - 1));
            if (at > 4
                    || length > (TopicRules.loggedIn(context.channel()) ? LARGEST : LARGEST_BEFORE_LOGIN)
                    || !(begun || in.getByte(in.readerIndex()) == CONNECT)) {
                throw refuse(in);
            }
            if (part >= 0) {
                if (in.readableBytes() > at + length) {
                    if (floods(length) && !TopicRules.isCompanion(context.channel())) {
                        throw refuse(in);
                    }
                    begun = true;
                    packets.add(in.readRetainedSlice(at + 1 + length));
                }
                return;
            }
        }
    }

    private boolean floods(int length) {
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        packetsThisSecond = (now == second ? packetsThisSecond : 0) + 1;
        bytesThisSecond = (now == second ? bytesThisSecond : 0) + length;
        second = now;
        return packetsThisSecond > MOST_A_SECOND || bytesThisSecond > BYTES_A_SECOND;
    }

    private static TooLongFrameException refuse(ByteBuf in) {
        in.skipBytes(in.readableBytes());
        return new TooLongFrameException();
    }

    /** Also told of a failed TLS handshake. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a connection to close.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
