package io.github.s2spring.autoconfigure.management;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * Resolves {@code spring.config.import=singlestore-secrets:A,B}. Boot splits that at the
 * comma first, so {@code B} arrives bare and is traced back to the list that it came
 * from.
 */
final class SecretsLocationResolver implements ConfigDataLocationResolver<SecretResource> {

	static final String PREFIX = "singlestore-secrets:";

	private static final String IMPORT = "spring.config.import";

	private static final Pattern NAME = Pattern.compile("\\w+");

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return location.hasPrefix(PREFIX) || findPrefixedLocation(location, context.getBinder()).isPresent();
	}

	@Override
	public List<SecretResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		boolean optional = location.isOptional()
				|| findPrefixedLocation(location, context.getBinder()).filter(ConfigDataLocation::isOptional)
					.isPresent();
		return Arrays.stream(location.getNonPrefixedValue(PREFIX).split(",", -1))
			.map((name) -> new SecretResource(checked(name.strip()), optional))
			.toList();
	}

	private static String checked(String name) {
		if (!NAME.matcher(name).matches()) {
			throw new InvalidSettingException(IMPORT, "'" + name + "' is not the name of a secret",
					"Write " + PREFIX + "NAME,... with names of letters, digits and underscores.");
		}
		return name;
	}

	/**
	 * Given {@code B} from {@code singlestore-secrets:A,B}, find the location
	 * {@code singlestore-secrets:A}.
	 */
	private static Optional<ConfigDataLocation> findPrefixedLocation(ConfigDataLocation location, Binder binder) {
		if (!NAME.matcher(location.getValue()).matches()) {
			return Optional.empty();
		}
		for (List<String> imports : importLists(binder)) {
			ConfigDataLocation head = null;
			for (String item : imports) {
				ConfigDataLocation candidate = ConfigDataLocation.of(item);
				if (head != null && location.equals(candidate)) {
					return Optional.of(head);
				}
				if (candidate != null && !NAME.matcher(candidate.getValue()).matches()) {
					head = candidate.hasPrefix(PREFIX) ? candidate : null;
				}
			}
		}
		return Optional.empty();
	}

	/**
	 * Read the imports of every source, as Boot honours them all.
	 */
	private static List<List<String>> importLists(Binder binder) {
		Bindable<List<String>> list = Bindable.listOf(String.class);
		List<List<String>> lists = new ArrayList<>();
		binder.bind(IMPORT, list, new BindHandler() {

			@Override
			public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
				if (context.getDepth() == 0) {
					context.getSources().forEach((source) -> new Binder(source).bind(IMPORT, list).ifBound(lists::add));
				}
				return target;
			}

		}).ifBound(lists::add);
		return lists;
	}

}
