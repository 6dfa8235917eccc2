package riffle.fieldbook.form;

import java.util.List;
import riffle.protocol.journal.Pen;
import riffle.protocol.trap.Verdict;

/** Why a reviewer holds a doubtful record to be right. */
record VerdictForm(Verdict verdict) implements Form {
    @Override
    public List<Field> fields() {
        return List.of(Field.text("reason", "How it is known", verdict.reason()));
    }

    @Override
    public Verdict read(Answers answers, Pen pen) {
        return new Verdict(verdict.subject(), verdict.doubt(), verdict.finding(), answers.text("reason"));
    }
}
