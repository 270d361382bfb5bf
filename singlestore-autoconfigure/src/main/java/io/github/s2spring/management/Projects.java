package io.github.s2spring.management;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The organization's projects.
 */
public final class Projects {

	private final ApiContext api;

	Projects(ApiContext api) {
		this.api = api;
	}

	/**
	 * List the organization's projects.
	 */
	public List<Project> list() {
		return this.api.get("/v2/projects").list(Project.class);
	}

	/**
	 * Return the project that has this ID.
	 * @throws ResourceNotFoundException if there is none
	 */
	public Project get(String id) {
		return NameLookup.matching(list(), Project::id, id)
			.stream()
			.findFirst()
			.orElseThrow(() -> new ResourceNotFoundException("No project has the ID '" + id + "'", 0));
	}

	/**
	 * Return the project that has exactly this name.
	 * @throws ResourceNotFoundException if there is none
	 * @throws AmbiguousNameException if there are several
	 */
	public Project getByName(String name) {
		return NameLookup.single(NameLookup.matching(list(), Project::name, name), Project::id, "project", name);
	}

	Project getOnlyProject() {
		List<Project> projects = list();
		if (projects.isEmpty()) {
			throw new ResourceNotFoundException("The organization has no project. Create one in the portal", 0);
		}
		if (projects.size() > 1) {
			String candidates = projects.stream()
				.map((project) -> "'" + project.name() + "' (" + project.id() + ")")
				.collect(Collectors.joining(", "));
			throw new AmbiguousNameException("The organization has several projects. Choose one of " + candidates,
					projects.stream().map(Project::id).toList());
		}
		return projects.get(0);
	}

}
