package io.github.s2spring.autoconfigure.fusion;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.Set;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.asm.ClassReader;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.util.ClassUtils;

import io.github.s2spring.fusion.SQLHandler;

/**
 * Registers reflection hints for the records that a handler bean binds: those that its
 * class, or a superclass, refers to.
 */
final class HandlerHintsProcessor implements BeanRegistrationAotProcessor {

	private static final int CLASS_CONSTANT = 7;

	@Override
	public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
		if (!SQLHandler.class.isAssignableFrom(bean.getBeanClass())) {
			return null;
		}
		Set<Class<?>> records = new LinkedHashSet<>();
		for (Class<?> type = ClassUtils.getUserClass(bean.getBeanClass()); type != null
				&& type.getClassLoader() != null; type = type.getSuperclass()) {
			addRecordsNamedIn(type, records);
		}
		return (context, code) -> new BindingReflectionHintsRegistrar()
			.registerReflectionHints(context.getRuntimeHints().reflection(), records.toArray(Class<?>[]::new));
	}

	private static void addRecordsNamedIn(Class<?> type, Set<Class<?>> records) {
		try (InputStream in = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
			if (in == null) {
				return;
			}
			ClassReader reader = new ClassReader(in);
			char[] buffer = new char[reader.getMaxStringLength()];
			for (int item = 1; item < reader.getItemCount(); item++) {
				int offset = reader.getItem(item);
				if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
					addIfRecord(reader.readUTF8(offset, buffer).replace('/', '.'), type.getClassLoader(), records);
				}
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException("Cannot read the class file of " + type.getName(), ex);
		}
	}

	private static void addIfRecord(String name, ClassLoader loader, Set<Class<?>> records) {
		if (ClassUtils.isPresent(name, loader) && ClassUtils.resolveClassName(name, loader).isRecord()) {
			records.add(ClassUtils.resolveClassName(name, loader));
		}
	}

}
