package io.github.s2spring.functions.wire;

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
public final class BatchFormats {

	private final Map<String, BatchFormat> formats = new LinkedHashMap<>();

	public BatchFormats(@Nullable ClassLoader classLoader) {
		this.formats.put(MimeTypeUtils.APPLICATION_OCTET_STREAM_VALUE, BatchFormat.ROWDAT_1);
		this.formats.put(BatchFormat.ROWDAT_1.contentType(), BatchFormat.ROWDAT_1);
		this.formats.put(JsonBatchFormat.CONTENT_TYPE, new JsonBatchFormat());
		if (ClassUtils.isPresent("org.apache.arrow.vector.VectorSchemaRoot", classLoader)) {
			this.formats.put(ArrowBatchFormat.CONTENT_TYPE, new ArrowBatchFormat());
		}
	}

	/**
	 * Returns the format that an HTTP header names, or the fallback if the header is
	 * missing or blank.
	 * @throws RequestException with status 415 if the format is not supported
	 */
	public BatchFormat select(String header, @Nullable String value, BatchFormat fallback) {

		if (!StringUtils.hasText(value)) {
			return fallback;
		}
		String type = value.toLowerCase(Locale.ROOT).replaceFirst("; *charset=\"?utf-8\"?$", "").strip();
		BatchFormat format = this.formats.get(type);
		if (format == null) {
			throw new RequestException(HttpStatus.UNSUPPORTED_MEDIA_TYPE,
					type.equals(ArrowBatchFormat.CONTENT_TYPE)
							? "Arrow needs org.apache.arrow:arrow-vector on the classpath"
							: "Unsupported " + header + " '" + value + "'; use one of " + this.formats.keySet());
		}
		return format;
	}

}
