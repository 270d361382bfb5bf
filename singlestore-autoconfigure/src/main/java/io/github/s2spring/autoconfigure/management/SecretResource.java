package io.github.s2spring.autoconfigure.management;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigDataResource;

/**
 * One secret to import.
 */
final class SecretResource extends ConfigDataResource {

	final String name;

	final boolean skippable;

	SecretResource(String name, boolean skippable) {
		super(skippable);
		this.name = name;
		this.skippable = skippable;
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
		return (this.skippable ? "optional:" : "") + SecretsLocationResolver.PREFIX + this.name;
	}

}
