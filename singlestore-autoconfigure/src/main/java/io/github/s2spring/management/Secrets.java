package io.github.s2spring.management;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The organization's secrets.
 */
public final class Secrets {

	private final ApiContext api;

	Secrets(ApiContext api) {
		this.api = api;
	}

	/**
	 * List the secrets that the service returns, which may include deleted ones.
	 */
	public List<Secret> list() {
		return list(null);
	}

	/**
	 * Return the secret that has exactly this name and is not deleted.
	 * @throws ResourceNotFoundException if there is none
	 * @throws AmbiguousNameException if there are several
	 */
	public Secret getByName(String name) {
		List<Secret> live = list(name).stream().filter((secret) -> secret.deletedAt() == null).toList();
		return NameLookup.single(NameLookup.matching(live, Secret::name, name), Secret::id, "secret", name);
	}

	private List<Secret> list(@Nullable String name) {
		return this.api.get(this.api.versioned("/secrets")).query("name", name).list(Secret.class, "secrets");
	}

}
