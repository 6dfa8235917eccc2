package riffle.fieldbook.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** A module's templates by name, and the files packed beside them. Pages use {@link Html}, whose parameters the compiler checks. */
public final class Templates {
    public static final Templates FIELDBOOK = new Templates("riffle.fieldbook");

    private final TemplateEngine engine;

    public Templates(String packageName) {
        engine =
                TemplateEngine.createPrecompiled(null, ContentType.Html, Templates.class.getClassLoader(), packageName);
    }

    public String render(String name, Map<String, Object> parameters) {
        StringOutput output = new StringOutput();
        engine.render(name + ".jte", parameters, output);
        return output.toString();
    }

    /** A text file packed with the program. */
    public static String resource(String path) {
        try (InputStream file = requireNonNull(Templates.class.getResourceAsStream(path), path)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
