package io.github.s2spring.functions;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

/**
 * Chooses a {@link BatchFormat} by content type.
 */
final class BatchFormats {

	private final Map<String, BatchFormat> formats = new LinkedHashMap<>();

	BatchFormats(@Nullable ClassLoader classLoader) {
		this.formats.put(MimeTypeUtils.APPLICATION_OCTET_STREAM_VALUE, BatchFormat.ROWDAT_1);
		this.formats.put(BatchFormat.ROWDAT_1.contentType(), BatchFormat.ROWDAT_1);
		this.formats.put(JsonFormat.CONTENT_TYPE, new JsonFormat());
		if (ClassUtils.isPresent("org.apache.arrow.vector.VectorSchemaRoot", classLoader)) {
			this.formats.put(ArrowFormat.CONTENT_TYPE, new ArrowFormat());
		}
	}

	BatchFormat select(IncomingRequest request, String header, BatchFormat fallback) {
		String value = request.header(header);
		if (!StringUtils.hasText(value)) {
			return fallback;
		}
		String type = value.toLowerCase(Locale.ROOT).replaceFirst("; *charset=\"?utf-8\"?$", "").strip();
		BatchFormat format = this.formats.get(type);
		if (format == null) {
			throw new RequestException(HttpStatus.UNSUPPORTED_MEDIA_TYPE,
					type.equals(ArrowFormat.CONTENT_TYPE) ? "Arrow needs org.apache.arrow:arrow-vector on the classpath"
							: "Unsupported " + header + " '" + value + "'; use one of " + this.formats.keySet());
		}
		return format;
	}

}
