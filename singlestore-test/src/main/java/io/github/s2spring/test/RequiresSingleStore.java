package io.github.s2spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test that needs SingleStore itself. It is tagged {@code singlestore}, and
 * skipped with a reason where {@link TestServer#AUTO} would give only the embedded
 * server.
 * <p>
 * A {@link TestDatabase} parameter gets a temporary database, which a test shares with
 * its {@code @BeforeEach} and {@code @AfterEach} methods and which is dropped afterwards.
 */
@Target({ ElementType.TYPE, ElementType.METHOD })
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@Tag("singlestore")
@ExtendWith(RequiresSingleStoreExtension.class)
public @interface RequiresSingleStore {

}
