package io.github.s2spring.autoconfigure.management;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigDataResource;

import io.github.s2spring.management.ManagementClient;

/**
 * One secret to import. An optional one is skipped by the loader, which says why.
 */
final class SecretResource extends ConfigDataResource {

	final String name;

	final boolean skippable;

	final ManagementClient client;

	SecretResource(String name, boolean skippable, ManagementClient client) {
		super(skippable);
		this.name = name;
		this.skippable = skippable;
		this.client = client;
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof SecretResource that && this.name.equals(that.name) && this.skippable == that.skippable;
	}

	@Override
	public int hashCode() {
		return this.name.hashCode();
	}

	@Override
	public String toString() {
		return SecretsLocationResolver.PREFIX + this.name;
	}

}
