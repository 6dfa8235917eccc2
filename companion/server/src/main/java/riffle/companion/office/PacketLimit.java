package riffle.companion.office;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import java.util.List;

/** Passes on whole MQTT packets, and fails on the header of one that is too large. Artemis limits only MQTT 5, and would take 256 MB from a stranger. */
final class PacketLimit extends ByteToMessageDecoder {
    private static final int CONNECT = 0x10;
    private static final int LARGEST = 2 << 20;
    private static final int LARGEST_BEFORE_LOGIN = 64 << 10;

    private boolean begun;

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
                in.skipBytes(in.readableBytes());
                throw new TooLongFrameException();
            }
            if (part >= 0) {
                if (in.readableBytes() > at + length) {
                    begun = true;
                    packets.add(in.readRetainedSlice(at + 1 + length));
                }
                return;
            }
        }
    }

    /** Also told of a failed TLS handshake. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a connection to close.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
