package io.github.s2spring.functions.binding;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.functions.wire.FunctionColumn;
import io.github.s2spring.functions.wire.RequestException;
import io.github.s2spring.functions.wire.RowdatReader;
import io.github.s2spring.functions.wire.RowdatWriter;

/**
 * Composes, once for each function, method handles that read the arguments, call the
 * method and write the result. The JIT compiler makes straight code of them, so a row
 * costs no reflection and no argument array.
 */
public final class FunctionInvokers {

	private static final Method READ = columnMethod("read", RowdatReader.class);

	private static final Method WRITE = columnMethod("write", RowdatWriter.class, Object.class);

	private FunctionInvokers() {
	}

	/**
	 * Registers the methods that every invoker looks up by reflection.
	 */
	public static void registerHints(ReflectionHints hints) {
		hints.registerMethod(READ, ExecutableMode.INVOKE);
		hints.registerMethod(WRITE, ExecutableMode.INVOKE);
	}

	public static FunctionInvoker create(Object bean, Method method, FunctionSignature signature) {
		MethodHandle handle = handle(method).asFixedArity();
		MethodHandle target = Modifier.isStatic(method.getModifiers()) ? handle : handle.bindTo(bean);
		return switch (signature.shape()) {
			case SCALAR -> scalar(target, signature);
			case BATCH -> batch(target, signature);
			case TABLE -> table(target, signature);
		};
	}

	private static FunctionInvoker scalar(MethodHandle target, FunctionSignature signature) {
		MethodHandle row = writing(signature.results().get(0), reading(signature.parameters(), target));
		return (in, out, memory, cancelled) -> {
			while (in.hasRow()) {
				stopIf(cancelled);
				out.writeLong(in.readLong());
				row.invokeExact(out, in);
			}
		};
	}

	private static FunctionInvoker table(MethodHandle target, FunctionSignature signature) {
		MethodHandle call = reading(signature.parameters(), target)
			.asType(MethodType.methodType(Object.class, RowdatReader.class));
		MethodHandle record = recordWriter(signature);
		return (in, out, memory, cancelled) -> {
			while (in.hasRow()) {
				stopIf(cancelled);
				long id = in.readLong();
				Object table = (Object) call.invokeExact(in);
				if (table instanceof Stream<?> stream) {
					try (stream) {
						writeTable(id, stream.iterator(), record, out, cancelled);
					}
				}
				else if (table != null) {
					writeTable(id, ((Iterable<?>) table).iterator(), record, out, cancelled);
				}
			}
		};
	}

	private static void writeTable(long id, Iterator<?> rows, MethodHandle record, RowdatWriter out,
			AtomicBoolean cancelled) throws Throwable {
		while (rows.hasNext()) {
			stopIf(cancelled);
			Object row = rows.next();
			if (row == null) {
				throw new RequestException("The function returned null as a row of its table");
			}
			out.writeLong(id);
			record.invokeExact(out, row);
		}
	}

	/**
	 * Returns a handle of type {@code (RowWriter, Object record) void}.
	 */
	private static MethodHandle recordWriter(FunctionSignature signature) {
		MethodType type = MethodType.methodType(void.class, RowdatWriter.class, Object.class);
		RecordComponent[] components = Objects.requireNonNull(signature.rowType()).getRecordComponents();
		MethodHandle rest = MethodHandles.empty(type);
		for (int i = components.length - 1; i >= 0; i--) {
			MethodHandle cell = writing(signature.results().get(i), handle(components[i].getAccessor()));
			rest = MethodHandles.foldArguments(rest, cell.asType(type));
		}
		return rest;
	}

