package riffle.companion.office;

import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import riffle.analyses.survival.StudyFiles;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.RecordId;

/** Loads a study's tables from a form, all or none, and shows what came of it. */
record TableUpload(Journal journal, Pages pages) {
    interface Loader {
        /** Returns a summary, and tells {@code say} of anything else. */
        String load(Pen pen, List<StudyFiles.Offered> files, Consumer<String> say);
    }

    /** {@code section} is the path under which the study's page lies. */
    void load(Context request, RecordId study, String section, Loader loader) {
        List<StudyFiles.Offered> files = Pages.uploads(request).stream()
                .filter(file -> file.size() > 0)
                .map(file -> new StudyFiles.Offered(file.filename(), file::content))
                .toList();
        List<String> said = new ArrayList<>();
        journal.write(Door.by(request), null, pen -> {
            said.add(0, loader.load(pen, files, said::add));
            return study;
        });
        pages.show(
                request,
                "Tables loaded",
                (out, hook) -> JtetablesLoadedGenerated.render(out, hook, section + study, said));
    }
}
