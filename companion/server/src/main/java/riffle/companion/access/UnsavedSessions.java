package riffle.companion.access;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sessions that began or ended while they could not be saved. A full disk is reported on the pages, so it must not keep
 * anyone from logging in to see that. Each session is known by its digest.
 */
final class UnsavedSessions {
    /** @param secret the account's password hash when the session began, so that a new password ends it */
    record Session(String account, String secret, Instant ends) {}

    private final Map<String, Session> begun = new ConcurrentHashMap<>();
    private final Set<String> ended = ConcurrentHashMap.newKeySet();

    void begin(String digest, Session session, Instant now) {
        begun.values().removeIf(other -> other.ends().isBefore(now));
        begun.put(digest, session);
    }

    Optional<Session> find(String digest, Instant now) {
        return Optional.ofNullable(begun.get(digest))
                .filter(session -> session.ends().isAfter(now));
    }

    void end(String digest) {
        begun.remove(digest);
        ended.add(digest);
    }

    /** The sessions that have ended and may still be in the file. Remove each from this set once it is not. */
    Set<String> ended() {
        return ended;
    }
}