	private static FunctionInvoker batch(MethodHandle target, FunctionSignature signature) {
		List<FunctionColumn> parameters = signature.parameters();
		Class<?>[] arrayTypes = target.type().parameterArray();
		MethodHandle[] fillers = new MethodHandle[arrayTypes.length];
		Arrays.setAll(fillers, (i) -> filler(parameters.get(i), arrayTypes[i]));
		MethodHandle call = target.asType(target.type().generic()).asSpreader(Object[].class, arrayTypes.length);
		MethodHandle element = writing(signature.results().get(0),
				MethodHandles.arrayElementGetter(target.type().returnType()))
			.asType(MethodType.methodType(void.class, RowdatWriter.class, Object.class, int.class));
		long heapPerRow = (long) Long.BYTES + signature.results().get(0).heapSize(target.type().returnType())
				+ IntStream.range(0, arrayTypes.length).map((i) -> parameters.get(i).heapSize(arrayTypes[i])).sum();
		return (in, out, memory, cancelled) -> {
			int rows = in.countRows();
			// A byte of text can take two in a String
			memory.take(rows * heapPerRow + 2L * in.contentLength(rows));
			long[] ids = new long[rows];
			if (ids.length > 0) {
				Object[] arrays = new Object[arrayTypes.length];
				Arrays.setAll(arrays, (i) -> Array.newInstance(arrayTypes[i].getComponentType(), ids.length));
				readColumns(in, fillers, ids, arrays);
				stopIf(cancelled);
				writeColumn(out, element, ids, (Object) call.invokeExact(arrays));
			}
		};
	}

	/**
	 * Returns a handle of type {@code (Object array, int index, RowReader) void}.
	 */
	private static MethodHandle filler(FunctionColumn column, Class<?> arrayType) {
		MethodHandle setter = MethodHandles.arrayElementSetter(arrayType);
		return MethodHandles.filterArguments(setter, 2, reader(column, arrayType.getComponentType()))
			.asType(MethodType.methodType(void.class, Object.class, int.class, RowdatReader.class));
	}

	private static void readColumns(RowdatReader in, MethodHandle[] fillers, long[] ids, Object[] arrays)
			throws Throwable {
		for (int row = 0; row < ids.length; row++) {
			ids[row] = in.readLong();
			for (int i = 0; i < fillers.length; i++) {
				fillers[i].invokeExact(arrays[i], row, in);
			}
		}
	}

	private static void writeColumn(RowdatWriter out, MethodHandle element, long[] ids, @Nullable Object results)
			throws Throwable {
		int count = (results != null) ? Array.getLength(results) : 0;
		if (count != ids.length) {
			throw new RequestException("The function returned " + count + " values for " + ids.length + " rows");
		}
		for (int row = 0; row < ids.length; row++) {
			out.writeLong(ids[row]);
			element.invokeExact(out, results, row);
		}
	}

	/**
	 * Replaces the target's parameters with one {@link RowdatReader} that supplies them
	 * all, from left to right.
	 */
	private static MethodHandle reading(List<FunctionColumn> parameters, MethodHandle target) {
		MethodHandle[] readers = new MethodHandle[parameters.size()];
		Arrays.setAll(readers, (i) -> reader(parameters.get(i), target.type().parameterType(i)));
		return MethodHandles.permuteArguments(MethodHandles.filterArguments(target, 0, readers),
				MethodType.methodType(target.type().returnType(), RowdatReader.class), new int[readers.length]);
	}

	private static MethodHandle reader(FunctionColumn column, Class<?> type) {
		// Casting to the exact wrapper class first lets a primitive be unboxed without a
		// type test
		return handle(READ).bindTo(column)
			.asType(MethodType.methodType(column.javaType().type(), RowdatReader.class))
			.asType(MethodType.methodType(type, RowdatReader.class));
	}

	/**
	 * Returns a handle that calls the source and writes its result. The handle takes a
	 * {@link RowdatWriter}, followed by the source's parameters.
	 */
	private static MethodHandle writing(FunctionColumn column, MethodHandle source) {
		return MethodHandles.collectArguments(handle(WRITE).bindTo(column), 1,
				source.asType(source.type().changeReturnType(Object.class)));
	}

	private static void stopIf(AtomicBoolean cancelled) {
		if (cancelled.get()) {
			throw RequestException.cancelled();
		}
	}

	private static MethodHandle handle(Method method) {
		try {
			method.trySetAccessible();
			return MethodHandles.lookup().unreflect(method);
		}
		catch (IllegalAccessException ex) {
			throw new IllegalArgumentException(method + " is not accessible; open its package", ex);
		}
	}

	private static Method columnMethod(String name, Class<?>... parameterTypes) {
		return Objects.requireNonNull(ReflectionUtils.findMethod(FunctionColumn.class, name, parameterTypes));
	}

}
