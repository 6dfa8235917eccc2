package riffle.models.river;

import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;

/** Keeps a simulated record, and names it so that others can refer to it. */
@FunctionalInterface
public interface Recorder {
    RecordId add(Body body);
}
