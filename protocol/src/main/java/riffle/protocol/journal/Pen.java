package riffle.protocol.journal;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.protocol.imported.Block;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;

/** Writes records inside one transaction: all are kept or none. Valid only inside the call that supplied it. */
public final class Pen {

    private final Sql sql;
    private final Opening opening;
    private final @Nullable String by;
    private final @Nullable String key;
    private final Duration age;
    private final Map<RecordId, String> studies = new HashMap<>();

    Pen(Sql sql, Opening opening, @Nullable String by, @Nullable String key, Duration age) {
        this.age = age;
        this.sql = sql;
        this.opening = opening;
        this.by = Text.optionalName("Your name", by);
        this.key = key;
    }

    /** The journal as it stands, with what this pen has written so far. */
    public Records records() {
        return new Records(sql, opening);
    }

    /** A pen for something that happened a while ago and has waited to be stored. Its records carry that time, which a clock fix still corrects. */
    public Pen ago(Duration waited) {
        return new Pen(sql, opening, by, key, waited);
    }

    public Instant now() {
        return stamp().time();
    }

    public RecordId add(Body body) {
        return append(body, audienceOf(body.parent()), null);
    }

    /** Adds a record with no parent for the stations enrolled in a study. Those that belong to it go to them too. */
    public RecordId addFor(String study, Body body) {
        return append(body, Text.key(study), null);
    }

    /** Adds a record with no parent for the stations that have another. */
    public RecordId addBeside(RecordId other, Body body) {
        return append(body, audienceOf(other), null);
    }

    /** Replaces an entry's body, and restores the entry if it was withdrawn. */
    public void correct(RecordId id, Body body, String why) {
        revise(id, body, why, false);
    }

    public void withdraw(RecordId id, String why) {
        revise(id, standing(id).body(), why, true);
    }

    /** Accepts or rejects some of the {@linkplain Strays#waiting waiting strays}, and returns the last entry concerned. */
    public RecordId decide(Collection<RecordId> strays, boolean accept, String why) {
        return records().strays().decide(this, strays, accept, why);
    }

    /** Writes a correction with another record's body, which may be of a kind that this Riffle cannot read. */
    void restate(Envelope model, String audience, @Nullable Stamp made, Envelope.Correction correction) {
        Stamp stamp = made == null ? stamp() : made;
        store(
                model.readBody().orElse(null),
                audience,
                Json.write(new Envelope(
                        model.kind(),
                        model.version(),
                        stamp.time(),
                        stamp.uptimeMs(),
                        stamp.clock(),
                        by,
                        key,
                        correction,
                        model.body())));
    }

    private void revise(RecordId id, Body body, String why, boolean withdrawn) {
        if (standing(id).body().getClass() != body.getClass()) {
            throw new IllegalArgumentException("A correction keeps the kind of " + id);
        }
        String reason = Text.note("The reason", why);
        if (reason == null) {
            throw new BadInputException("Say why the entry is being changed.");
        }
        Lineage lineage = new Lineage(Lineage.revisions(sql, id));
        List<RecordId> replaces = lineage.heads().stream().map(Stored::id).toList();
        append(
                body,
                audienceOf(id),
                new Envelope.Correction(id, replaces, lineage.standing().depth() + 1, reason, withdrawn));
    }

    private Entry<Body> standing(RecordId id) {
        return records().find(id).orElseThrow(() -> new BadInputException("There is no entry " + id + " here."));
    }

    /** A record goes to the same audience as the one it is about. */
    private String audienceOf(@Nullable RecordId about) {
        return about == null ? "" : DerivedStrays.studyOf(sql, about);
    }

    private RecordId append(Body body, String audience, Envelope.@Nullable Correction correction) {
        return store(body, audience, json(body, stamp(), correction));
    }

    /** The body is null for a record that this Riffle cannot read. */
    private RecordId store(@Nullable Body body, String audience, String json) {
        StreamHeader stream = opening.streamFor(
                (body instanceof Observation || body instanceof Block) ? StreamHeader.BULK : StreamHeader.SHARED,
                audience,
                body != null && audience.isEmpty() && opening.companion()
                        ? OfficeStreams.studyOf(sql, body, studies)
                        : "");
        long held = Streams.open(sql, stream, audience, null);
        Streams.append(sql, stream, List.of(json));
        return new RecordId(stream.id(), held + 1);
    }

    /** The observations as records. Leaves out a detection already held, since a receiver's memory is read whole after every outage. */
    List<String> unheld(List<Observation> observations) {
        Stamp stamp = stamp();
        return observations.stream()
                .filter(observation ->
                        !(observation instanceof Detection detection && DerivedObservations.holds(sql, detection)))
                .map(observation -> json(observation, stamp, null))
                .toList();
    }

    int log(List<Observation> observations) {
        return logRecords(unheld(observations));
    }

    int logRecords(List<String> records) {
        if (!records.isEmpty()) {
            StreamHeader stream = opening.streamFor(StreamHeader.BULK, "");
            Streams.open(sql, stream, "", null);
            Streams.append(sql, stream, records);
        }
        return records.size();
    }

    private Stamp stamp() {
        Stamp now = opening.stamp();
        return new Stamp(now.time().minusMillis(age.toMillis()), now.uptimeMs() - age.toMillis(), now.clock());
    }

    private String json(Body body, Stamp stamp, Envelope.@Nullable Correction correction) {
        Kind kind = Kind.of(body.getClass());
        return Json.write(new Envelope(
                kind.code(),
                kind.version,
                stamp.time(),
                stamp.uptimeMs(),
                stamp.clock(),
                by,
                key,
                correction,
                Json.MAPPER.valueToTree(body)));
    }
}
