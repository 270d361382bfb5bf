package io.github.s2spring;

import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Holds the package arrows of docs/architecture.md.
 */
class ArchitectureTests {

	private static final String ROOT = "io.github.s2spring";

	private static final JavaClasses MAIN = new ClassFileImporter()
		.importUrl(Internal.class.getProtectionDomain().getCodeSource().getLocation());

	private static final Map<String, Set<String>> MAY_USE = Map.of("fusion", Set.of("fusion.grammar"), "fusion.grammar",
			Set.of(), "jdbc", Set.of("fusion"), "management", Set.of(), "commands", Set.of("fusion", "management"),
			"dataapi", Set.of("jdbc"), "sql", Set.of(), "functions", Set.of(), "ai", Set.of("sql", "management"),
			"internal", Set.of());

	@Test
	void packagesUseOnlyThoseTheyMay() {
		assertThat(MAIN.stream().map(ArchitectureTests::partOf)).containsAll(MAY_USE.keySet())
			.allMatch((part) -> MAY_USE.containsKey(part) || part.equals("autoconfigure") || part.isEmpty());
		MAY_USE.forEach((part, allowed) -> ArchRuleDefinition.noClasses()
			.that(in(part, part::equals))
			.should()
			.dependOnClassesThat(in("a package other than " + allowed,
					(other) -> !Set.of("", "internal").contains(other) && !other.equals(part)
							&& !allowed.contains(other)))
			.check(MAIN));
	}

	@Test
	void fusionNeedsNoSpring() {
		ArchRuleDefinition.classes()
			.that()
			.resideInAPackage(ROOT + ".fusion..")
			.should()
			.onlyDependOnClassesThat()
			.resideInAnyPackage(ROOT + "..", "java..", "org.jspecify..", "tools.jackson..", "")
			.check(MAIN);
	}

	@Test
	void commandsUseOnlyWhatUsersHandlersCan() {
		DescribedPredicate<JavaClass> elsewhere = JavaClass.Predicates.resideOutsideOfPackage(ROOT + ".commands..");
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAPackage(ROOT + ".commands..")
			.should()
			.accessTargetWhere(DescribedPredicate.describe("it is internal",
					(access) -> elsewhere.test(access.getTargetOwner())
							&& (access.getTarget().isAnnotatedWith(Internal.class)
									|| access.getTargetOwner().isAnnotatedWith(Internal.class))))
			.check(MAIN);
	}

	@Test
	void onlyAutoConfigurationReadsTheEnvironment() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackage(ROOT + ".autoconfigure..")
			.should()
			.dependOnClassesThat()
			.resideInAPackage("org.springframework.core.env")
			.orShould()
			.accessTargetWhere(DescribedPredicate.describe("it reads a variable or system property",
					(access) -> access.getTargetOwner().isEquivalentTo(System.class)
							&& access.getName().matches("getenv|getPropert.*")))
			.check(MAIN);
	}

	@Test
	void staticFieldsAreFinal() {
		ArchRuleDefinition.fields().that().areStatic().should().beFinal().check(MAIN);
	}

	private static DescribedPredicate<JavaClass> in(String description, Predicate<String> part) {
		return DescribedPredicate.describe("are in " + description, (type) -> part.test(partOf(type)));
	}

	private static String partOf(JavaClass type) {
		String name = type.getPackageName();
		if (!name.startsWith(ROOT + ".")) {
			return "";
		}
		String relative = name.substring(ROOT.length() + 1);
		return relative.equals("fusion.grammar") ? relative : relative.split("\\.")[0];
	}

}
