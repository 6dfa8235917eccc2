package riffle.estimates.season;

import java.util.List;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** Sets a season's estimates side by side, and says plainly where they cannot all be right. */
final class Comparison {
    private Comparison() {}

    /** The first candidate is the one that leads. */
    static void addTo(Result.Builder result, List<Candidate> candidates, long hatcheryReleased) {
        if (candidates.isEmpty()) {
            return;
        }
        // One that is known not to suit the season says so itself, and is not expected to agree.
        Candidate lead = candidates.get(0);
        List<Candidate> apart = candidates.stream()
                .filter(each -> (each.sound() || !lead.sound())
                        && (each.limits().upper() < lead.limits().lower()
                                || each.limits().lower() > lead.limits().upper()))
                .toList();
        if (!apart.isEmpty()) {
            result.warn("The methods disagree. " + said(lead) + ", but "
                    + apart.stream().map(each -> lower(said(each))).collect(Collectors.joining(" and "))
                    + ", and their limits do not overlap. At least one rests on an assumption that did not hold.");
        }
        List<Candidate> below = candidates.stream()
                .filter(each -> each.total().value() < hatcheryReleased)
                .toList();
        if (!below.isEmpty()) {
            result.warn(
                    Text.capitalised(below.stream()
                                    .map(each -> lower(said(each)))
                                    .collect(Collectors.joining("; "))) + ": fewer than the "
                            + Format.COUNT.show(hatcheryReleased)
                            + " hatchery fish released above the trap. Either many of those died or stayed, or the estimate is too low.");
        }
        Format format = candidates.get(0).total().format();
        result.add(new Table.Builder<>(candidates)
                .text("method", "Method", each -> each.total().label())
                .column("estimate", "Run", format, each -> each.total().value())
                .column("lower", "Lower 95%", format, each -> each.limits().lower())
                .column("upper", "Upper 95%", format, each -> each.limits().upper())
                .text("basis", "Rests on", Candidate::basis)
                .build("methods", "The estimates side by side"));
    }

    private static String said(Candidate candidate) {
        return candidate.total().label() + " gives " + candidate.total().shownValue();
    }

    /** For the middle of a sentence. */
    static String lower(String sentence) {
        return sentence.matches("(Secchi|Darroch).*")
                ? sentence
                : Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
    }
}
