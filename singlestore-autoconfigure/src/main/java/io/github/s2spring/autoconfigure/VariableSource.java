package io.github.s2spring.autoconfigure;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * The non-empty {@code SINGLESTOREDB} variables, matched to property names with
 * underscores ignored.
 */
final class VariableSource implements ConfigurationPropertySource {

	private final SystemEnvironmentPropertySource environment;

	private final Map<String, String> variablesByLetters = new HashMap<>();

	VariableSource(SystemEnvironmentPropertySource environment) {
		this.environment = environment;
		environment.getSource().forEach((variable, value) -> {
			String letters = variable.replace("_", "").toLowerCase(Locale.ROOT);
			if (letters.startsWith(SingleStoreBinder.PREFIX) && !"".equals(value)) {
				this.variablesByLetters.put(letters, variable);
			}
		});
	}

	boolean isEmpty() {
		return this.variablesByLetters.isEmpty();
	}

	@Override
	public @Nullable ConfigurationProperty getConfigurationProperty(ConfigurationPropertyName name) {
		String variable = this.variablesByLetters.get(letters(name));
		Object value = (variable != null) ? this.environment.getSource().get(variable) : null;
		if (variable == null || value == null) {
			return null;
		}
		return new ConfigurationProperty(name, value, PropertySourceOrigin.get(this.environment, variable));
	}

	@Override
	public ConfigurationPropertyState containsDescendantOf(ConfigurationPropertyName name) {
		String prefix = letters(name);
		// Without separators, a longer name may as well be a sibling
		boolean possible = this.variablesByLetters.keySet().stream().anyMatch((letters) -> letters.startsWith(prefix));
		return possible ? ConfigurationPropertyState.UNKNOWN : ConfigurationPropertyState.ABSENT;
	}

	private static String letters(ConfigurationPropertyName name) {
		StringBuilder letters = new StringBuilder();
		for (int i = 0; i < name.getNumberOfElements(); i++) {
			letters.append(name.getElement(i, Form.UNIFORM));
		}
		return letters.toString();
	}

}
