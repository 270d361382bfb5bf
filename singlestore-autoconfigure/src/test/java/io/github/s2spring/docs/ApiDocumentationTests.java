package io.github.s2spring.docs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Reads the sources of the published modules for what a user finds in the Javadoc.
 */
class ApiDocumentationTests {

	private static final List<Declaration> declarations = new ArrayList<>();

	@BeforeAll
	static void readPublicDeclarations() throws IOException {
		List<Path> sources = new ArrayList<>(javaFiles("src/main"));
		sources.addAll(javaFiles("../singlestore-test/src/main"));
		List<Path> api = new ArrayList<>();
		for (Path source : sources) {
			if (!Files.readString(source.resolveSibling("package-info.java")).contains("@Internal\n")
					&& !source.getParent().toString().contains("internal")) {
				api.add(source);
			}
		}
		JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
		try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
			JavacTask task = (JavacTask) compiler.getTask(null, files, null, List.of("-proc:none"), null,
					files.getJavaFileObjectsFromPaths(api));
			for (CompilationUnitTree unit : task.parse()) {
				unit.getTypeDecls()
					.forEach((type) -> collect(Trees.instance(task), new TreePath(new TreePath(unit), type), null,
							false));
			}
		}
	}

	@Test
	void everyTypeAndMethodOfTheApiHasJavadoc() {
		assertThat(declarations).hasSizeGreaterThan(500)
			.filteredOn((declared) -> declared.javadoc().isBlank() && !declared.has("@Override"))
			.extracting(Declaration::name)
			.isEmpty();
	}

	@Test
	void whatIsInternalIsHiddenFromTheJavadoc() {
		assertThat(declarations).filteredOn(Declaration::isInternal)
			.isNotEmpty()
			.filteredOn((declared) -> !declared.javadoc().contains("@hidden"))
			.extracting(Declaration::name)
			.isEmpty();
	}

	@Test
	void noTwoClassesOfTheProjectShareASimpleName() throws IOException {
		List<Path> sources = new ArrayList<>();
		for (String module : List.of("singlestore-autoconfigure", "singlestore-test", "sample-app")) {
			sources.addAll(javaFiles("../" + module + "/src"));
		}
		assertThat(sources.stream().map((source) -> source.getFileName().toString()))
			.filteredOn((name) -> !name.equals("package-info.java"))
			.doesNotHaveDuplicates();
	}

	private static void collect(Trees trees, TreePath path, Declaration owner, boolean inInterface) {
		Tree tree = path.getLeaf();
		if (tree instanceof MethodTree method && isVisible(method.getModifiers(), inInterface)) {
			declarations
				.add(new Declaration(owner, method.getName(), method.getModifiers(), trees.getDocComment(path)));
		}
		if (tree instanceof ClassTree type && isVisible(type.getModifiers(), inInterface)) {
			Declaration declared = new Declaration(owner, type.getSimpleName(), type.getModifiers(),
					trees.getDocComment(path));
			declarations.add(declared);
			boolean isInterface = type.getKind() == Tree.Kind.INTERFACE || type.getKind() == Tree.Kind.ANNOTATION_TYPE;
			for (Tree member : type.getMembers()) {
				// Hiding a type hides its methods, but not the types nested in it
				if (member instanceof ClassTree || !declared.has("@Internal")) {
					collect(trees, new TreePath(path, member), declared, isInterface);
				}
			}
		}
	}

	private static boolean isVisible(ModifiersTree modifiers, boolean inInterface) {
		return inInterface ? !modifiers.getFlags().contains(Modifier.PRIVATE)
				: modifiers.getFlags().contains(Modifier.PUBLIC) || modifiers.getFlags().contains(Modifier.PROTECTED);
	}

	private static List<Path> javaFiles(String directory) throws IOException {
		try (Stream<Path> files = Files.walk(Path.of(directory))) {
			return files.filter((file) -> file.toString().endsWith(".java")).toList();
		}
	}

	private record Declaration(Declaration owner, CharSequence simpleName, ModifiersTree modifiers, String javadoc) {

		Declaration {
			javadoc = (javadoc != null) ? javadoc : "";
		}

		String name() {
			return ((this.owner != null) ? this.owner.name() + "." : "") + this.simpleName;
		}

		boolean isInternal() {
			return has("@Internal") || (this.owner != null && this.owner.isInternal());
		}

		boolean has(String annotation) {
			return this.modifiers.getAnnotations().stream().anyMatch((each) -> each.toString().equals(annotation));
		}

	}

}
