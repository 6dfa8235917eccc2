package riffle.protocol.journal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Import;
import riffle.protocol.record.Body;
import riffle.protocol.record.Text;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/**
 * The kinds of record this version reads. A new optional key keeps a kind's version; a change of meaning raises it.
 * Whenever this list or a reader changes, raise {@link Derived#VERSION} so that stored records are read again.
 */
enum Kind {
    STUDY(Study.class, 1),
    SITE(Site.class, 1),
    TRAP(Trap.class, 1),
    VISIT(Visit.class, 1),
    VISIT_END(VisitEnd.class, 1),
    CATCH(Catch.class, 1),
    RELEASE(Release.class, 1),
    STALL(Stall.class, 1),
    CLOCK_FIX(ClockFix.class, 1),
    ALARM(Alarm.class, 1),
    READING(Reading.class, 1),
    DETECTION(Detection.class, 1),
    RECEIVER_EVENT(ReceiverEvent.class, 1),
    IMPORT(Import.class, 1),
    BLOCK(Block.class, 1),
    HATCHERY_RELEASE(HatcheryRelease.class, 1),
    RUN_TIMING(RunTiming.class, 1),
    TAG_STUDY(TagStudy.class, 1),
    SET_UP_ROW(SetUpRow.class, 1),
    ADULT_STUDY(AdultStudy.class, 1),
    ADULT_ROW(AdultRow.class, 1),
    VERDICT(Verdict.class, 1),
    METHOD_CHOICE(MethodChoice.class, 1);

    private static final Map<String, Kind> BY_CODE =
            Arrays.stream(values()).collect(Collectors.toMap(Kind::code, kind -> kind));

    final Class<? extends Body> type;
    final int version;

    Kind(Class<? extends Body> type, int version) {
        this.type = type;
        this.version = version;
    }

    static Kind of(Class<? extends Body> type) {
        return Arrays.stream(values())
                .filter(kind -> kind.type == type)
                .findFirst()
                .orElseThrow();
    }

    static Optional<Kind> named(String name) {
        return Optional.ofNullable(BY_CODE.get(name));
    }

    String code() {
        return Text.code(this);
    }
}
