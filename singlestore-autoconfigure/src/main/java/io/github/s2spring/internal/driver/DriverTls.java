package io.github.s2spring.internal.driver;

import java.nio.file.Path;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The TLS options in the form that drivers take.
 */
record DriverTls(TlsMode mode, @Nullable Path trustStore, @Nullable Path keyStore, List<String> ciphers,
		List<String> protocols) {

}
