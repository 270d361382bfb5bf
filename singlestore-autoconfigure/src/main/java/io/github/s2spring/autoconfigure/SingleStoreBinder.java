package io.github.s2spring.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.BindResult;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.internal.driver.SwitchSpellings;

/**
 * Binds {@code singlestoredb.*} properties as the Python client reads its variables: its
 * spellings of true and false, and variable names without underscores. An empty variable
 * is unset, and a failure never shows a secret.
 *
 * @hidden
 */
@Internal
public final class SingleStoreBinder {

	static final String PREFIX = "singlestoredb";

	private final Iterable<ConfigurationPropertySource> sources;

	private final List<ConfigurationPropertySource> adapted;

	private final Binder binder;

	SingleStoreBinder(Iterable<ConfigurationPropertySource> sources) {
		List<ConfigurationPropertySource> adapted = new ArrayList<>();
		List<PropertySource<?>> placeholderSources = new ArrayList<>();
		for (ConfigurationPropertySource source : sources) {
			if (source.getUnderlyingSource() instanceof PropertySource<?> underlying) {
				placeholderSources.add(underlying);
			}
			if (source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource variables) {
				VariableSource ours = new VariableSource(variables);
				// With none of our variables set, the environment need not be searched
				if (!ours.isEmpty()) {
					adapted.add(source.filter((name) -> hasValue(source, name)));
					adapted.add(ours);
				}
			}
			else {
				adapted.add(source);
			}
		}
		this.sources = sources;
		this.adapted = adapted;
		this.binder = new Binder(adapted, new PropertySourcesPlaceholdersResolver(placeholderSources), conversions());
	}

	public static SingleStoreBinder of(Environment environment) {
		return new SingleStoreBinder(ConfigurationPropertySources.get(environment));
	}

	/**
	 * Reads the same sources as the given binder, which is all that config data resolvers
	 * are handed.
	 */
	public static SingleStoreBinder of(Binder binder) {
		List<ConfigurationPropertySource> sources = new ArrayList<>();
		binder.bind(PREFIX, Bindable.of(Object.class), new BindHandler() {

			@Override
			public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target,
					BindContext context) {
				context.getSources().forEach(sources::add);
				return null;
			}

		});
		return new SingleStoreBinder(sources);
	}

	/**
	 * A binder in which the given properties, by full name, beat all others.
	 */
	public SingleStoreBinder overriddenBy(Map<String, ?> properties) {
		List<ConfigurationPropertySource> combined = new ArrayList<>();
		combined.add(new MapConfigurationPropertySource(properties));
		this.sources.forEach(combined::add);
		return new SingleStoreBinder(combined);
	}

	/**
	 * Binds a property, or a prefix, given by its full name.
	 */
	public <T> BindResult<T> bind(String name, Class<T> type) {
		return hidingSecrets(() -> this.binder.bind(name, type));
	}

	/**
	 * Whether a property, given by its full name, is set to more than white space.
	 */
	public boolean hasText(String name) {
		// Most are unset, and looking is much cheaper than binding
		ConfigurationPropertyName key = ConfigurationPropertyName.of(name);
		for (ConfigurationPropertySource source : this.adapted) {
			if (source.getConfigurationProperty(key) != null) {
				return StringUtils.hasText(bind(name, String.class).orElse(""));
			}
		}
		return false;
	}

	/**
	 * Binds a prefix, given by its full name, or creates the type with its defaults.
	 */
	public <T> T bindOrCreate(String name, Class<T> type) {
		return hidingSecrets(() -> this.binder.bindOrCreate(name, type));
	}

	<T> T bindOrCreate(ConfigurationPropertyName name, Bindable<T> target, BindHandler handler) {
		return hidingSecrets(() -> {
			Supplier<T> existing = target.getValue();
			return (existing != null) ? this.binder.bind(name, target, handler).orElseGet(existing)
					: this.binder.bindOrCreate(name, target, handler);
		});
	}

	private static <T> T hidingSecrets(Supplier<T> binding) {
		try {
			return binding.get();
		}
		catch (BindException ex) {
			ConfigurationProperty property = ex.getProperty();
			if (property == null || !mayHoldSecret(property)) {
				throw ex;
			}
			// The causes quote the value, so they are left behind
			throw new InvalidSettingException(ex.getName().toString(),
					"its value (not shown) cannot be bound to " + ex.getTarget().getType(), "Correct the value"
							+ ((property.getOrigin() != null) ? " set by " + property.getOrigin() : "") + ".");
		}
	}

	private static boolean mayHoldSecret(ConfigurationProperty property) {
		return SecretProperties.isSecret(property.getName().toString(), property.getValue())
				|| property.getValue().toString().contains("${");
	}

	static boolean isOurs(ConfigurationPropertyName name) {
		return !name.isEmpty() && PREFIX.equals(name.getElement(0, ConfigurationPropertyName.Form.UNIFORM));
	}

	private static boolean hasValue(ConfigurationPropertySource source, ConfigurationPropertyName name) {
		ConfigurationProperty property = isOurs(name) ? source.getConfigurationProperty(name) : null;
		return property != null && !"".equals(property.getValue());
	}

	// The binder falls back on Boot's conversions for every other type
	private static ConversionService conversions() {
		GenericConversionService conversion = new GenericConversionService();
		conversion.addConverter(String.class, Boolean.class, SwitchSpellings::parse);
		conversion.addConverter(Number.class, Boolean.class, (number) -> SwitchSpellings.parse(number.toString()));
		conversion.addConverter(new DecimalDurationConverter());
		return conversion;
	}

}
