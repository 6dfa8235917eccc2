package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A reviewer's word that something which looks wrong is right.
 *
 * @param subject the visit, catch or release in doubt
 * @param doubt what was doubted, with the figures it rested on, so that a change to them raises the doubt again
 * @param finding the doubt as the reviewer read it
 */
public record Verdict(RecordId subject, String doubt, String finding, String reason) implements Body {
    public Verdict {
        requireNonNull(subject);
        requireNonNull(doubt);
        requireNonNull(finding);
        String given = Text.note("The reason", reason);
        if (given == null) {
            throw new BadInputException("Say how you know that it is right.");
        }
        reason = given;
    }

    @Override
    public RecordId parent() {
        return subject;
    }
}
