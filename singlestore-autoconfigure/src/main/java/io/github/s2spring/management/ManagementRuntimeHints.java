package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

import io.github.s2spring.Internal;

/**
 * Registers the types that replies are bound to. Requests are plain maps.
 *
 * @hidden
 */
@Internal
public final class ManagementRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		new BindingReflectionHintsRegistrar().registerReflectionHints(hints.reflection(), BillingUsage.class,
				Cluster.class, Export.class, InferenceEndpoint.class, InferenceModel.class, Job.class,
				Job.Execution.class, Job.NotebookRuntime.class, Job.Parameter.class, Organization.class, Project.class,
				Region.class, RemoteTree.FileMetadata.class, Secret.class, StarterDeployment.class, Workspace.class,
				WorkspaceGroup.class);
		// Their creators are static factories
		hints.reflection()
			.registerType(AutoSuspend.class, MemberCategory.INVOKE_DECLARED_METHODS)
			.registerType(Cluster.SizeConfig.class, MemberCategory.INVOKE_DECLARED_METHODS);
	}

}
