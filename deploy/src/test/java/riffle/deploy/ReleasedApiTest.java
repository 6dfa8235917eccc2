package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every public class and member of a release is still there, with the same types. Each release has a list of them in
 * src/test/resources/released, which {@link #main} prints when it is run with that release's jars on the class path.
 */
class ReleasedApiTest {
    public static void main(String[] arguments) {
        publicClasses().forEach(type -> {
            System.out.println(type.getName());
            features(type, false).forEach(feature -> System.out.println(" " + feature));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = "b06910c")
    void aProgramWrittenAgainstTheReleaseStillLinks(String release) throws IOException {
        Map<String, Class<?>> now = publicClasses().collect(Collectors.toMap(Class::getName, type -> type));
        List<String> broken = new ArrayList<>();
        String[] classes = Files.readString(Path.of("src/test/resources/released/api-" + release + ".txt"))
                .split("\n(?! )", 0);
        for (String listing : classes) {
            List<String> released = listing.lines().map(String::strip).toList();
            String name = released.get(0);
            List<String> features =
                    now.containsKey(name) ? features(now.get(name), true).toList() : List.of();
            released.stream()
                    .skip(1)
                    .filter(feature -> !features.contains(feature))
                    .forEach(feature -> broken.add(name + " has lost: " + feature));
            // A program's own implementation of an interface would lack a method that was added with no default.
            features.stream()
                    .filter(feature -> feature.startsWith("abstract ") && !released.contains(feature))
                    .forEach(feature -> broken.add(name + " now requires: " + feature));
        }

        assertThat(classes).hasSizeGreaterThan(400);
        assertThat(broken).isEmpty();
    }

    /** The classes that jte generates from templates are not part of the promise. */
    private static Stream<Class<?>> publicClasses() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("riffle").stream()
                        .filter(type -> !type.getSimpleName().startsWith("Jte"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getDeclaringClass)
                                .allMatch(each -> Modifier.isPublic(each.getModifiers())))
                        .sorted(Comparator.comparing(Class::getName));
    }

    /** A member may have moved to a superclass since the release, so a check takes the inherited ones too. */
    private static Stream<String> features(Class<?> type, boolean inherited) {
        Stream<String> kind = Stream.of(type.isInterface() ? "interface" : "class");
        Stream<String> supertypes = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.concat(Stream.of(each), Stream.of(each.getInterfaces())))
                .filter(each -> each != type && each != Object.class && Modifier.isPublic(each.getModifiers()))
                .map(each -> "is " + name(each));
        Stream<String> constructors = Stream.of(type.getConstructors()).map(made -> "new" + parameters(made));
        Stream<String> fields = Stream.of(type.getFields())
                .map(field -> (Modifier.isStatic(field.getModifiers()) ? "static " : "") + name(field.getType()) + " "
                        + field.getName());
        Stream<String> methods = Stream.of(type.getMethods())
                .filter(method ->
                        method.getDeclaringClass() != Object.class && (inherited || method.getDeclaringClass() == type))
                .filter(method -> !method.getName().matches("equals|hashCode|toString"))
                .map(method -> Modifier.toString(method.getModifiers()
                                & (Modifier.STATIC | (method.getDeclaringClass() == type ? Modifier.ABSTRACT : 0)))
                        + " " + name(method.getReturnType()) + " " + method.getName() + parameters(method))
                .map(String::strip);
        return Stream.of(kind, supertypes, constructors, fields, methods)
                .flatMap(each -> each)
                .distinct()
                .sorted();
    }

    private static String parameters(Executable called) {
        return Stream.of(called.getParameterTypes())
                .map(ReleasedApiTest::name)
                .collect(Collectors.joining(",", "(", ")"));
    }

    private static String name(Class<?> type) {
        return type.getTypeName().replaceFirst("^(java\\.(lang|util)|riffle)\\.", "");
    }
}
