package org.eyam.api;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * What a program outside can see of some sources, as lines such as {@code org.eyam.Model: static Model load(String)}. It
 * reads source and not classes, so it sees Javadoc, and modules that this one does not depend on.
 */
final class ApiSurface {
    private static final List<Modifier> TELLING =
            List.of(Modifier.PROTECTED, Modifier.ABSTRACT, Modifier.STATIC, Modifier.SEALED, Modifier.FINAL);

    /** By line: its Javadoc, or null where none is needed, as for an override. */
    final SortedMap<String, String> lines = new TreeMap<>();

    private final Elements elements;

    ApiSurface(List<JavaFileObject> sources, String classPath) throws IOException {
        List<String> options = List.of("-proc:none", "-cp", classPath);
        JavacTask task = (JavacTask)
                ToolProvider.getSystemJavaCompiler().getTask(null, null, ignored -> {}, options, null, sources);
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        elements = task.getElements();
        for (CompilationUnitTree unit : units) {
            for (Tree tree : unit.getTypeDecls()) {
                addType((TypeElement) Trees.instance(task).getElement(new TreePath(new TreePath(unit), tree)));
            }
        }
    }

    /** Of every package that is not internal, in the modules that are libraries. */
    static ApiSurface ofEyam() throws IOException {
        List<JavaFileObject> sources = new ArrayList<>();
        for (String module : List.of("core", "files", "sbml", "spark")) {
            Path root = Path.of("..", "eyam-" + module, "src", "main", "java");
            try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.of()) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String name = root.relativize(file).toString().replace('\\', '/');
                    if (!name.contains("/internal/") && !name.endsWith("package-info.java")) {
                        sources.add(source(name, Files.readString(file)));
                    }
                }
            }
        }
        return new ApiSurface(sources, System.getProperty("java.class.path"));
    }

    static JavaFileObject source(String name, String text) {
        return new SimpleJavaFileObject(URI.create("text:///" + name), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    /** The Javadoc of each type that is not nested, by its line. */
    Map<String, String> outerTypes() {
        Map<String, String> types = new TreeMap<>(lines);
        types.keySet().removeIf(line -> !line.matches("[a-z.]+[A-Z]\\w*: [a-z ]*(class|interface|enum|record)(<.*)?"));
        return types;
    }

    private void addType(TypeElement type) {
        if (!isVisible(type)) {
            return;
        }
        String owner = type.getQualifiedName() + ": ";
        String kind = type.getKind().name().toLowerCase(Locale.ROOT);
        lines.put(
                owner
                        + (type.getKind() == ElementKind.CLASS
                                        || type.getModifiers().contains(Modifier.SEALED)
                                ? modifiers(type)
                                : "")
                        + kind
                        + variables(type.getTypeParameters()),
                javadoc(type));
        Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                .map(ApiSurface::name)
                .filter(parent -> !parent.matches("none|Object|Record|Enum<.*"))
                .forEach(parent -> lines.put(owner + "is " + parent, null));
        boolean open = type.getModifiers().contains(Modifier.ABSTRACT);
        for (Element member : elements.getAllMembers(type)) {
            boolean own = member.getEnclosingElement().equals(type);
            if (own && member instanceof TypeElement nested) {
                addType(nested);
            } else if (isVisible(member)
                    && (own || open && member.getModifiers().contains(Modifier.ABSTRACT))) {
                String text = signature(member);
                boolean implicit = !own
                        || member.getAnnotation(Override.class) != null
                        || type.getKind() == ElementKind.ENUM && text.matches("static \\S+ (values|valueOf)\\(.*");
                lines.put(owner + text, implicit ? null : javadoc(member));
            }
        }
    }

    private String javadoc(Element element) {
        return Objects.requireNonNullElse(elements.getDocComment(element), "");
    }

    private static boolean isVisible(Element element) {
        return element.getKind() != ElementKind.RECORD_COMPONENT
                && (element.getModifiers().contains(Modifier.PUBLIC)
                        || element.getModifiers().contains(Modifier.PROTECTED));
    }

    private static String signature(Element member) {
        if (member instanceof VariableElement field) {
            Object value = field.getConstantValue();
            return modifiers(field) + name(field.asType()) + " " + field.getSimpleName()
                    + (value == null ? "" : " = " + value);
        }
        ExecutableElement method = (ExecutableElement) member;
        String parameters =
                names(method.getParameters().stream().map(Element::asType).toList());
        return modifiers(method) + variables(method.getTypeParameters())
                + (method.getKind() == ElementKind.CONSTRUCTOR
                        ? "new"
                        : name(method.getReturnType()) + " " + method.getSimpleName())
                + "(" + (method.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters) + ")"
                + (method.getThrownTypes().isEmpty() ? "" : " throws " + names(method.getThrownTypes()));
    }

    private static String modifiers(Element element) {
        return TELLING.stream()
                .filter(element.getModifiers()::contains)
                .map(modifier -> modifier + " ")
                .collect(Collectors.joining());
    }

    private static String variables(List<? extends TypeParameterElement> variables) {
        return variables.isEmpty()
                ? ""
                : variables.stream()
                        .map(variable -> variable + " extends " + names(variable.getBounds()))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(List<? extends TypeMirror> types) {
        return types.stream().map(ApiSurface::name).collect(Collectors.joining(", "));
    }

    /** The compiler's own text for an annotated type differs between versions of Java. */
    private static String name(TypeMirror type) {
        boolean nullable = type.getAnnotationMirrors().stream()
                .anyMatch(mark -> mark.getAnnotationType().toString().endsWith("Nullable"));
        String name = type.toString().replaceAll("@\\S+ |\\b([a-z]\\w*\\.)+", "");
        if (type instanceof ArrayType array && type.getKind() == TypeKind.ARRAY) {
            name = name(array.getComponentType()) + "[]";
        } else if (type instanceof DeclaredType generic
                && !generic.getTypeArguments().isEmpty()) {
            name = name.substring(0, name.indexOf('<')) + "<" + names(generic.getTypeArguments()) + ">";
        }
        return name + (nullable ? "?" : "");
    }
}
