package riffle.companion.fleet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Journal;
import riffle.protocol.mqtt.Topic;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.sync.Bundle;
import riffle.protocol.sync.BundleKey;
import riffle.protocol.sync.Peer;

/** Loads the bundles that are signed by an enrolled station, and keeps the others for an admin to accept or reject. */
public final class BundleLoader {
    /** No study has this name, so a peer in it is given no records. */
    private static final String NO_STUDY = "\n";

    private final Journal journal;
    private final Enrolments enrolments;
    private final HeldBundles held;

    public BundleLoader(Journal journal, Enrolments enrolments) {
        this.journal = journal;
        this.enrolments = enrolments;
        this.held = new HeldBundles(journal.folder());
    }

    public Bundle.Loaded load(InputStream bundle) throws IOException {
        return load(bundle, false);
    }

    /** Loads a bundle that whoever runs the command vouches for, as an admin's acceptance does. */
    public Bundle.Loaded loadAccepting(InputStream bundle) throws IOException {
        return load(bundle, true);
    }

    /** Takes every record, whoever is said to have written it, and from a revoked station too. */
    public Bundle.Loaded recover(InputStream bundle) throws IOException {
        return take(bundle, null, true);
    }

    /** A revoked or unproved sender is told what has been received, and is given nothing. */
    public void answer(Bundle.Loaded loaded, OutputStream receipt) throws IOException {
        Bundle.answer(
                journal.replica().guardedBy(enrolments.authorship(false)),
                loaded,
                (loaded.setAside() != null || revoked(loaded.station()))
                        ? new Peer(loaded.station(), NO_STUDY, false)
                        : peer(loaded.station()),
                receipt);
    }

    /** Loads a held bundle as though its sender had been proved. */
    Bundle.Loaded accept(String id, @Nullable String by, String why) throws IOException {
        HeldBundles.Held bundle = held.find(id);
        if (bundle.accepted()) {
            throw new BadInputException("That bundle has been accepted already. Load its file again for a receipt.");
        }
        return takeHeld(bundle, decision(true, by, why));
    }

    void reject(String id, @Nullable String by, String why) throws IOException {
        HeldBundles.Held bundle = held.find(id);
        if (bundle.accepted()) {
            throw new BadInputException(
                    "That bundle has been accepted already. Undo any of its entries that are wrong.");
        }
        held.decide(bundle, decision(false, by, why));
    }

    private Bundle.Loaded load(InputStream bundle, boolean accept) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bundle);
        Bundle.Sender sender = Bundle.sender(in);
        String station = checkMaySync(sender.station());
        Map<String, BundleKey> keys = enrolments.bundleKeys();
        BundleKey key = keys.get(station);
        if (key != null && sender.signedWith(key)) {
            Bundle.Loaded loaded = take(in, key, false);
            enrolments.noteSigning(station);
            return loaded;
        }
        // With no station ever enrolled, there is nobody to impersonate and no password that has been ended.
        if (keys.isEmpty() || (!sender.signed() && enrolments.mayBeUnsigned(station))) {
            return take(in, null, false);
        }
        HeldBundles.Held kept = held.keep(journal, in, station, doubt(sender, keys));
        HeldBundles.Decision decision = kept.decision();
        if (kept.accepted() || accept) {
            return takeHeld(kept, (decision != null && decision.accepted()) ? decision : decision(true, null, ""));
        }
        String outcome = decision == null
                ? " It is kept, and its records do not count until an admin accepts it under Review."
                : " An admin has rejected it, so its records do not count.";
        return new Bundle.Loaded(station, 0, Map.of(), kept.whole(), false, false, kept.doubt() + outcome);
    }

    private Bundle.Loaded takeHeld(HeldBundles.Held bundle, HeldBundles.Decision decision) throws IOException {
        checkMaySync(bundle.station());
        Bundle.Loaded loaded;
        try (InputStream in = held.open(bundle)) {
            loaded = take(in, null, false);
        }
        held.decide(bundle, decision);
        if (loaded.whole() && !loaded.gaps() && !loaded.refused()) {
            held.discardFile(bundle);
        }
        return loaded;
    }

    private Bundle.Loaded take(InputStream in, @Nullable BundleKey key, boolean recover) throws IOException {
        Bundle.Loaded loaded =
                Bundle.load(journal.replica().guardedBy(enrolments.authorship(recover)), in, this::peer, key);
        enrolments.noteHeard(loaded.station(), journal.now());
        return loaded;
    }

    private String doubt(Bundle.Sender sender, Map<String, BundleKey> keys) {
        String from = "This bundle says that it is from " + sender.station();
        Optional<String> signer = keys.entrySet().stream()
                .filter(key -> sender.signedWith(key.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        if (signer.isPresent()) {
            return from + ", but it is signed with the password of " + signer.get()
                    + (revoked(signer.get()) ? ", which is revoked." : ".");
        }
        if (enrolments.find(sender.station()).isEmpty()) {
            return from + ", which is not enrolled.";
        }
        return sender.signed()
                ? from + ", but it is not signed with that station's present password."
                : from + ", but it is not signed. A station with an older Riffle cannot sign.";
    }

    private String checkMaySync(String station) {
        if (Enrolments.isCompanion(station) || revoked(station)) {
            throw new BadInputException("This bundle is from " + station
                    + ", which may not sync. If you trust the file, load it with riffle bundle load --recover.");
        }
        return Topic.checkName(station);
    }

    private boolean revoked(String station) {
        return enrolments.find(station).filter(Enrolments.Enrolment::revoked).isPresent();
    }

    /** The records of a station that is not enrolled join those of stations with no study. */
    private Peer peer(String station) {
        return Peer.station(
                Topic.checkName(station),
                enrolments.find(station).map(Enrolments.Enrolment::study).orElse(""));
    }

    private HeldBundles.Decision decision(boolean accepted, @Nullable String by, String why) {
        return new HeldBundles.Decision(
                accepted, journal.now(), Text.optionalName("Your name", by), Text.note("The reason", why));
    }
}
