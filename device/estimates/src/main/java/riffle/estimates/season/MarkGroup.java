package riffle.estimates.season;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.trap.Conditions;

/** Releases whose recaptures cannot be told apart, with those recaptures. It is one trial of the trap. */
record MarkGroup(List<Trial> releases, List<Lot> recaptures) {
    /** Releases of one mark this close together are one trial. */
    private static final int DAYS_APART = 3;

    /** {@code longestDays} cuts a long series of such releases into several trials. */
    static List<MarkGroup> of(FishRun run, int longestDays) {
        List<MarkGroup> groups = new ArrayList<>();
        IdentityHashMap<Trial, MarkGroup> groupOf = new IdentityHashMap<>();
        for (Trial trial : run.trials) {
            if (groups.isEmpty() || !groups.get(groups.size() - 1).continuesWith(trial, longestDays)) {
                groups.add(new MarkGroup(new ArrayList<>(), new ArrayList<>()));
            }
            MarkGroup group = groups.get(groups.size() - 1);
            group.releases.add(trial);
            groupOf.put(trial, group);
        }
        run.lots.forEach(lot -> run.releaseOf(lot).map(groupOf::get).ifPresent(group -> group.recaptures.add(lot)));
        return groups;
    }

    Trial first() {
        return releases.get(0);
    }

    long marks() {
        return releases.stream().mapToLong(Trial::marks).sum();
    }

    long recaptured() {
        return SiteCatch.count(recaptures, lot -> true);
    }

    Conditions conditions() {
        return requireNonNullElse(first().release().conditions(), Conditions.NOT_MEASURED);
    }

    private boolean continuesWith(Trial next, int longestDays) {
        Trial last = releases.get(releases.size() - 1);
        return last.release().mark().equals(next.release().mark())
                && !next.release().newStratum()
                && !next.day().isAfter(last.day().plusDays(DAYS_APART))
                && next.day().isBefore(first().day().plusDays(longestDays));
    }
}
