package riffle.fieldbook.render;

import gg.jte.html.HtmlInterceptor;
import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;

/**
 * A template with its values. The lambda calls the class that jte generates from the template, so the compiler checks
 * every value against the template's parameters. A template escapes each value that it prints.
 */
public interface Html {
    void write(HtmlTemplateOutput out, HtmlInterceptor hook);

    @SuppressWarnings("NullAway") // A template calls its hook only for tags that the build names, and it names none.
    static String of(Html template) {
        StringOutput text = new StringOutput();
        template.write(new OwaspHtmlTemplateOutput(text), null);
        return text.toString();
    }
}
