package riffle.estimates.season;

import java.time.Instant;
import java.util.List;
import riffle.estimates.passage.FishingSet;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.record.RecordId;

/**
 * A spell of fishing by one trap, with the fish found at the visit that ended it. Its times are in hours since 1970.
 *
 * @param stoppedUnseen whether the trap was found stopped, and nothing shows when it stopped
 * @param lots its catch, recaptures included
 */
record CountedSet(FishingSet set, RecordId visit, boolean stoppedUnseen, List<Lot> lots) {
    /** A trap is as likely to stop at one moment as at another, so it has fished half the time on average. */
    private static final double SHARE_IF_STOPPED = 0.5;

    /** The squared coefficient of variation of a share that is equally likely to be anything from 0 to 1. */
    private static final double DOUBT_IF_STOPPED = 1.0 / 3;

    static double hours(Instant time) {
        return time.getEpochSecond() / 3600.0;
    }

    int trap() {
        return set.trap();
    }

    double from() {
        return hours(set.from());
    }

    double to() {
        return hours(set.to());
    }

    double span() {
        return to() - from();
    }

    double caught() {
        return (double) set.caught();
    }

    double cone() {
        return set.halfCone() ? 0.5 : 1;
    }

    /** The share of its time that the trap is expected to have fished; 0 where the catch was not counted in full. */
    double share() {
        Double hours = set.hours();
        return stoppedUnseen ? SHARE_IF_STOPPED : hours == null ? 0 : Math.min(1, hours / span());
    }

    /** Whether it fished for most of its time, so that its catch per hour can be taken as it stands. */
    boolean sound() {
        return !stoppedUnseen && share() >= 0.5;
    }

    /**
     * The squared coefficient of variation of the share of its fish that came while it was fishing. Fish move more at
     * some hours than at others, so even a share of the time that is known leaves some doubt.
     */
    double doubt() {
        return stoppedUnseen ? DOUBT_IF_STOPPED : DOUBT_IF_STOPPED * (1 - share()) / share();
    }

    /** The hours that it shares with a span of time. */
    double overlap(double start, double end) {
        return Math.max(0, Math.min(end, to()) - Math.max(start, from()));
    }
}
