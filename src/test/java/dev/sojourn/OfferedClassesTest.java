package dev.sojourn;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sojourn.mdp.Model;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public classes to the list of what has been offered. Run it with {@code -Doffered.update} to add to that list
 * what is meant to be offered for good. It adds nothing that names a type which is marked as internal, and nothing is ever taken off it.
 */
class OfferedClassesTest {
    private static final Path LIST = Path.of("src/test/resources/offered.txt");

    private record Signature(String text, boolean marked, boolean namesMarked) {}

    private static final List<Signature> SIGNATURES = signatures();

    private static List<Signature> signatures() {
        return Marks.CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(service|internal)\\b.*"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(OfferedClassesTest::isVisible)
                .flatMap(OfferedClassesTest::signaturesOf)
                .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    /** The annotation is kept in the class file alone, so it is read from there. */
    private static final class Marks {
        private static final JavaClasses CLASSES = new ClassFileImporter()
                .importUrl(Model.class.getProtectionDomain().getCodeSource().getLocation());
        private static final String MARK = "org.jetbrains.annotations.ApiStatus$Internal";

        static boolean on(Class<?> type) {
            return type != null
                    && CLASSES.contain(type)
                    && (CLASSES.get(type).isAnnotatedWith(MARK)
                            || CLASSES.get(type).getPackage().isAnnotatedWith(MARK)
                            || on(type.getEnclosingClass()));
        }

        static boolean on(Member member) {
            return CLASSES.get(member.getDeclaringClass()).getMembers().stream()
                    .anyMatch(found ->
                            found.isAnnotatedWith(MARK) && found.reflect().equals(member));
        }
    }

    private static Stream<Signature> signaturesOf(Class<?> type) {
        Stream<Signature> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(member -> {
                    List<Class<?>> named = typesIn(member);
                    String text = (Modifier.isStatic(member.getModifiers()) ? "static " : "")
                            + (member instanceof Constructor ? "new" : member.getName())
                            + named.stream().map(OfferedClassesTest::name).toList()
                            + (Modifier.isAbstract(member.getModifiers()) ? " abstract" : "");
                    return new Signature(
                            name(type) + " " + text,
                            Marks.on(type) || Marks.on(member),
                            named.stream().anyMatch(Marks::on));
                });
        return Stream.concat(Stream.of(new Signature(name(type), Marks.on(type), false)), members);
    }

    /** What it gives, and then what it takes. */
    private static List<Class<?>> typesIn(Member member) {
        if (member instanceof Field field) {
            return List.of(field.getType());
        }
        Executable code = (Executable) member;
        return Stream.concat(
                        Stream.<Class<?>>of(code instanceof Method method ? method.getReturnType() : void.class),
                        Stream.of(code.getParameterTypes()))
                .toList();
    }

    private static String name(Class<?> type) {
        return type.getTypeName().replaceAll("dev\\.sojourn\\.|java\\.(lang|util)\\.", "");
    }

    private static Set<String> offered() throws IOException {
        Set<String> offered = new TreeSet<>(Files.readAllLines(LIST));
        if (System.getProperty("offered.update") != null) {
            SIGNATURES.stream()
                    .filter(found -> !found.marked && !found.namesMarked)
                    .map(Signature::text)
                    .forEach(offered::add);
            Files.write(LIST, offered);
        }
        return offered;
    }

    @Test
    void allThatWasOfferedIsStillThere() throws IOException {
        Set<String> present = SIGNATURES.stream()
                .map(found -> found.text.replace(" abstract", ""))
                .collect(Collectors.toSet());

        assertThat(offered()).hasSizeGreaterThan(1000);
        assertThat(offered().stream().filter(text -> !present.contains(text.replace(" abstract", ""))))
                .isEmpty();
    }

    @Test
    void noOfferedTypeAsksMoreOfItsImplementations() throws IOException {
        Set<String> offered = offered();

        assertThat(SIGNATURES.stream()
                        .map(Signature::text)
                        .filter(text -> text.endsWith(" abstract") && !offered.contains(text))
                        .filter(text -> offered.contains(text.substring(0, text.indexOf(' ')))))
                .isEmpty();
    }

    @Test
    void whatIsPublicIsOfferedOrMarked() throws IOException {
        Set<String> offered = offered();

        assertThat(SIGNATURES.stream()
                        .filter(found -> !found.marked)
                        .filter(found -> !(offered.contains(found.text) || offered.contains(found.text + " abstract")))
                        .map(Signature::text))
                .isEmpty();
    }
}
