package io.github.s2spring.test;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.StandardEnvironment;

/**
 * Implements {@link RequiresSingleStore}.
 */
final class RequiresSingleStoreExtension implements ExecutionCondition, ParameterResolver {

	@Override
	public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
		TestServer server = chooser(context).choose(TestServer.AUTO);
		return (server != TestServer.EMBEDDED) ? ConditionEvaluationResult.enabled("SingleStore is at hand: " + server)
				: ConditionEvaluationResult.disabled("Needs a real SingleStore: set SINGLESTOREDB_URL, "
						+ "or provide Docker and org.testcontainers:testcontainers-jdbc");
	}

	// An @Autowired parameter is left to Spring, which supplies the context's database
	@Override
	public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
		String autowired = "org.springframework.beans.factory.annotation.Autowired";
		return parameter.getParameter().getType() == TestDatabase.class
				&& !MergedAnnotations.from(parameter.getParameter()).isPresent(autowired)
				&& !MergedAnnotations.from(parameter.getDeclaringExecutable()).isPresent(autowired);
	}

	@Override
	public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
		// Keyed by the test's ID, as a method's store also sees its class's entries
		return context.getStore(Namespace.create(getClass()))
			.computeIfAbsent(context.getUniqueId(), (key) -> chooser(context).createDatabase(TestServer.AUTO));
	}

	private static ServerChooser chooser(ExtensionContext context) {
		TestSettings environment = TestSettings.of(new StandardEnvironment());
		return new ServerChooser(
				(name) -> context.getConfigurationParameter(name).orElseGet(() -> environment.raw(name)));
	}

}
