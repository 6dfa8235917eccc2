package riffle.fieldbook.web;

import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.Field;
import riffle.protocol.journal.Records;

/**
 * A form as a page shows it.
 *
 * @param error why the last sending of it was not saved; blank if it has not been sent
 * @param confirmable whether the error is only a question, which the user may answer with yes
 */
public record FormView(String action, List<Field> fields, String submit, String error, boolean confirmable) {
    /** Draws the page around a form. */
    public interface Page {
        void show(Context request, Records records, Attempt attempt);
    }

    /** What was sent and refused, so that the form comes back as the user left it. */
    public record Attempt(Map<String, List<String>> sent, String error, boolean confirmable) {
        static final Attempt NONE = new Attempt(Map.of(), "", false);

        public FormView view(String action, List<Field> fields, String submit) {
            return new FormView(action, new Answers(fields, sent).fields(), submit, error, confirmable);
        }
    }

    public static String freshKey() {
        return UUID.randomUUID().toString();
    }
}
