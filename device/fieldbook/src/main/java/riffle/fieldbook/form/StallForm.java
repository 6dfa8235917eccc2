package riffle.fieldbook.form;

import java.util.List;
import riffle.protocol.journal.Pen;
import riffle.protocol.trap.Stall;

/** A cone stall that the turn counter recorded. A false one, from a failed switch, is undone like any entry. */
record StallForm(Stall stall) implements Form {
    @Override
    public List<Field> fields() {
        return List.of(
                Field.decimal("minutes", "Minutes stalled", stall.seconds() == null ? null : stall.seconds() / 60.0)
                        .hinted("Empty means until the next visit."));
    }

    @Override
    public Stall read(Answers answers, Pen pen) {
        Double minutes = answers.decimal("minutes");
        return new Stall(
                stall.trap(),
                stall.noticedAfterSeconds(),
                minutes == null ? null : Math.round(60 * minutes),
                stall.start());
    }
}
