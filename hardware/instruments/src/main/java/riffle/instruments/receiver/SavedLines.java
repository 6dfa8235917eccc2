package riffle.instruments.receiver;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import riffle.protocol.station.Observation;
import riffle.protocol.station.ReceiverEvent;

/** Decodes the lines that a terminal program saved, with the decoders that read them live. */
public final class SavedLines {
    private final ReceiverSetup setup;

    /** {@code zone} is what a Biomark's clock keeps. */
    public SavedLines(ReceiverSetup.Kind kind, String receiver, ZoneId zone) {
        setup = new ReceiverSetup(kind, receiver, "", kind.usualBaud, null, zone, false, Duration.ZERO, Set.of());
    }

    /** Text that is no message comes back as an unparsed event. A reply to a command gives nothing. */
    public List<Observation> decode(String line) {
        return switch (setup.kind()) {
            case VR2C -> Vr2cLines.decode(line).stream().flatMap(this::observed).toList();
            case BIOMARK ->
                observed(BiomarkLines.pieces(line).stream().map(piece -> BiomarkLines.decode(setup, piece)));
            case THELMA -> observed(ThelmaLines.decode(setup, line).stream());
            case RAW -> List.of();
        };
    }

    private static List<Observation> observed(Stream<Decoded> messages) {
        return messages.flatMap(message -> message.observations().stream()).toList();
    }

    private Stream<Observation> observed(Vr2cLines.Message message) {
        if (message instanceof Vr2cLines.Heard heard) {
            return Stream.of(heard.at(setup.name()));
        }
        if (message instanceof Vr2cLines.Status status) {
            return Stream.of(status.at(setup.name()));
        }
        return message instanceof Vr2cLines.Unreadable unreadable
                ? Stream.of(ReceiverEvent.unparsed(setup.name(), unreadable.line(), unreadable.reason()))
                : Stream.empty();
    }
}
